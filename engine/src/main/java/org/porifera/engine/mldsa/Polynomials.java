package org.porifera.engine.mldsa;

import static org.porifera.engine.ring.Zq.N;

import org.porifera.engine.ring.Zq;

/**
 * Steps that treat each coefficient alone, as loops that C2 vectorises. All inputs may be secret.
 */
final class Polynomials {
  private Polynomials() {}

  static void copy(int[] out, int[] a) {
    System.arraycopy(a, 0, out, 0, N);
  }

  /** a += b, without reduction. */
  static void add(int[] a, int[] b) {
    for (int i = 0; i < N; i++) {
      a[i] += b[i];
    }
  }

  /** a -= b, without reduction. */
  static void subtract(int[] a, int[] b) {
    for (int i = 0; i < N; i++) {
      a[i] -= b[i];
    }
  }

  /** Brings coefficients below 2^30 in size into [0, q). */
  static void normalize(int[] a) {
    for (int i = 0; i < N; i++) {
      a[i] = Zq.positive(Zq.reduce(a[i]));
    }
  }

  /** Whether the infinity norm is below {@code bound}. The time does not tell where it is not. */
  static boolean normBelow(int[] a, int bound) {
    int outside = 0;
    for (int i = 0; i < N; i++) {
      outside |= Zq.outside(a[i], bound);
    }
    return outside >= 0;
  }

  /**
   * For a and b in [0, 2^30): sets a to 1 where they differ and 0 elsewhere, and counts the ones.
   */
  static int markDifferences(int[] a, int[] b) {
    int count = 0;
    for (int i = 0; i < N; i++) {
      a[i] = -(a[i] ^ b[i]) >>> 31;
      count += a[i];
    }
    return count;
  }
}
