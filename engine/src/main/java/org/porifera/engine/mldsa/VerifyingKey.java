package org.porifera.engine.mldsa;

import static org.porifera.engine.mldsa.MlDsaParams.D;
import static org.porifera.engine.mldsa.MlDsaParams.HASH_BYTES;
import static org.porifera.engine.mldsa.MlDsaParams.T1_BITS;
import static org.porifera.engine.ring.Zq.N;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.ring.RingKernel;
import org.porifera.engine.sponge.SerialHasher;
import org.porifera.engine.sponge.SpongeShape;

/** An ML-DSA public key. What verification derives from it is computed once, at first need. */
public final class VerifyingKey {
  private final MlDsaParams params;
  private final byte[] encoded;
  private volatile byte @Nullable [] tr;
  private volatile int @Nullable [][][] aHat;

  /** Each row of A with -t1 * 2^d at its end, so that one product gives Az - ct1 * 2^d. */
  private volatile int @Nullable [][][] extendedRows;

  /** Takes over {@code encoded}. Any bytes of the right length are a key. */
  public VerifyingKey(MlDsaParams params, byte[] encoded) {
    this.params = params;
    this.encoded = encoded;
  }

  VerifyingKey(MlDsaParams params, byte[] encoded, int[][][] aHat) {
    this(params, encoded);
    this.aHat = aHat;
  }

  public byte[] encoded() {
    return encoded.clone();
  }

  /**
   * H(tr || prefix || ...), which gives mu for one M' after another that begins with the prefix.
   */
  public Hasher newMuHasher(byte[] prefix) {
    return SerialHasher.withPrefix(SpongeShape.SHAKE256, Bytes.concat(tr(), prefix));
  }

  /** FIPS 204, Algorithm 8 (ML-DSA.Verify_internal), given mu. All that it handles is public. */
  public boolean verify(byte[] mu, byte[] signature, Backend backend) {
    if (signature.length != params.signatureBytes()) {
      return false;
    }
    Hints hints = new Hints(params, signature);
    if (!hints.areWellFormed()) {
      return false;
    }
    RingKernel ring = backend.ring();
    int[] scratch = new int[N];
    int[][] zAndCHat = new int[params.l + 1][];
    for (int i = 0; i < params.l; i++) {
      int[] z = new int[N];
      Packing.unpackBelow(signature, params.zOffset(i), params.gamma1, params.zBits, z);
      if (!Polynomials.normBelow(z, params.gamma1 - params.beta)) {
        return false;
      }
      ring.ntt(z, scratch);
      zAndCHat[i] = z;
    }
    Challenge challenge = new Challenge(params);
    zAndCHat[params.l] = new int[N];
    challenge.sampleInBall(signature, zAndCHat[params.l]);
    ring.ntt(zAndCHat[params.l], scratch);

    int[][][] rows = extendedRows(backend);
    Rounding rounding = new Rounding(params.gamma2);
    int[] wApprox = new int[N];
    int[] w1 = new int[N];
    challenge.begin(mu);
    for (int i = 0; i < params.k; i++) {
      ring.dot(wApprox, rows[i], zAndCHat, scratch);
      ring.inverseNtt(wApprox, scratch);
      Polynomials.normalize(wApprox);
      rounding.highBits(w1, wApprox);
      for (int index = hints.start(i); index < hints.end(i); index++) {
        int j = hints.position(index);
        w1[j] = rounding.useHint(wApprox[j]);
      }
      challenge.commit(w1);
    }
    byte[] cTilde = new byte[params.cTildeBytes];
    challenge.finish(cTilde);
    return Arrays.equals(cTilde, 0, cTilde.length, signature, 0, cTilde.length);
  }

  byte[] tr() {
    byte[] result = tr;
    if (result == null) {
      Hasher hash = new SerialHasher(SpongeShape.SHAKE256);
      hash.update(encoded);
      result = hash.finish(HASH_BYTES);
      tr = result;
    }
    return result;
  }

  int[][][] aHat(Backend backend) {
    int[][][] result = aHat;
    return result != null ? result : expandOnce(backend);
  }

  private synchronized int[][][] expandOnce(Backend backend) {
    int[][][] result = aHat;
    if (result == null) {
      result = Sampling.expandA(params, encoded, backend);
      aHat = result;
    }
    return result;
  }

  private int[][][] extendedRows(Backend backend) {
    int[][][] result = extendedRows;
    return result != null ? result : extendOnce(backend);
  }

  private synchronized int[][][] extendOnce(Backend backend) {
    int[][][] rows = extendedRows;
    if (rows == null) {
      rows = aHat(backend).clone();
      RingKernel ring = backend.ring();
      int[] scratch = new int[N];
      for (int i = 0; i < params.k; i++) {
        int[] t1 = new int[N];
        Packing.unpack(encoded, MlDsaParams.t1Offset(i), T1_BITS, t1);
        for (int j = 0; j < N; j++) {
          t1[j] = -(t1[j] << D); // at most q - 1 in size
        }
        ring.ntt(t1, scratch);
        rows[i] = Arrays.copyOf(rows[i], params.l + 1);
        rows[i][params.l] = t1;
      }
      extendedRows = rows;
    }
    return rows;
  }
}
