package org.porifera.engine.ring;

import static org.porifera.engine.ring.Zq.N;
import static org.porifera.engine.ring.Zq.Q;

/** The public constants of the NTT, as residues mod± q. */
public final class Zetas {
  /** 256^-1 mod± q. */
  public static final int INVERSE_OF_N = -(Q - 1) / N;

  /** A 512th root of unity. */
  private static final int ZETA = 1753;

  private static final int[] ZETAS = new int[N];

  static {
    long power = 1;
    for (int i = 0; i < N; i++) {
      ZETAS[Integer.reverse(i) >>> 24] = Zq.centered((int) power);
      power = power * ZETA % Q;
    }
  }

  private Zetas() {}

  /** For m in [1, 256): zeta^BitRev8(m), as in FIPS 204, Appendix B. */
  public static int forward(int m) {
    return ZETAS[m];
  }

  /** The inverse of {@code forward(m)}: minus its mirror image within the same layer. */
  public static int inverse(int m) {
    return -ZETAS[3 * Integer.highestOneBit(m) - 1 - m];
  }
}
