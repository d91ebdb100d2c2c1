package org.porifera.engine.ring;

/** Integers modulo q, without branches or division. */
public final class Zq {
  public static final int Q = 8380417;

  /** The coefficients of a polynomial. */
  public static final int N = 256;

  private Zq() {}

  /** For |a| < 2^31 - 2^22: a residue of a with |r| < 3q/4. It relies on q = 2^23 - 2^13 + 1. */
  public static int reduce(int a) {
    return a - ((a + (1 << 22)) >> 23) * Q;
  }

  /** For |a| < q: a mod q, in [0, q). */
  public static int positive(int a) {
    return a + ((a >> 31) & Q);
  }

  /** For a in [0, q): a mod± q, in [-(q-1)/2, (q-1)/2]. */
  public static int centered(int a) {
    return a - ((((Q - 1) / 2 - a) >> 31) & Q);
  }

  /** For |a|, |b| < q: a * b / 2^23, too small by less than 4. No product exceeds 2^31. */
  static int roughProduct(int a, int b) {
    return (a * (b >> 16) + (((a >> 8) * (b & 0xffff)) >> 8)) >> 7;
  }

  /**
   * A residue, with |r| < 3q/4, of a sum of up to 8 products: given that sum modulo 2^32, and the
   * sum of their rough products. 2^23 / q is 1 + 2^-10 + 2^-20 to within 2^-22, so the quotient t
   * is right to within 50, and what remains fits an int.
   */
  static int fromSums(int wrapped, int rough) {
    int t = rough + (rough >> 10) + (rough >> 20);
    return reduce(wrapped - t * Q);
  }

  /** For |a| < 2^30 and 0 < bound < 2^30: negative if, and only if, |a| >= bound. */
  public static int outside(int a, int bound) {
    return (bound - 1 - a) | (bound - 1 + a);
  }
}
