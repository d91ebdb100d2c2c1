package org.porifera.engine.mldsa;

import static org.porifera.engine.ring.Zq.N;
import static org.porifera.engine.ring.Zq.Q;

/** FIPS 204, Table 1. The sizes of Table 2 are derived. */
public enum MlDsaParams {
  ML_DSA_44(
      /* k= */ 4,
      /* l= */ 4,
      /* eta= */ 2,
      /* tau= */ 39,
      /* lambda= */ 128,
      /* gamma1Bits= */ 17,
      /* gamma2= */ (Q - 1) / 88,
      /* omega= */ 80),
  ML_DSA_65(6, 5, 4, 49, 192, 19, (Q - 1) / 32, 55),
  ML_DSA_87(8, 7, 2, 60, 256, 19, (Q - 1) / 32, 75);

  /** The size of xi, rho, K and rnd. */
  public static final int SEED_BYTES = 32;

  /** The size of mu, tr, rho' and rho''. */
  public static final int HASH_BYTES = 64;

  /** The bits dropped from t, and those kept. */
  static final int D = 13;

  static final int T1_BITS = 23 - D;

  final int k;
  final int l;
  final int eta;
  final int tau;
  final int beta;
  final int gamma1;
  final int gamma2;
  final int omega;
  final int cTildeBytes;

  /** The packed widths of a coefficient of s1 or s2, of z, and of w1. */
  final int etaBits;

  final int zBits;
  final int w1Bits;

  MlDsaParams(int k, int l, int eta, int tau, int lambda, int gamma1Bits, int gamma2, int omega) {
    this.k = k;
    this.l = l;
    this.eta = eta;
    this.tau = tau;
    this.beta = tau * eta;
    this.gamma1 = 1 << gamma1Bits;
    this.gamma2 = gamma2;
    this.omega = omega;
    this.cTildeBytes = lambda / 4;
    this.etaBits = bitlen(2 * eta);
    this.zBits = gamma1Bits + 1;
    this.w1Bits = bitlen((Q - 1) / (2 * gamma2) - 1);
  }

  public int publicKeyBytes() {
    return SEED_BYTES + k * packedBytes(T1_BITS);
  }

  public int privateKeyBytes() {
    return t0Offset(k);
  }

  public int signatureBytes() {
    return zOffset(l) + omega + k;
  }

  /** In a public key: rho || t1. */
  static int t1Offset(int i) {
    return SEED_BYTES + i * packedBytes(T1_BITS);
  }

  /** In a private key: rho || K || tr || s1 || s2 || t0. Polynomial l is the first of s2. */
  int sOffset(int i) {
    return 2 * SEED_BYTES + HASH_BYTES + i * packedBytes(etaBits);
  }

  int t0Offset(int i) {
    return sOffset(l + k) + i * packedBytes(D);
  }

  /** In a signature: cTilde || z || h. The hints begin at polynomial l. */
  int zOffset(int i) {
    return cTildeBytes + i * packedBytes(zBits);
  }

  static int packedBytes(int bits) {
    return N / Byte.SIZE * bits;
  }

  private static int bitlen(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }
}
