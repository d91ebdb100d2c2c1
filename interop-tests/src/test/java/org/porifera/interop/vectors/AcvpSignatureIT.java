package org.porifera.interop.vectors;

import static org.bouncycastle.util.Arrays.concatenate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.vectors.Signing.PORIFERA;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.interfaces.PoriferaPublicKey;
import org.porifera.spec.ParameterSet;
import org.porifera.spec.PreHash;
import org.porifera.spec.SigningParameterSpec;

/** ACVP's cases for ML-DSA (FIPS 204) and SLH-DSA (FIPS 205). */
@Tag("kernels")
class AcvpSignatureIT {
  private static final String SLH_DSA_SIG_GEN = "SLH-DSA-sigGen-FIPS205";

  @ParameterizedTest
  @CsvSource({"ML-DSA-keyGen-FIPS204, 75", "SLH-DSA-keyGen-FIPS205, 120"})
  void keyGen(String folder, int count) {
    Case.checkAll(
        count,
        Case.acvp(folder),
        c -> {
          ParameterSet set = c.parameterSet();
          byte[] seed =
              c.has("seed")
                  ? c.hex("seed")
                  : concatenate(c.hex("skSeed"), c.hex("skPrf"), c.hex("pkSeed"));
          KeyPair pair =
              Signing.generate(KeyPairGenerator.getInstance(set.family(), PORIFERA), set, seed);
          assertArrayEquals(c.hex("pk"), ((PoriferaPublicKey) pair.getPublic()).getRawBytes());
          assertArrayEquals(c.hex("sk"), ((PoriferaPrivateKey) pair.getPrivate()).getRawBytes());
        });
  }

  @ParameterizedTest
  @CsvSource({
    "ML-DSA-sigGen-FIPS204, 360",
    "ML-DSA-sigGen-FIPS204-tr1, 720",
    SLH_DSA_SIG_GEN + ", 49"
  })
  void sigGen(String folder, int count) {
    Case.checkAll(count, Case.acvp(folder), c -> new AcvpSignature(c).assertSignsAndVerifies());
  }

  @ParameterizedTest
  @CsvSource({"ML-DSA-sigVer-FIPS204, 180, 36", "SLH-DSA-sigVer-FIPS205-internal, 45, 15"})
  void sigVer(String folder, int count, int validCount) {
    List<Case> cases = Case.acvp(folder);
    assertEquals(validCount, Case.where(cases, c -> c.is("testPassed")).size());
    Case.checkAll(
        count, cases, c -> assertEquals(c.is("testPassed"), new AcvpSignature(c).verifies()));
  }

  /** The sigVer file of SLH-DSA has no context and no pre-hash, so valid cases are spoiled here. */
  @Test
  void slhDsaSignaturesHoldOnlyForTheirContextAndMode() {
    Case.checkAll(
        49,
        Case.acvp(SLH_DSA_SIG_GEN),
        c -> {
          AcvpSignature valid = new AcvpSignature(c);
          assertTrue(valid.verifies());
          checkOtherContexts(valid);
          checkOtherModes(valid);
        });
  }

  private static void checkOtherContexts(AcvpSignature valid) throws GeneralSecurityException {
    PoriferaPublicKey key = valid.publicKey();
    byte[] signature = valid.c().hex("signature");
    byte[] context = valid.c().hex("context");
    byte[] message = valid.input();
    SigningParameterSpec spec = valid.spec();
    assertFalse(Signing.verify(key, spec, Signing.altered(message), signature), "altered message");
    assertFalse(
        Signing.verify(key, spec.withContext(Signing.altered(context)), message, signature),
        "altered context");
    if (context.length > 0) {
      SigningParameterSpec none = spec.withContext(new byte[0]);
      assertFalse(Signing.verify(key, none, message, signature), "no context");
      assertFalse(
          Signing.verify(key, none, concatenate(context, message), signature),
          "context moved into the message");
    }
  }

  private static void checkOtherModes(AcvpSignature valid) throws GeneralSecurityException {
    PoriferaPublicKey key = valid.publicKey();
    byte[] signature = valid.c().hex("signature");
    byte[] message = valid.input();
    SigningParameterSpec plain = SigningParameterSpec.DEFAULT.withContext(valid.c().hex("context"));
    assertFalse(
        Signing.verify(key.toPure(), SigningParameterSpec.DEFAULT.raw(), message, signature),
        "as raw");
    if (!valid.isPreHash()) {
      assertFalse(Signing.verify(key.toPreHash(), plain, message, signature), "as pre-hash");
      return;
    }
    byte[] digest = valid.digest();
    assertFalse(Signing.verify(key.toPure(), plain, message, signature), "as pure");
    assertFalse(Signing.verify(key.toPure(), plain, digest, signature), "as pure, of the digest");
    for (PreHash other : PreHash.values()) {
      // With the same digest, only the OID tells the two functions apart.
      if (other != valid.preHash() && other.digestBytes() == digest.length) {
        assertFalse(
            Signing.verify(key, plain.withPreHash(other).digestInput(), digest, signature),
            "as " + other);
      }
    }
  }
}
