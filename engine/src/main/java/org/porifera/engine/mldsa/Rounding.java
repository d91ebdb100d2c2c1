package org.porifera.engine.mldsa;

import static org.porifera.engine.mldsa.MlDsaParams.D;
import static org.porifera.engine.ring.Zq.N;
import static org.porifera.engine.ring.Zq.Q;

/** FIPS 204, section 7.4, for one gamma2. Every r is in [0, q) and may be secret. */
final class Rounding {
  private final int gamma2;

  /** The number of values that the high bits take: 44 or 16. */
  private final int m;

  /** 2^35 / (2 * gamma2), rounded up. */
  private final int reciprocal;

  Rounding(int gamma2) {
    this.gamma2 = gamma2;
    this.m = (Q - 1) / (2 * gamma2);
    this.reciprocal = (int) ((1L << 35) / (2L * gamma2)) + 1;
  }

  /** r1 of Algorithm 35 (Power2Round); r0 is r - r1 * 2^d. */
  static int power2Round(int r) {
    return (r + (1 << (D - 1)) - 1) >> D;
  }

  /** Algorithm 37. */
  int highBits(int r) {
    int r1 = nearestMultiple(r);
    return r1 & ((r1 - m) >> 31); // r1 == m ? 0 : r1
  }

  /** Algorithm 38. */
  int lowBits(int r) {
    int r1 = nearestMultiple(r);
    return r - r1 * 2 * gamma2 + ((m - 1 - r1) >> 31); // one less if r1 == m
  }

  /** Algorithm 40 with h = 1. Only the verifier calls it, so it may branch. */
  int useHint(int r) {
    return Math.floorMod(highBits(r) + (lowBits(r) > 0 ? 1 : -1), m);
  }

  void highBits(int[] out, int[] r) {
    for (int i = 0; i < N; i++) {
      out[i] = highBits(r[i]);
    }
  }

  void lowBits(int[] out, int[] r) {
    for (int i = 0; i < N; i++) {
      out[i] = lowBits(r[i]);
    }
  }

  /**
   * (r + gamma2 - 1) / (2 * gamma2), in [0, m]. The divisor is a multiple of 2^9, and the product
   * stays below 2^32. A test tries every r.
   */
  private int nearestMultiple(int r) {
    return (((r + gamma2 - 1) >> 9) * reciprocal) >>> 26;
  }
}
