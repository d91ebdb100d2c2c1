package org.porifera.interop.pki;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.cert.CRLReason;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Set;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.cert.X509CRLHolder;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CRLConverter;
import org.bouncycastle.cert.jcajce.JcaX509v2CRLBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.ContentVerifierProvider;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.bouncycastle.pkcs.PKCS10CertificationRequest;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequestBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.interop.tools.JdkTool;
import org.porifera.interop.vectors.Vectors;
import org.porifera.pki.AlternativeName;
import org.porifera.pki.CertificateBuilder;
import org.porifera.pki.CertificateRequest;
import org.porifera.pki.CrlBuilder;
import org.porifera.pki.Extensions;
import org.porifera.pki.KeyPurpose;
import org.porifera.pki.KeyUsage;
import org.porifera.pki.ToBeSigned;
import org.porifera.pki.Trust;
import org.porifera.pki.VerificationException;
import org.porifera.pki.VerificationException.Reason;

class CertificatesIT extends PkiTestCase {
  private static final Extensions ASKED =
      Extensions.NONE
          .withPurposes(KeyPurpose.CODE_SIGNING)
          .withAlternativeNames(AlternativeName.dns("a.example"), AlternativeName.ip("192.0.2.1"));

  private final Instant now = Instant.now();

  private X509CRL crl(Party issuer, X509Certificate revoked) throws GeneralSecurityException {
    return CrlBuilder.of(BigInteger.ONE, now, now.plusSeconds(3600))
        .revoke(revoked.getSerialNumber(), now, CRLReason.KEY_COMPROMISE)
        .issuedBy(issuer.certificate())
        .sign(issuer.key());
  }

  private static CertificateRequest request(Party party) throws GeneralSecurityException {
    return CertificateRequest.of("CN=Applicant", party.keys().getPublic(), ASKED).sign(party.key());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ML-DSA-65",
        "HashML-DSA-44",
        "SLH-DSA-SHA2-128F",
        "HashSLH-DSA-SHA2-128F",
        "EC",
        "RSA",
        "RSASSA-PSS",
        "Ed25519"
      })
  void bouncyCastleAndTheJdkAcceptWhatWeWrite(String algorithm) throws Exception {
    Party issuer = Party.of(algorithm);
    ContentVerifierProvider judge =
        new JcaContentVerifierProviderBuilder()
            .setProvider(BC)
            .build(new X509CertificateHolder(issuer.certificate().getEncoded()));
    assertTrue(
        new PKCS10CertificationRequest(request(issuer).getEncoded()).isSignatureValid(judge));
    assertTrue(
        new X509CRLHolder(crl(issuer, issuer.certificate()).getEncoded()).isSignatureValid(judge));

    KeyPair kem = KeyPairGenerator.getInstance("ML-KEM-768", BC).generateKeyPair();
    for (KeyPair subject :
        List.of(generate("ML-DSA-44"), generate("EC"), generate("X25519"), kem)) {
      X509Certificate issued =
          CertificateBuilder.of("CN=署名", subject.getPublic())
              .extensions(ASKED)
              .issuedBy(issuer.certificate())
              .sign(issuer.key());
      X509CertificateHolder holder = new X509CertificateHolder(issued.getEncoded());
      assertTrue(holder.isSignatureValid(judge));
      assertArrayEquals(issued.getEncoded(), holder.toASN1Structure().getEncoded("DER"));
      assertArrayEquals(
          subject.getPublic().getEncoded(), holder.getSubjectPublicKeyInfo().getEncoded());
      assertEquals(
          algorithm.startsWith("RSA"), holder.getSignatureAlgorithm().getParameters() != null);
      assertEquals(2, issuer.trust().validate(issued).size());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ML-DSA-65, BC",
    "ML-DSA-65, Porifera",
    "SLH-DSA-SHA2-128F, BC",
    "SLH-DSA-SHA2-128F, Porifera"
  })
  void weAcceptWhatBouncyCastleBuildsWithEitherProvider(String algorithm, String provider)
      throws Exception {
    Party issuer = Party.of(algorithm);
    Provider signing = provider.equals("BC") ? BC : PORIFERA;
    PrivateKey key =
        KeyFactory.getInstance(algorithm, signing)
            .generatePrivate(new PKCS8EncodedKeySpec(issuer.key().getEncoded()));
    ContentSigner signer = new JcaContentSignerBuilder(algorithm).setProvider(signing).build(key);
    X500Principal name = new X500Principal("CN=Applicant");

    CertificateRequest request =
        CertificateRequest.parse(
            new JcaPKCS10CertificationRequestBuilder(name, issuer.keys().getPublic())
                .addAttribute(
                    PKCSObjectIdentifiers.pkcs_9_at_challengePassword, new DERUTF8String("word"))
                .build(signer)
                .getEncoded());
    request.verify();
    assertEquals(Set.of("1.2.840.113549.1.9.7"), request.attributeOids());

    X509Certificate issued =
        certificate(
            new JcaX509v3CertificateBuilder(
                    issuer.certificate(),
                    BigInteger.TEN,
                    Date.from(now),
                    Date.from(now.plusSeconds(3600)),
                    name,
                    generate("EC").getPublic())
                .build(signer)
                .getEncoded());
    assertEquals(2, issuer.trust().validate(issued).size());

    X509CRL crl =
        new JcaX509CRLConverter()
            .getCRL(
                new JcaX509v2CRLBuilder(issuer.certificate(), Date.from(now))
                    .addCRLEntry(BigInteger.TEN, Date.from(now), 1)
                    .build(signer));
    crl.verify(issuer.keys().getPublic());
    Trust trust = issuer.trust().withCrls(List.of(crl));
    assertEquals(
        Reason.REVOKED,
        assertThrows(VerificationException.class, () -> trust.validate(issued)).reason());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ML-DSA-65", "SLH-DSA-SHA2-128F"})
  void keytoolIssuesForOurRequestAndWeForIts(String algorithm) throws Exception {
    Party party = Party.of(algorithm);
    List<Object> options = List.of(JdkTool.LOAD_PORIFERA, keyStore(party), "-alias", "0");
    Path ours =
        Files.writeString(
            directory.resolve("ours.csr"),
            "-----BEGIN NEW CERTIFICATE REQUEST-----\n"
                + Base64.getMimeEncoder().encodeToString(request(party).getEncoded())
                + "\n-----END NEW CERTIFICATE REQUEST-----\n");
    Path file = directory.resolve("exchanged");
    JdkTool.KEYTOOL
        .run(
            "-gencert",
            options,
            "-sigalg",
            algorithm,
            "-ext",
            "honored=all",
            "-infile",
            ours,
            "-outfile",
            file)
        .assertSuccess();
    X509Certificate theirs = certificate(Files.readAllBytes(file));
    assertEquals(2, party.trust().validate(theirs).size());
    assertEquals(ASKED.alternativeNames(), Extensions.of(theirs).alternativeNames());

    JdkTool.KEYTOOL
        .run("-certreq", options, "-sigalg", algorithm, "-ext", "san=dns:b.example", "-file", file)
        .assertSuccess();
    CertificateRequest request =
        CertificateRequest.parse(
            Base64.getMimeDecoder().decode(Files.readString(file).replaceAll("-----.*-----", "")));
    assertEquals(
        List.of(AlternativeName.dns("b.example")), request.extensions().alternativeNames());

    Party root = Party.of("ML-DSA-44");
    X509Certificate reply =
        CertificateBuilder.of(request).issuedBy(root.certificate()).sign(root.key());
    Files.write(file, reply.getEncoded());
    // keytool takes a reply only if it can verify it up to a certificate in the store.
    List<Object> store = List.of(JdkTool.LOAD_PORIFERA, keyStore(party, root));
    JdkTool.KEYTOOL
        .run("-importcert", store, "-alias", "0", "-file", file)
        .assertSuccess("reply was installed");
    Files.write(file, crl(root, reply).getEncoded());
    JdkTool.KEYTOOL
        .run("-printcrl", store, "-file", file)
        .assertSuccess("Verified by 1", "Revoked Certificates: 1");
  }

  @Test
  void thePublishedCertificatesAreRebuiltFieldByField() throws Exception {
    for (String name : Vectors.list("pkix/rfc9881", ".crt")) {
      X509Certificate published = certificate(Vectors.pem(name));
      byte[] identifier = Extensions.of(published).subjectKeyIdentifier().orElseThrow();
      Extensions extensions =
          Extensions.NONE
              .withKeyUsage(KeyUsage.DIGITAL_SIGNATURE, KeyUsage.KEY_CERT_SIGN, KeyUsage.CRL_SIGN)
              .withCa()
              .withSubjectKeyIdentifier(identifier);
      assertEquals(extensions, Extensions.of(published));
      ASN1Sequence ours =
          ASN1Sequence.getInstance(
              CertificateBuilder.of("CN=LAMPS WG,O=IETF", published.getPublicKey())
                  .serial(published.getSerialNumber())
                  .validity(
                      published.getNotBefore().toInstant(), published.getNotAfter().toInstant())
                  .selfSigned()
                  .bytes());
      // The eighth field is the extensions, to which we would add an authority key identifier.
      for (int field = 0; field < 7; field++) {
        assertEquals(
            ASN1Sequence.getInstance(published.getTBSCertificate()).getObjectAt(field),
            ours.getObjectAt(field),
            name);
      }
      assertEquals(
          published,
          ToBeSigned.resumeCertificate(published.getTBSCertificate(), published.getPublicKey())
              .assemble(published.getSignature()));
    }
  }
}
