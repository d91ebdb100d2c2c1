package org.porifera.interop.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertPathValidator;
import java.security.cert.CertPathValidatorException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.pkcs.PKCS10CertificationRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stock keytool makes chains with the provider, and the JDK validates them. */
class KeytoolIT {
  private static final String SIGNATURE_ARC = "2.16.840.1.101.3.4.3.";

  @TempDir Path directory;

  @ParameterizedTest(name = "{1} over {3} in {0}, provider {5}")
  @CsvSource({
    "PKCS12, SLH-DSA-SHA2-128F,     21, SLH-DSA-SHAKE-128F, 27, LAST",
    "JKS,    SLH-DSA-SHAKE-128F,    27, SLH-DSA-SHA2-192F,  23, FIRST",
    "PKCS12, ML-DSA-87,             19, ML-DSA-65,          18, FIRST",
    "JKS,    SLH-DSA-SHA2-128F,     21, ML-DSA-44,          17, LAST",
    "PKCS12, HashSLH-DSA-SHA2-128F, 36, HashML-DSA-44,      32, LAST",
  })
  void generatesRequestsIssuesImportsAndLists(
      String type, String root, int rootOid, String leaf, int leafOid, Installed position)
      throws Exception {
    Keystore store =
        new Keystore(directory, type)
            .loadedWith(SecurityFile.forTools(directory, position, "Porifera"));
    Path request = directory.resolve("leaf.csr");
    Path reply = directory.resolve("leaf.cer");

    store.generate("root", root, root, "-ext", "bc:c").assertSuccess();
    store.generate("leaf", leaf, leaf).assertSuccess();
    store.keytool("-certreq", "-alias", "leaf", "-sigalg", leaf, "-file", request).assertSuccess();
    store
        .keytool(
            "-gencert", "-alias", "root", "-sigalg", root, "-infile", request, "-outfile", reply)
        .assertSuccess();
    store
        .keytool("-importcert", "-alias", "leaf", "-file", reply, "-noprompt")
        .assertSuccess("Certificate reply was installed");
    Outcome listing = store.keytool("-list", "-v").assertSuccess("Certificate chain length: 2");
    assertTrue(
        listing.output().matches("(?si).*Signature algorithm name: " + root + "\\s.*"),
        listing::toString);

    try (PEMParser pem = new PEMParser(Files.newBufferedReader(request))) {
      var parsed = (PKCS10CertificationRequest) pem.readObject();
      assertNoParameters(leafOid, parsed.getSignatureAlgorithm());
      assertNoParameters(leafOid, parsed.getSubjectPublicKeyInfo().getAlgorithm());
    }
    List<Certificate> chain = position.call(() -> validChain(store, "leaf"));
    assertAlgorithms(leafOid, rootOid, chain.get(0));
    assertAlgorithms(rootOid, rootOid, chain.get(1));
  }

  @Test
  void mixesWithEcAboveAndBelow() throws Exception {
    Keystore store = new Keystore(directory, "PKCS12");
    List<String> authority = List.of("-ext", "bc:c");
    store.generate("ec", "EC", "SHA256withECDSA", authority).assertSuccess();
    store
        .generate(
            "slh",
            "SLH-DSA",
            "SHA256withECDSA",
            "-groupname",
            "SLH-DSA-SHA2-128F",
            "-signer",
            "ec",
            authority)
        .assertSuccess();
    store.generate("ml", "ML-DSA", "SLH-DSA", "-signer", "slh", authority).assertSuccess();
    store.generate("leaf", "EC", "ML-DSA", "-signer", "ml").assertSuccess();

    List<Certificate> chain = Installed.LAST.call(() -> validChain(store, "leaf"));
    assertEquals(4, chain.size());
    assertNoParameters(
        18, new X509CertificateHolder(chain.get(0).getEncoded()).getSignatureAlgorithm());
    assertAlgorithms(18, 21, chain.get(1));
  }

  @Test
  void aKeySizeIsRefusedWithTheOptionToUse() {
    new Keystore(directory, "PKCS12")
        .generate("a", "SLH-DSA", "SLH-DSA", "-keysize", 128)
        .assertFailure("has no key size", "-groupname");
  }

  /** Also checks that an altered leaf is refused, and that the stored key belongs to the leaf. */
  private static List<Certificate> validChain(Keystore file, String alias) throws Exception {
    KeyStore store = file.open();
    List<Certificate> chain = List.of(store.getCertificateChain(alias));
    validate(chain);

    byte[] leaf = chain.get(0).getEncoded();
    leaf[leaf.length - 100] ^= 1;
    List<Certificate> forged = new ArrayList<>(chain);
    forged.set(
        0,
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(leaf)));
    assertThrows(CertPathValidatorException.class, () -> validate(forged));

    PrivateKey key = (PrivateKey) store.getKey(alias, Keystore.PASSWORD.toCharArray());
    String algorithm = key.getAlgorithm();
    Signature signature =
        Signature.getInstance(algorithm.equals("EC") ? "SHA256withECDSA" : algorithm);
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(chain.get(0));
    assertTrue(signature.verify(signed));
    return chain;
  }

  private static void validate(List<Certificate> chain) throws GeneralSecurityException {
    int last = chain.size() - 1;
    var parameters =
        new PKIXParameters(Set.of(new TrustAnchor((X509Certificate) chain.get(last), null)));
    parameters.setRevocationEnabled(false);
    CertPathValidator.getInstance("PKIX")
        .validate(
            CertificateFactory.getInstance("X.509").generateCertPath(chain.subList(0, last)),
            parameters);
  }

  private static void assertAlgorithms(int keyOid, int signatureOid, Certificate certificate)
      throws Exception {
    var parsed = new X509CertificateHolder(certificate.getEncoded()).toASN1Structure();
    assertNoParameters(keyOid, parsed.getSubjectPublicKeyInfo().getAlgorithm());
    assertNoParameters(signatureOid, parsed.getSignatureAlgorithm());
    assertNoParameters(signatureOid, parsed.getTBSCertificate().getSignature());
  }

  private static void assertNoParameters(int oid, AlgorithmIdentifier algorithm) {
    assertEquals(SIGNATURE_ARC + oid, algorithm.getAlgorithm().getId());
    assertNull(algorithm.getParameters(), "parameters must be absent, not NULL");
  }
}
