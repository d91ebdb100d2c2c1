package org.porifera.engine.mldsa;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.porifera.engine.ring.Zq.N;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Provider;
import java.security.Signature;
import java.security.spec.KeySpec;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.jcajce.spec.MLDSAParameterSpec;
import org.bouncycastle.jcajce.spec.MLDSAPublicKeySpec;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.lanes.PlainBackend;
import org.porifera.engine.ring.RingKernel;

/**
 * Each check of the verifier, by a signature that fails there and nowhere else.
 *
 * <p>Under a key with t1 = 0 the challenge drops out of the equation, so any z and any hints can be
 * given the commitment hash that fits them. Bouncy Castle must reach each verdict too.
 */
@ParameterizedClass
@EnumSource(MlDsaParams.class)
class VerifierChecksTest {
  private static final Backend BACKEND = new PlainBackend(1, "test");
  private static final Provider PEER = new BouncyCastleProvider();

  private final MlDsaParams params;
  private final VerifyingKey key;
  private final byte[] mu;
  private final int[][] z;

  VerifierChecksTest(MlDsaParams params) {
    this.params = params;
    Random random = new Random(470);
    byte[] rho = new byte[32];
    random.nextBytes(rho);
    key = new VerifyingKey(params, Arrays.copyOf(rho, params.publicKeyBytes()));
    mu = key.newMuHasher(new byte[2]).finish(64); // the empty message, in the empty context
    z = new int[params.l][];
    Arrays.setAll(z, i -> random.ints(N, -100_000, 100_000).toArray());
  }

  @Test
  void theNormOfZIsCheckedAtItsEdgeInEveryPolynomial() throws GeneralSecurityException {
    int bound = params.gamma1 - params.beta;
    for (int[] polynomial : z) {
      for (int j : new int[] {0, 100, N - 1}) {
        for (int value : new int[] {bound, -bound, params.gamma1, 1 - bound, bound - 1}) {
          polynomial[j] = value;
          assertVerdict(Math.abs(value) < bound, forge(new int[0], 0));
        }
      }
    }
  }

  @Test
  void hintsMustAscend() throws GeneralSecurityException {
    assertVerdict(true, forge(new int[] {3, 9, 200}, 3));
    assertVerdict(false, forge(new int[] {9, 3, 200}, 3));
    assertVerdict(false, forge(new int[] {3, 200, 9}, 3));
  }

  @Test
  void aPositionMayRepeatOnlyInAnotherPolynomial() throws GeneralSecurityException {
    assertVerdict(true, forge(new int[] {9, 9}, 1, 2));
    assertVerdict(false, forge(new int[] {9, 9}, 2));
    assertVerdict(false, forge(new int[] {1, 0, 0}, 1, 3));
  }

  @Test
  void theCountsMustNotFall() throws GeneralSecurityException {
    assertVerdict(true, forge(new int[] {3, 9}, 2, 2, 2));
    assertVerdict(false, forge(new int[] {3, 9}, 2, 1, 2));
  }

  /** One hint too many is read from the first count, whose value continues the ascent. */
  @Test
  void thereAreAtMostOmegaHints() throws GeneralSecurityException {
    int omega = params.omega;
    int[] positions = IntStream.range(0, omega).map(i -> i % (omega - 1)).toArray();
    assertVerdict(true, forge(positions, omega - 1, omega));
    assertVerdict(false, forge(positions, omega - 1, omega + 1));
  }

  @Test
  void everyByteOfThePaddingMustBeZero() throws GeneralSecurityException {
    byte[] valid = forge(new int[] {7}, 1);
    assertVerdict(true, valid);
    for (int index = 1; index < params.omega; index++) {
      assertVerdict(false, flipped(valid, params.zOffset(params.l) + index));
    }
  }

  @Test
  void everyByteOfTheCommitmentHashIsCompared() throws GeneralSecurityException {
    byte[] valid = forge(new int[0], 0);
    assertVerdict(true, valid);
    for (int index = 0; index < params.cTildeBytes; index++) {
      assertVerdict(false, flipped(valid, index));
    }
  }

  @Test
  void theLengthIsExact() {
    byte[] valid = forge(new int[0], 0);
    assertFalse(key.verify(mu, Arrays.copyOf(valid, valid.length + 1), BACKEND));
    assertFalse(key.verify(mu, Arrays.copyOf(valid, valid.length - 1), BACKEND));
  }

  /**
   * A signature that a verifier without checks accepts. The last count repeats for later
   * polynomials.
   */
  private byte[] forge(int[] positions, int... counts) {
    byte[] signature = new byte[params.signatureBytes()];
    int hintOffset = params.zOffset(params.l);
    for (int i = 0; i < positions.length; i++) {
      signature[hintOffset + i] = (byte) positions[i];
    }
    for (int i = 0; i < params.k; i++) {
      signature[hintOffset + params.omega + i] = (byte) counts[Math.min(i, counts.length - 1)];
    }
    RingKernel ring = BACKEND.ring();
    int[][] zHat = new int[params.l][];
    for (int i = 0; i < params.l; i++) {
      Packing.packBelow(z[i], params.gamma1, params.zBits, signature, params.zOffset(i));
      zHat[i] = z[i].clone();
      ring.ntt(zHat[i], new int[N]);
    }
    Hints hints = new Hints(params, signature);
    Rounding rounding = new Rounding(params.gamma2);
    Challenge challenge = new Challenge(params);
    challenge.begin(mu);
    for (int i = 0; i < params.k; i++) {
      int[] w = new int[N];
      ring.dot(w, key.aHat(BACKEND)[i], zHat, new int[N]);
      ring.inverseNtt(w, new int[N]);
      Polynomials.normalize(w);
      int[] w1 = Arrays.stream(w).map(rounding::highBits).toArray();
      IntStream.range(hints.start(i), hints.end(i))
          .map(hints::position)
          .forEach(j -> w1[j] = rounding.useHint(w[j]));
      challenge.commit(w1);
    }
    challenge.finish(signature);
    return signature;
  }

  private void assertVerdict(boolean expected, byte[] signature) throws GeneralSecurityException {
    assertEquals(expected, key.verify(mu, signature, BACKEND));
    assertEquals(expected, peerVerifies(signature), "Bouncy Castle's verdict");
  }

  private boolean peerVerifies(byte[] signature) throws GeneralSecurityException {
    String name = params.name().replace('_', '-');
    KeySpec spec = new MLDSAPublicKeySpec(MLDSAParameterSpec.fromName(name), key.encoded());
    Signature verifier = Signature.getInstance(name, PEER);
    verifier.initVerify(KeyFactory.getInstance(name, PEER).generatePublic(spec));
    return verifier.verify(signature);
  }

  private static byte[] flipped(byte[] signature, int index) {
    byte[] copy = signature.clone();
    copy[index] ^= 1;
    return copy;
  }
}
