package org.porifera.engine.lanes;

import org.porifera.engine.core.Sha2Constants;
import org.porifera.engine.core.Sha512Core;

/** {@link PlainSha256Kernel} with 64-bit words. */
final class PlainSha512Kernel implements LaneKernel<Sha512Lanes> {
  static final PlainSha512Kernel INSTANCE = new PlainSha512Kernel();

  private PlainSha512Kernel() {}

  @Override
  public int minLanes() {
    return 24;
  }

  @Override
  public void run(Sha512Lanes lanes, int count) {
    long[][] state = lanes.state();
    long[][] w = lanes.block();
    long[][] v = lanes.working();
    for (int i = 0; i < 8; i++) {
      System.arraycopy(state[i], 0, v[i], 0, count);
    }
    // No row is moved: in round t, working variable i (a is 0) lives in row (i - t) mod 8.
    for (int t = 0; t < Sha512Core.ROUNDS; t++) {
      if (t >= 16) {
        schedule(w[(t - 2) & 15], w[(t - 7) & 15], w[(t - 15) & 15], w[t & 15], count);
      }
      long[] h = v[(7 - t) & 7];
      addT1(
          v[(3 - t) & 7],
          v[(4 - t) & 7],
          v[(5 - t) & 7],
          v[(6 - t) & 7],
          h,
          w[t & 15],
          -Sha2Constants.k512(t),
          count);
      addT2(v[-t & 7], v[(1 - t) & 7], v[(2 - t) & 7], h, count);
    }
    for (int i = 0; i < 8; i++) {
      add(state[i], v[i], count);
    }
  }

  private static void schedule(long[] w2, long[] w7, long[] w15, long[] w16, int count) {
    for (int i = 0; i < count; i++) {
      w16[i] = Sha512Core.schedule(w2[i], w7[i], w15[i], w16[i]);
    }
  }

  /** Turns d into the next e, and h into T1. */
  private static void addT1(
      long[] d, long[] e, long[] f, long[] g, long[] h, long[] w, long minusK, int count) {
    for (int i = 0; i < count; i++) {
      long t1 = Sha512Core.t1(e[i], f[i], g[i], h[i], minusK, w[i]);
      long nextE = d[i] + t1;
      h[i] = t1;
      d[i] = nextE;
    }
  }

  /** Turns T1 into the next a. */
  private static void addT2(long[] a, long[] b, long[] c, long[] t1, int count) {
    for (int i = 0; i < count; i++) {
      t1[i] = Sha512Core.nextA(t1[i], a[i], b[i], c[i]);
    }
  }

  private static void add(long[] sum, long[] term, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += term[i];
    }
  }
}
