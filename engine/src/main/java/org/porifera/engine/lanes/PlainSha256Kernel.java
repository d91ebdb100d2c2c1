package org.porifera.engine.lanes;

import org.porifera.engine.core.Sha256Core;
import org.porifera.engine.core.Sha2Constants;

/**
 * SHA-256 as loops over rows, which C2 turns into SIMD code by itself. A whole round is too large a
 * loop body for that, so it is cut in three. The vectoriser also depends on how a sum is written,
 * and differently on each JDK: after any change, run the benchmarks on all of them.
 */
final class PlainSha256Kernel implements LaneKernel<Sha256Lanes> {
  static final PlainSha256Kernel INSTANCE = new PlainSha256Kernel();

  private PlainSha256Kernel() {}

  @Override
  public int minLanes() {
    return 48;
  }

  @Override
  public void run(Sha256Lanes lanes, int count) {
    int[][] state = lanes.state();
    int[][] w = lanes.block();
    int[][] v = lanes.working();
    for (int i = 0; i < 8; i++) {
      System.arraycopy(state[i], 0, v[i], 0, count);
    }
    // No row is moved: in round t, working variable i (a is 0) lives in row (i - t) mod 8.
    for (int t = 0; t < Sha256Core.ROUNDS; t++) {
      if (t >= 16) {
        schedule(w[(t - 2) & 15], w[(t - 7) & 15], w[(t - 15) & 15], w[t & 15], count);
      }
      int[] h = v[(7 - t) & 7];
      addT1(
          v[(3 - t) & 7],
          v[(4 - t) & 7],
          v[(5 - t) & 7],
          v[(6 - t) & 7],
          h,
          w[t & 15],
          -Sha2Constants.k256(t),
          count);
      addT2(v[-t & 7], v[(1 - t) & 7], v[(2 - t) & 7], h, count);
    }
    for (int i = 0; i < 8; i++) {
      add(state[i], v[i], count);
    }
  }

  private static void schedule(int[] w2, int[] w7, int[] w15, int[] w16, int count) {
    for (int i = 0; i < count; i++) {
      w16[i] = Sha256Core.schedule(w2[i], w7[i], w15[i], w16[i]);
    }
  }

  /** Turns d into the next e, and h into T1. */
  private static void addT1(
      int[] d, int[] e, int[] f, int[] g, int[] h, int[] w, int minusK, int count) {
    for (int i = 0; i < count; i++) {
      int t1 = Sha256Core.t1(e[i], f[i], g[i], h[i], minusK, w[i]);
      int nextE = d[i] + t1;
      h[i] = t1;
      d[i] = nextE;
    }
  }

  /** Turns T1 into the next a. */
  private static void addT2(int[] a, int[] b, int[] c, int[] t1, int count) {
    for (int i = 0; i < count; i++) {
      t1[i] = Sha256Core.nextA(t1[i], a[i], b[i], c[i]);
    }
  }

  private static void add(int[] sum, int[] term, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += term[i];
    }
  }
}
