package org.porifera.interop.vectors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.vectors.Signing.PORIFERA;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Security;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.List;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.SignerInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.PoriferaProvider;
import org.porifera.interfaces.MlDsaPrivateKey;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.interfaces.PoriferaPublicKey;
import org.porifera.spec.ParameterSet;

/** Keys, certificates and CMS signatures of RFC 9881, 9882 and 9909 and of the IETF hackathon. */
@Tag("kernels")
class PkixIT {
  /** The JDK parses the certificates, and finds key factories only among installed providers. */
  @BeforeAll
  static void install() {
    assertEquals(1, Security.insertProviderAt(PORIFERA, 1));
  }

  @AfterAll
  static void remove() {
    Security.removeProvider(PoriferaProvider.NAME);
  }

  @ParameterizedTest
  @EnumSource(names = {"ML_DSA_44", "ML_DSA_65", "ML_DSA_87"})
  void rfc9881(ParameterSet set) throws GeneralSecurityException {
    String stem = "pkix/rfc9881/" + set;
    PoriferaPublicKey publicKey = checkPublicKeyAndCertificate(set, stem);
    MlDsaPrivateKey seed =
        (MlDsaPrivateKey) checkPrivateKey(Vectors.pem(stem + "-seed.priv"), publicKey);
    for (MlDsaPrivateKey.Form form : MlDsaPrivateKey.Form.values()) {
      String suffix =
          switch (form) {
            case SEED -> "-seed.priv";
            case EXPANDED_KEY -> "-expanded.priv";
            case BOTH -> "-both.priv";
          };
      byte[] encoded = Vectors.pem(stem + suffix);
      assertEquals(form, ((MlDsaPrivateKey) checkPrivateKey(encoded, publicKey)).getForm());
      assertArrayEquals(encoded, seed.withForm(form).getEncoded(), suffix);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, the seed does not give the expanded key", "2, ': tr '", "3, ': t0 '"})
  void rfc9881InconsistentKeysAreRefusedWithTheCause(int number, String cause) {
    byte[] encoded = Vectors.pem("pkix/rfc9881/bad-ML-DSA-44-" + number + ".priv");
    Exception refusal =
        assertThrows(
            InvalidKeySpecException.class, () -> privateKey(ParameterSet.ML_DSA_44, encoded));
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
  }

  @Test
  void rfc9909() throws GeneralSecurityException {
    String stem = "pkix/rfc9909/SLH-DSA-SHA2-128s";
    checkPrivateKey(
        Vectors.pem(stem + ".priv"),
        checkPublicKeyAndCertificate(ParameterSet.SLH_DSA_SHA2_128S, stem));
  }

  @ParameterizedTest
  @ValueSource(ints = {44, 65, 87})
  void rfc9882(int set) throws Exception {
    checkSignedAttributes(
        new CMSSignedData(Vectors.pem("pkix/rfc9882/mldsa" + set + "-signed-attrs.pem")),
        certificate(Vectors.pem("pkix/rfc9881/ML-DSA-" + set + ".crt")));
  }

  @ParameterizedTest
  @CsvSource({"bc, 30, 42", "cryptonext, 30, 42", "ossl35, 15, 21"})
  void hackathonCertificatesAndKeys(String maker, int certificates, int keys) {
    Case.checkAll(
        certificates,
        files(maker, "_ta.der"),
        c -> checkSelfSigned(setInName(c), Vectors.bytes(c.name())));
    Case.checkAll(
        keys,
        files(maker, "_priv.der"),
        c -> {
          String anchor = c.name().substring(0, c.name().indexOf('_')) + "_ta.der";
          checkPrivateKey(
              Vectors.bytes(c.name()),
              (PoriferaPublicKey) certificate(Vectors.bytes(anchor)).getPublicKey());
        });
  }

  @Test
  void hackathonSignedData() {
    Case.checkAll(
        15,
        files("ossl35-cms", ".der"),
        c -> {
          CMSSignedData signed = new CMSSignedData(Vectors.bytes(c.name()));
          byte[] signer = signed.getCertificates().getMatches(null).iterator().next().getEncoded();
          checkSignedAttributes(signed, certificate(signer));
        });
  }

  private static PoriferaPublicKey checkPublicKeyAndCertificate(ParameterSet set, String stem)
      throws GeneralSecurityException {
    PoriferaPublicKey key = checkSelfSigned(set, Vectors.pem(stem + ".crt"));
    byte[] encoded = Vectors.pem(stem + ".pub");
    assertEquals(key, Signing.factory(set).generatePublic(new X509EncodedKeySpec(encoded)));
    assertArrayEquals(encoded, key.getEncoded());
    return key;
  }

  private static PoriferaPublicKey checkSelfSigned(ParameterSet set, byte[] encoded)
      throws GeneralSecurityException {
    X509Certificate certificate = certificate(encoded);
    PoriferaPublicKey key = assertInstanceOf(PoriferaPublicKey.class, certificate.getPublicKey());
    assertEquals(set, key.getParameterSet());
    certificate.verify(key, PORIFERA);
    X509Certificate altered = certificate(Signing.altered(encoded));
    assertThrows(SignatureException.class, () -> altered.verify(key, PORIFERA));
    return key;
  }

  /** The key is written back as it was read, and its seed, if it has one, gives the public key. */
  private static PoriferaPrivateKey checkPrivateKey(byte[] encoded, PoriferaPublicKey publicKey)
      throws GeneralSecurityException {
    ParameterSet set = publicKey.getParameterSet();
    PoriferaPrivateKey key = privateKey(set, encoded);
    assertEquals(publicKey, key.getPublicKey());
    assertArrayEquals(encoded, key.getEncoded());
    if (key.getSeed().isPresent()) {
      assertEquals(publicKey, Signing.fromSeed(set, key.getSeed().get()).getPublicKey());
    }
    return key;
  }

  /** Bouncy Castle only takes the structure apart. */
  private static void checkSignedAttributes(CMSSignedData signed, X509Certificate certificate)
      throws GeneralSecurityException, IOException {
    SignerInformation signer = signed.getSignerInfos().iterator().next();
    Signature service = Signature.getInstance(signer.getEncryptionAlgOID(), PORIFERA);
    assertTrue(
        Signing.verify(
            service,
            certificate.getPublicKey(),
            signer.getEncodedSignedAttributes(),
            signer.getSignature()));
  }

  private static PoriferaPrivateKey privateKey(ParameterSet set, byte[] encoded)
      throws GeneralSecurityException {
    return (PoriferaPrivateKey)
        Signing.factory(set).generatePrivate(new PKCS8EncodedKeySpec(encoded));
  }

  /**
   * Unlike {@code generateCertificate}, this bypasses the cache that other tests may have filled.
   */
  private static X509Certificate certificate(byte[] encoded) throws GeneralSecurityException {
    return (X509Certificate)
        CertificateFactory.getInstance("X.509")
            .generateCertificates(new ByteArrayInputStream(encoded))
            .iterator()
            .next();
  }

  private static List<Case> files(String maker, String suffix) {
    return Vectors.list("pkix/hackathon/" + maker, suffix).stream()
        .map(name -> new Case(name, new JsonObject(), new JsonObject()))
        .toList();
  }

  /** A name ends in {@code -<OID>_<kind>.der}. */
  private static ParameterSet setInName(Case file) {
    String name = file.name();
    return ParameterSet.find(name.substring(name.lastIndexOf('-') + 1, name.indexOf('_')))
        .orElseThrow();
  }
}
