package org.porifera.interop.pki;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.List;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.pki.CertificateBuilder;
import org.porifera.pki.CmsSigner;
import org.porifera.pki.CmsVerifier;
import org.porifera.pki.SignatureAlgorithm;
import org.porifera.pki.SigningIdentity;
import org.porifera.pki.Trust;

class InstallationIT extends PkiTestCase {
  @Test
  void theModuleNeedsOnlyTheProviderAndExportsOnePackage() {
    ModuleDescriptor module =
        ModuleFinder.of(PKI_JAR).find("org.porifera.pki").orElseThrow().descriptor();
    assertEquals(
        List.of("java.base", "org.porifera"),
        module.requires().stream().map(ModuleDescriptor.Requires::name).sorted().toList());
    assertEquals("[org.porifera.pki]", module.exports().toString());
  }

  @Test
  void withoutTheProviderOnlyAPathFailsAndSaysWhy() throws Exception {
    runProgram("64m", "path")
        .assertSuccess("UNSUPPORTED", "Security.addProvider", "once installed, a path of 2");
  }

  @Test
  void detachedContentLargerThanTheHeapStreams() throws Exception {
    runProgram("16m", "stream", 64 << 20).assertSuccess("signed by [CN=Root");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ML-DSA-65", "SLH-DSA-SHA2-128F", "EC", "Ed25519", "RSA"})
  void everyKeyWorksWithTheProviderFirstLastOrAbsent(String algorithm) throws Exception {
    for (int position : new int[] {1, Integer.MAX_VALUE, 0}) {
      uninstall();
      if (position > 0) {
        Security.insertProviderAt(PORIFERA, position);
      }
      Party party = Party.of(algorithm);
      byte[] message = CmsSigner.of(party.identity()).sign(CONTENT);
      assertArrayEquals(
          CONTENT, CmsVerifier.of(party.trust()).verify(message).content().orElseThrow());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ML-DSA-44, ML-DSA-44",
    "ML-DSA-44-WITH-SHA512, HashML-DSA-44",
    "EC, SHA256withECDSA"
  })
  void anotherProviderSignsWithItsOwnKeys(String keyAlgorithm, String algorithm) throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(keyAlgorithm, BC);
    if (keyAlgorithm.equals("EC")) {
      generator.initialize(256);
    }
    KeyPair keys = generator.generateKeyPair();
    X509Certificate certificate =
        CertificateBuilder.of("CN=a", keys.getPublic()).selfSigned().sign(keys.getPrivate(), BC);
    byte[] message =
        CmsSigner.of(SigningIdentity.of(keys.getPrivate(), certificate).withProvider(BC))
            .sign(CONTENT);
    assertEquals(
        algorithm,
        CmsVerifier.of(Trust.of(certificate)).verify(message).signers().get(0).algorithm().name());
  }

  @Test
  void aNamedProviderIsTheOnlyOneAsked() throws Exception {
    Party party = Party.of("EC");
    CmsSigner signer = CmsSigner.of(party.identity().withProvider(PORIFERA));
    assertThrows(NoSuchAlgorithmException.class, () -> signer.sign(CONTENT));
  }

  @Test
  void anAlgorithmThatOnlyAnotherProviderKnowsSignsACertificate() throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC", BC);
    generator.initialize(256);
    KeyPair keys = generator.generateKeyPair();
    X509Certificate certificate =
        CertificateBuilder.of("CN=a", keys.getPublic())
            .algorithm(SignatureAlgorithm.of("1.2.156.10197.1.501"))
            .selfSigned()
            .sign(keys.getPrivate(), BC);
    assertEquals("1.2.156.10197.1.501", certificate.getSigAlgOID());
    assertTrue(
        new X509CertificateHolder(certificate.getEncoded())
            .isSignatureValid(
                new JcaContentVerifierProviderBuilder().setProvider(BC).build(keys.getPublic())));
  }
}
