package org.porifera.engine.mldsa;

import static org.porifera.engine.mldsa.MlDsaParams.D;
import static org.porifera.engine.mldsa.MlDsaParams.HASH_BYTES;
import static org.porifera.engine.mldsa.MlDsaParams.SEED_BYTES;
import static org.porifera.engine.mldsa.MlDsaParams.T1_BITS;
import static org.porifera.engine.ring.Zq.N;

import java.security.InvalidKeyException;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Wipe;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.ring.RingKernel;
import org.porifera.engine.sponge.Sponge;
import org.porifera.engine.sponge.SpongeShape;

/** Makes private keys, and checks imported ones by making them again. Callers check sizes. */
public final class KeyGeneration {
  static final int K_OFFSET = SEED_BYTES;
  static final int TR_OFFSET = 2 * SEED_BYTES;

  private KeyGeneration() {}

  /** FIPS 204, Algorithm 6 (ML-DSA.KeyGen_internal). */
  public static SigningKey fromSeed(MlDsaParams params, byte[] xi, Backend backend) {
    byte[] sk = new byte[params.privateKeyBytes()];
    byte[] rhoPrime = new byte[HASH_BYTES];
    int[][] s = new int[params.l + params.k][N];
    Sponge h = new Sponge(SpongeShape.SHAKE256);
    try {
      h.absorb(xi);
      h.absorb((byte) params.k);
      h.absorb((byte) params.l);
      h.pad();
      h.squeeze(sk, 0, SEED_BYTES);
      h.squeeze(rhoPrime, 0, HASH_BYTES);
      h.squeeze(sk, K_OFFSET, SEED_BYTES);
      Sampling.expandS(params, rhoPrime, s, backend);
      for (int i = 0; i < s.length; i++) {
        Packing.packBelow(s[i], params.eta, params.etaBits, sk, params.sOffset(i));
      }
      return complete(params, sk, s, backend);
    } catch (RuntimeException | Error e) {
      Wipe.bytes(sk);
      throw e;
    } finally {
      h.clear();
      Wipe.bytes(rhoPrime);
      Wipe.rows(s);
    }
  }

  /** Algorithm 25 (skDecode), with every check that the key allows. The input is not kept. */
  public static SigningKey fromExpanded(MlDsaParams params, byte[] expanded, Backend backend)
      throws InvalidKeyException {
    byte[] sk = expanded.clone();
    int[][] s = new int[params.l + params.k][N];
    try {
      boolean inRange = true;
      for (int i = 0; i < s.length; i++) {
        Packing.unpackBelow(sk, params.sOffset(i), params.eta, params.etaBits, s[i]);
        inRange &= Polynomials.normBelow(s[i], params.eta + 1);
      }
      require(inRange, "a coefficient of s1 or s2 is out of range");
      SigningKey key = complete(params, sk, s, backend);
      require(
          Bytes.equal(sk, expanded, params.t0Offset(0), sk.length),
          "t0 does not follow from s1 and s2");
      require(
          Bytes.equal(sk, expanded, TR_OFFSET, TR_OFFSET + HASH_BYTES),
          "tr is not the hash of the public key");
      return key;
    } catch (InvalidKeyException | RuntimeException | Error e) {
      Wipe.bytes(sk);
      throw e;
    } finally {
      Wipe.rows(s);
    }
  }

  /** Computes t = A s1 + s2, and writes tr and t0 into {@code sk}. It overwrites {@code s}. */
  private static SigningKey complete(MlDsaParams params, byte[] sk, int[][] s, Backend backend) {
    RingKernel ring = backend.ring();
    byte[] pk = new byte[params.publicKeyBytes()];
    System.arraycopy(sk, 0, pk, 0, SEED_BYTES);
    int[][][] aHat = Sampling.expandA(params, pk, backend);
    int[] t = new int[N];
    int[] scratch = new int[N];
    try {
      for (int i = 0; i < params.l; i++) {
        ring.ntt(s[i], scratch);
      }
      for (int i = 0; i < params.k; i++) {
        ring.dot(t, aHat[i], s, scratch);
        ring.inverseNtt(t, scratch);
        Polynomials.add(t, s[params.l + i]);
        Polynomials.normalize(t);
        int[] t1 = scratch;
        for (int j = 0; j < N; j++) {
          int high = Rounding.power2Round(t[j]);
          t[j] -= high << D;
          t1[j] = high;
        }
        Packing.pack(t1, T1_BITS, pk, MlDsaParams.t1Offset(i));
        Packing.packBelow(t, 1 << (D - 1), D, sk, params.t0Offset(i));
      }
    } finally {
      Wipe.rows(t, scratch);
    }
    VerifyingKey verifyingKey = new VerifyingKey(params, pk, aHat);
    System.arraycopy(verifyingKey.tr(), 0, sk, TR_OFFSET, HASH_BYTES);
    return new SigningKey(params, sk, verifyingKey);
  }

  private static void require(boolean consistent, String cause) throws InvalidKeyException {
    if (!consistent) {
      throw new InvalidKeyException("inconsistent ML-DSA private key: " + cause);
    }
  }
}
