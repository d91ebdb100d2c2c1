package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.contract.Fixtures.DETERMINISTIC;
import static org.porifera.interop.contract.Fixtures.NONE;
import static org.porifera.interop.contract.Fixtures.PORIFERA;
import static org.porifera.interop.contract.Fixtures.assertRefused;
import static org.porifera.interop.contract.Fixtures.bytes;
import static org.porifera.interop.contract.Fixtures.key;
import static org.porifera.interop.contract.Fixtures.sign;
import static org.porifera.interop.contract.Fixtures.signer;
import static org.porifera.interop.contract.Fixtures.verifier;
import static org.porifera.interop.contract.Fixtures.verify;
import static org.porifera.spec.SigningParameterSpec.DEFAULT;

import java.nio.ByteBuffer;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.SignatureException;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.porifera.hash.MuCalculator;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.interop.tools.Installed;
import org.porifera.spec.ParameterSet;
import org.porifera.spec.PreHash;
import org.porifera.spec.SigningParameterSpec;

/** The modes that SigningParameterSpec selects, and the external mu. */
class SigningModesIT {
  private static final byte[] MESSAGE = bytes(500);
  private static final byte[] CONTEXT = bytes(7);
  private static final String EXTERNAL_MU = "ML-DSA-EXTERNAL-MU";

  @Test
  void theSpecIsAnImmutableValue() {
    byte[] context = CONTEXT.clone();
    SigningParameterSpec spec =
        DEFAULT
            .withContext(context)
            .deterministic()
            .withPreHash(PreHash.SHA_384)
            .digestInput()
            .raw();
    context[0] ^= 1;
    spec.contextBytes()[1] ^= 1;
    SigningParameterSpec contextOnly = DEFAULT.withContext(CONTEXT);
    contextOnly.getContext()[1] ^= 1;
    assertArrayEquals(CONTEXT, contextOnly.getContext());

    SigningParameterSpec same =
        DEFAULT
            .raw()
            .digestInput()
            .withPreHash(PreHash.SHA_384)
            .deterministic()
            .withContext(CONTEXT);
    assertEquals(same, spec);
    assertEquals(same.hashCode(), spec.hashCode());
    assertTrue(spec.isDeterministic() && spec.isDigestInput() && spec.isRaw());
    assertFalse(DEFAULT.isDeterministic() || DEFAULT.isDigestInput() || DEFAULT.isRaw());
    List<SigningParameterSpec> different =
        List.of(
            DEFAULT,
            DEFAULT.raw(),
            DEFAULT.digestInput(),
            DETERMINISTIC,
            DEFAULT.withContext(CONTEXT),
            DEFAULT.withPreHash(PreHash.SHA_384));
    assertEquals(different.size(), new HashSet<>(different).size());
  }

  /** FIPS 204, Algorithm 2, and FIPS 205, Algorithm 22. */
  @ParameterizedTest
  @EnumSource(names = {"ML_DSA_44", "SLH_DSA_SHA2_128F"})
  void theRawModeLeavesThePrefixToTheCaller(ParameterSet set) throws Exception {
    byte[] formatted =
        ByteBuffer.allocate(2 + CONTEXT.length + MESSAGE.length)
            .putShort((short) CONTEXT.length)
            .put(CONTEXT)
            .put(MESSAGE)
            .array();
    assertArrayEquals(
        sign(signer(key(set), DETERMINISTIC.withContext(CONTEXT)), MESSAGE),
        sign(signer(key(set), DETERMINISTIC.raw()), formatted));
  }

  @ParameterizedTest
  @EnumSource
  void aDigestStandsForItsMessage(PreHash function) throws Exception {
    byte[] digest =
        Installed.LAST.call(
            () -> MessageDigest.getInstance(function.standardName()).digest(MESSAGE));
    assertEquals(digest.length, function.digestBytes());
    for (ParameterSet set :
        List.of(ParameterSet.HASH_ML_DSA_44, ParameterSet.HASH_SLH_DSA_SHA2_128F)) {
      PoriferaPrivateKey key = key(set);
      SigningParameterSpec spec = DEFAULT.withPreHash(function);
      byte[] signed = sign(signer(key, spec.digestInput()), digest);
      assertTrue(verify(verifier(key.getPublicKey(), spec), MESSAGE, signed));
      assertEquals(
          function == set.preHash().orElseThrow(),
          verify(verifier(key.getPublicKey(), DEFAULT), MESSAGE, signed));
    }
  }

  @Test
  void optionsThatAServiceCannotHonourAreRefused() throws Exception {
    for (String pure : List.of("ML-DSA", "SLH-DSA", EXTERNAL_MU)) {
      assertNotHonoured(pure, DEFAULT.digestInput(), "Hash services");
      assertNotHonoured(pure, DEFAULT.withPreHash(PreHash.SHA_512), "Hash services");
      assertNotHonoured(pure, DEFAULT.raw().withContext(CONTEXT), "context");
    }
    assertNotHonoured("HashML-DSA", DEFAULT.raw(), "pure services");
    assertNotHonoured("HashSLH-DSA", DEFAULT.raw(), "pure services");
    assertNotHonoured(EXTERNAL_MU, DEFAULT.withContext(CONTEXT), "calculation of mu");
    assertNotHonoured(EXTERNAL_MU, DEFAULT.raw(), "calculation of mu");
  }

  @ParameterizedTest
  @EnumSource(names = {"ML_DSA_44", "ML_DSA_65", "ML_DSA_87"})
  void anExternalMuGivesTheOrdinarySignature(ParameterSet set) throws Exception {
    PoriferaPrivateKey key = key(set);
    var elsewhere = new ForeignKey.Public(key.getPublicKey().getEncoded());
    for (byte[] context : List.of(NONE, bytes(255))) {
      byte[] mu = MuCalculator.of(elsewhere, context).update(MESSAGE).mu();
      Signature external = Signature.getInstance(EXTERNAL_MU, PORIFERA);
      external.setParameter(DETERMINISTIC);
      external.initSign(key);
      byte[] signed = sign(external, mu);
      assertArrayEquals(sign(signer(key, DETERMINISTIC.withContext(context)), MESSAGE), signed);

      external.initVerify(elsewhere);
      assertFalse(verify(external, bytes(64), signed));
      assertTrue(verify(external, mu, signed));
    }
  }

  @Test
  void muNeedsAPureMlDsaKeyAndAShortContext() throws Exception {
    for (ParameterSet set : List.of(ParameterSet.HASH_ML_DSA_44, ParameterSet.SLH_DSA_SHA2_128F)) {
      assertRefused(
          InvalidKeyException.class,
          () -> MuCalculator.of(key(set).getPublicKey(), NONE),
          set.standardName());
      assertThrows(
          InvalidKeyException.class,
          () -> Signature.getInstance(EXTERNAL_MU, PORIFERA).initSign(key(set)));
    }
    assertRefused(
        InvalidAlgorithmParameterException.class,
        () -> MuCalculator.of(key(ParameterSet.ML_DSA_44).getPublicKey(), bytes(256)),
        "255");
  }

  @ParameterizedTest
  @CsvSource({
    "ML-DSA-EXTERNAL-MU, ML_DSA_44, 64",
    "HashML-DSA, HASH_ML_DSA_44, 64",
    "HashSLH-DSA, HASH_SLH_DSA_SHA2_128F, 32"
  })
  void aMuOrDigestOfAnotherLengthIsAnErrorAndThenForgotten(
      String name, ParameterSet set, int length) throws Exception {
    Signature signature = Signature.getInstance(name, PORIFERA);
    signature.setParameter(name.equals(EXTERNAL_MU) ? DETERMINISTIC : DETERMINISTIC.digestInput());
    signature.initSign(key(set));
    byte[] expected = sign(signature, bytes(length));
    for (int wrong : new int[] {0, length - 1, length + 1}) {
      String[] texts = {"must be " + length, "got " + wrong};
      assertRefused(SignatureException.class, () -> sign(signature, bytes(wrong)), texts);
      signature.update(ByteBuffer.wrap(bytes(wrong)));
      assertRefused(SignatureException.class, signature::sign, texts);
      assertArrayEquals(expected, sign(signature, bytes(length)));
    }
  }

  private static void assertNotHonoured(String name, SigningParameterSpec spec, String cause)
      throws Exception {
    Signature signature = Signature.getInstance(name, PORIFERA);
    assertRefused(
        InvalidAlgorithmParameterException.class, () -> signature.setParameter(spec), cause);
  }
}
