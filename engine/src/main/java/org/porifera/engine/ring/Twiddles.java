package org.porifera.engine.ring;

import static org.porifera.engine.ring.Zq.N;
import static org.porifera.engine.ring.Zq.Q;

import java.util.Arrays;

/**
 * The public factors of one layer of the NTT, one for each of its 128 butterflies. Nothing writes
 * to the arrays after construction.
 *
 * <p>Neither C2's vectoriser nor the Vector API has a high multiplication. So a * z mod q is a * z
 * - t * q in wrapping 32-bit arithmetic, with the quotient t estimated from z * 2^30 / q in two
 * parts.
 */
public final class Twiddles {
  public static final int LAYERS = 8;
  public static final int BUTTERFLIES = N / 2;

  /** A 512th root of unity. */
  private static final int ZETA = 1753;

  private static final Twiddles[] FORWARD = new Twiddles[LAYERS];
  private static final Twiddles[] INVERSE = new Twiddles[LAYERS];

  static {
    // FIPS 204, Appendix B: zetas[m] = zeta^BitRev8(m). Layer s uses m from 2^s to 2^(s + 1) - 1.
    int[] zetas = new int[N];
    long power = 1;
    for (int i = 0; i < N; i++, power = power * ZETA % Q) {
      zetas[Integer.reverse(i) >>> 24] = Zq.centered((int) power);
    }
    for (int layer = 0; layer < LAYERS; layer++) {
      int blocks = 1 << layer;
      int[] forward = Arrays.copyOfRange(zetas, blocks, 2 * blocks);
      int[] inverse = new int[blocks];
      for (int block = 0; block < blocks; block++) {
        inverse[block] = -forward[blocks - 1 - block];
      }
      FORWARD[layer] = new Twiddles(forward);
      INVERSE[layer] = new Twiddles(inverse);
    }
  }

  /** The factors, mod± q. */
  public final int[] z = new int[BUTTERFLIES];

  /** z * 2^30 / q, rounded, is high * 2^14 + low. */
  public final int[] high = new int[BUTTERFLIES];

  public final int[] low = new int[BUTTERFLIES];

  /** In constant geometry, the low bits of a butterfly's index are its block. */
  private Twiddles(int[] perBlock) {
    for (int i = 0; i < BUTTERFLIES; i++) {
      z[i] = perBlock[i % perBlock.length];
      int scaled = (int) Math.floorDiv(((long) z[i] << 30) + Q / 2, (long) Q);
      high[i] = scaled >> 14;
      low[i] = scaled & 0x3fff;
    }
  }

  public static Twiddles forward(int layer) {
    return FORWARD[layer];
  }

  public static Twiddles inverse(int layer) {
    return INVERSE[layer];
  }

  /**
   * For |a| < 2^28: a residue of a * z with |r| < q. Before its last shift, t is 4az/q + 3, less up
   * to 2 for the bits dropped, give or take 1/2 for the rounded constant. So t - az/q is in [-5/8,
   * 7/8].
   */
  static int multiply(int a, int z, int high, int low) {
    int aHigh = a >> 14;
    int t = (aHigh * high + 3 + ((aHigh * low + (a & 0x3fff) * high) >> 14)) >> 2;
    return a * z - t * Q;
  }
}
