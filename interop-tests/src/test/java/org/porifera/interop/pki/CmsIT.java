package org.porifera.interop.pki;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSSignedDataStreamGenerator;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.SignerInformationVerifier;
import org.bouncycastle.cms.jcajce.JcaSignerInfoGeneratorBuilder;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.operator.jcajce.JcaDigestCalculatorProviderBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.interop.vectors.Vectors;
import org.porifera.pki.CmsSigner;
import org.porifera.pki.CmsVerifier;
import org.porifera.pki.Extensions;
import org.porifera.pki.Trust;
import org.porifera.pki.VerificationException;
import org.porifera.pki.VerificationException.Reason;
import org.porifera.pki.Verified;

class CmsIT extends PkiTestCase {
  private static final Instant WHILE_VALID = Instant.parse("2026-01-01T00:00:00Z");

  @ParameterizedTest
  @CsvSource({
    "ML-DSA-44, 3",
    "ML-DSA-87, 3",
    "SLH-DSA-SHA2-128F, 1",
    "SLH-DSA-SHA2-192F, 3",
    "SLH-DSA-SHAKE-128F, 11",
    "EC,",
    "RSA, 1",
    "RSASSA-PSS, 1",
    "Ed25519, 3"
  })
  void bouncyCastleVerifiesEveryFormThatWeWrite(String algorithm, Integer digestNumber)
      throws Exception {
    Party party = Party.of(algorithm);
    SignerInformationVerifier judge =
        new JcaSimpleSignerInfoVerifierBuilder()
            .setProvider(BC)
            .build(new X509CertificateHolder(party.certificate().getEncoded()));
    for (boolean attributes : new boolean[] {true, false}) {
      CmsSigner signer =
          attributes
              ? CmsSigner.of(party.identity())
              : CmsSigner.of(party.identity()).withoutSignedAttributes();
      byte[] attached = signer.sign(CONTENT);
      assertArrayEquals(attached, ASN1Primitive.fromByteArray(attached).getEncoded("DER"));
      byte[] detached = signer.signDetached(new ByteArrayInputStream(CONTENT));
      for (CMSSignedData message :
          List.of(
              new CMSSignedData(attached),
              new CMSSignedData(new CMSProcessableByteArray(CONTENT), detached))) {
        SignerInformation info = message.getSignerInfos().iterator().next();
        assertTrue(info.verify(judge));
        assertEquals(attributes, info.getSignedAttributes() != null);
        assertNull(info.getDigestAlgorithmID().getParameters());
        if (digestNumber != null) { // the JDKs differ in their default curve
          assertEquals("2.16.840.1.101.3.4.2." + digestNumber, info.getDigestAlgOID());
        }
        assertEquals(algorithm.startsWith("RSA"), info.getEncryptionAlgParams() != null);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ML-DSA-65, ML-DSA-65, BC",
    "ML-DSA-65, ML-DSA-65, Porifera",
    "SLH-DSA-SHA2-128F, SLH-DSA-SHA2-128F, BC",
    "SLH-DSA-SHAKE-128F, SLH-DSA-SHAKE-128F, Porifera",
    "EC, SHA512withECDSA, BC",
    "RSA, SHA3-256withRSA, BC",
    "RSA, SHA384withRSAandMGF1, BC",
    "Ed25519, Ed25519, BC",
    "Ed448, Ed448, BC"
  })
  void weVerifyTheBerThatBouncyCastleStreams(String keyAlgorithm, String algorithm, String provider)
      throws Exception {
    Party party = Party.of(keyAlgorithm);
    Party other = Party.of(keyAlgorithm);
    Provider signing = provider.equals("BC") ? BC : PORIFERA;
    KeyFactory factory = KeyFactory.getInstance(keyAlgorithm, signing);
    PrivateKey key = factory.generatePrivate(new PKCS8EncodedKeySpec(party.key().getEncoded()));
    PrivateKey otherKey =
        factory.generatePrivate(new PKCS8EncodedKeySpec(other.key().getEncoded()));
    byte[] identifier = Extensions.of(other.certificate()).subjectKeyIdentifier().orElseThrow();
    byte[] content = new byte[5000];
    new Random(1).nextBytes(content);
    for (boolean attached : new boolean[] {true, false}) {
      // Two signers: by serial with attributes, and by key identifier without.
      CMSSignedDataStreamGenerator generator = new CMSSignedDataStreamGenerator();
      JcaSignerInfoGeneratorBuilder infos =
          new JcaSignerInfoGeneratorBuilder(
              new JcaDigestCalculatorProviderBuilder().setProvider(BC).build());
      JcaContentSignerBuilder signers = new JcaContentSignerBuilder(algorithm).setProvider(signing);
      generator.addSignerInfoGenerator(infos.build(signers.build(key), party.certificate()));
      generator.addSignerInfoGenerator(
          infos.setDirectSignature(true).build(signers.build(otherKey), identifier));
      generator.addCertificate(new X509CertificateHolder(other.certificate().getEncoded()));
      generator.addCertificate(new X509CertificateHolder(party.certificate().getEncoded()));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      try (OutputStream stream = generator.open(out, attached)) {
        stream.write(content);
      }
      byte[] message = out.toByteArray();
      assertEquals((byte) 0x80, message[1]);

      CmsVerifier verifier = CmsVerifier.of(Trust.of(party.certificate(), other.certificate()));
      Verified verified =
          attached
              ? verifier.verify(message)
              : verifier.verifyDetached(message, new ByteArrayInputStream(content));
      assertEquals(
          List.of(algorithm, algorithm),
          verified.signers().stream().map(s -> s.algorithm().name()).toList(),
          verified.ignoredSigners()::toString);
      assertArrayEquals(attached ? content : null, verified.content().orElse(null));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {44, 65, 87})
  void theExamplesOfRfc9882(int set) throws Exception {
    X509Certificate certificate = certificate(Vectors.pem("pkix/rfc9881/ML-DSA-" + set + ".crt"));
    byte[] content =
        ("ML-DSA-" + set + " signed-data example with signed attributes").getBytes(UTF_8);
    assertVerifiesUntilAltered(
        Vectors.pem("pkix/rfc9882/mldsa" + set + "-signed-attrs.pem"),
        certificate,
        content,
        "ML-DSA-" + set);
  }

  @Test
  void theMessagesOfOpenSsl() throws Exception {
    X509Certificate root =
        certificate(Vectors.bytes(Vectors.list("pkix/hackathon/ossl35", ".3.17_ta.der").get(0)));
    byte[] content = Vectors.bytes("pkix/hackathon/ossl35-cms/expected_plaintext.txt");
    List<String> names = Vectors.list("pkix/hackathon/ossl35-cms", ".der");
    assertEquals(15, names.size());
    for (String name : names) {
      String algorithm =
          name.substring(name.lastIndexOf('/') + 1, name.indexOf("-2.16.840"))
              .toUpperCase(Locale.ROOT);
      assertVerifiesUntilAltered(Vectors.bytes(name), root, content, algorithm);
    }
  }

  private static void assertVerifiesUntilAltered(
      byte[] message, X509Certificate anchor, byte[] content, String algorithm) throws Exception {
    CmsVerifier verifier = CmsVerifier.of(Trust.of(anchor).at(WHILE_VALID).requirePostQuantum());
    Verified verified = verifier.verify(message);
    assertEquals(algorithm, verified.signers().get(0).algorithm().name());
    assertArrayEquals(content, verified.content().orElseThrow());

    String text = new String(message, ISO_8859_1);
    int inContent = text.indexOf(new String(content, ISO_8859_1));
    int inDigest =
        text.lastIndexOf(new String(CMSAttributes.messageDigest.getEncoded(), ISO_8859_1)) + 20;
    for (int index : new int[] {inContent, inDigest, message.length - 100}) {
      byte[] altered = message.clone();
      altered[index] ^= 1;
      assertEquals(
          Reason.ALTERED,
          assertThrows(VerificationException.class, () -> verifier.verify(altered)).reason(),
          algorithm);
    }
  }
}
