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

  /** For |a| < 2^30 and 0 < bound < 2^30: negative if, and only if, |a| >= bound. */
  public static int outside(int a, int bound) {
    return (bound - 1 - a) | (bound - 1 + a);
  }
}
