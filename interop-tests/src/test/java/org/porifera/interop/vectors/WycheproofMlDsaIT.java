package org.porifera.interop.vectors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.Signature;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.porifera.hash.MuCalculator;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.interfaces.PoriferaPublicKey;
import org.porifera.spec.ParameterSet;
import org.porifera.spec.SigningParameterSpec;

/** Project Wycheproof's cases for ML-DSA. An invalid one must fail at the step that it is about. */
@Tag("kernels")
class WycheproofMlDsaIT {
  @ParameterizedTest
  @CsvSource({"ML_DSA_44, 180", "ML_DSA_65, 210", "ML_DSA_87, 241"})
  void verify(ParameterSet set, int count) {
    Case.checkAll(
        count,
        cases(set, "verify"),
        c -> {
          KeySpec encoded = new X509EncodedKeySpec(c.hex("publicKeyDer"));
          if (flagged(c, "IncorrectPublicKeyLength")) {
            assertRefused(
                c, InvalidKeySpecException.class, () -> Signing.publicKey(set, c.hex("publicKey")));
            assertRefused(
                c,
                InvalidKeySpecException.class,
                () -> Signing.factory(set).generatePublic(encoded));
          } else if (flagged(c, "InvalidContext")) {
            assertContextRefused(set, c);
          } else {
            PoriferaPublicKey key = Signing.publicKey(set, c.hex("publicKey"));
            assertEquals(key, Signing.factory(set).generatePublic(encoded));
            assertEquals(
                c.is("result", "valid"), Signing.verify(key, spec(c), c.hex("msg"), c.hex("sig")));
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "ML_DSA_44, sign_seed, 86", "ML_DSA_65, sign_seed, 105", "ML_DSA_87, sign_seed, 96",
    "ML_DSA_44, sign_noseed, 73", "ML_DSA_65, sign_noseed, 78", "ML_DSA_87, sign_noseed, 69"
  })
  void sign(ParameterSet set, String kind, int count) {
    Case.checkAll(
        count,
        cases(set, kind),
        c -> {
          if (flagged(c, "IncorrectPrivateKeyLength") || flagged(c, "InvalidPrivateKey")) {
            assertRefused(c, InvalidKeySpecException.class, () -> privateKey(set, c));
          } else if (flagged(c, "InvalidContext")) {
            assertContextRefused(set, c);
          } else {
            checkValidSignature(set, c);
          }
        });
  }

  private static void checkValidSignature(ParameterSet set, Case c)
      throws GeneralSecurityException {
    assertEquals("valid", c.text("result"));
    PoriferaPrivateKey key = privateKey(set, c);
    assertArrayEquals(c.hex("publicKey"), key.getPublicKey().getRawBytes());
    if (c.has("privateKeyPkcs8")) {
      assertEquals(
          key,
          Signing.factory(set).generatePrivate(new PKCS8EncodedKeySpec(c.hex("privateKeyPkcs8"))));
    }
    byte[] random = c.hexOrEmpty("rnd");
    Signature fromMu = Signing.service(Signing.EXTERNAL_MU, spec(c).withContext(new byte[0]));
    assertArrayEquals(c.hex("sig"), Signing.sign(fromMu, key, c.hex("mu"), random));
    assertTrue(Signing.verify(fromMu, key.getPublicKey(), c.hex("mu"), c.hex("sig")));
    if (!flagged(c, "Internal")) {
      Signature pure = Signing.service(set.standardName(), spec(c));
      assertArrayEquals(c.hex("sig"), Signing.sign(pure, key, c.hex("msg"), random));
      MuCalculator calculator = MuCalculator.of(key.getPublicKey(), c.hexOrEmpty("ctx"));
      assertArrayEquals(c.hex("mu"), calculator.update(c.hex("msg")).mu());
    }
  }

  private static void assertContextRefused(ParameterSet set, Case c) {
    assertRefused(
        c,
        InvalidAlgorithmParameterException.class,
        () -> Signing.service(set.standardName(), spec(c)));
  }

  private static void assertRefused(Case c, Class<? extends Exception> type, Executable step) {
    assertEquals("invalid", c.text("result"));
    assertThrows(type, step);
  }

  private static PoriferaPrivateKey privateKey(ParameterSet set, Case c)
      throws GeneralSecurityException {
    return c.has("privateSeed")
        ? Signing.fromSeed(set, c.hex("privateSeed"))
        : Signing.privateKey(set, c.hex("privateKey"));
  }

  private static SigningParameterSpec spec(Case c) {
    SigningParameterSpec spec = SigningParameterSpec.DEFAULT.withContext(c.hexOrEmpty("ctx"));
    return c.has("rnd") ? spec : spec.deterministic();
  }

  private static boolean flagged(Case c, String flag) {
    return c.texts("flags").contains(flag);
  }

  private static List<Case> cases(ParameterSet set, String kind) {
    return Case.in(
        "wycheproof/" + set.name().replace("ML_DSA", "mldsa") + "_" + kind + "_test.json.gz");
  }
}
