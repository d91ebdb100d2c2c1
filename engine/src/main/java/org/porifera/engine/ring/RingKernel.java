package org.porifera.engine.ring;

/**
 * The arithmetic that dominates ML-DSA. Every coefficient, in and out, lies in (-q, q). Kernels
 * agree modulo q, so values that one computed serve any other.
 */
public interface RingKernel {
  /** The most terms of a {@link #dot}: l + 1, for the largest l. */
  int MAX_TERMS = 8;

  /** FIPS 204, Algorithm 41, in place. {@code scratch} is another polynomial, to be wiped. */
  void ntt(int[] w, int[] scratch);

  /** FIPS 204, Algorithm 42, in place. The results are exactly the residues mod± q. */
  void inverseNtt(int[] wHat, int[] scratch);

  /** The sum of aHat[j] * bHat[j], coefficient by coefficient, over all j of {@code aHat}. */
  void dot(int[] out, int[][] aHat, int[][] bHat);
}
