package org.porifera.interop.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.security.Security;
import java.util.List;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSSignerDigestMismatchException;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Stock jarsigner signs with the provider. The JDK's limits, as the docs state them, are pinned.
 */
class JarsignerIT {
  private static final boolean JDK_25 = Runtime.version().feature() >= 25;
  private static final int UNSIGNED_ENTRIES = 16;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "SHA256,   SLH-DSA-SHA2-128F,  SLH-DSA, 2.16.840.1.101.3.4.3.21",
    "SHAKE128, SLH-DSA-SHAKE-128F, SLH-DSA, 2.16.840.1.101.3.4.3.27",
    "SHAKE256, ML-DSA-44,          ML-DSA,  2.16.840.1.101.3.4.3.17",
  })
  void bouncyCastleVerifiesTheBlock(String digest, String set, String family, String oid)
      throws Exception {
    SampleJar jar = sign(digest, set);
    // JDK 17 names the block after the key's algorithm, so that no JDK reads it.
    byte[] block = jar.read("META-INF/SIGNER." + (JDK_25 ? "DSA" : family));
    byte[] signatureFile = jar.read("META-INF/SIGNER.SF");

    assertTrue(verifies(block, signatureFile, oid));
    signatureFile[0] ^= 1;
    assertThrows(CMSSignerDigestMismatchException.class, () -> verifies(block, signatureFile, oid));
  }

  @Test
  void aStockJdkVerifiesMlDsaAndRefusesAnAlteredCopy() throws Exception {
    assumeTrue(JDK_25, "only JDK 25 has ML-DSA of its own");
    SampleJar jar = sign("SHA512", "ML-DSA-65");
    SampleJar altered = jar.altered();
    Keystore stock = store().loadedWith(List.of());

    stock.jarsigner("-verify", "-strict", jar.file()).assertSuccess("jar verified");
    stock.jarsigner("-verify", "-strict", altered.file()).assertFailure("digest error");

    assertNull(Security.getProvider("Porifera"));
    assertEquals(1, jar.signers().length);
    assertEquals(
        List.of(stock.open().getCertificate("signer")),
        jar.signers()[0].getSignerCertPath().getCertificates());
    assertThrows(SecurityException.class, altered::signers);
  }

  @Test
  void theJdkTakesAnSlhDsaJarForUnsignedEvenWithTheProvider() throws Exception {
    SampleJar altered = sign("SHA256", "SLH-DSA-SHA2-128F").altered();

    assertFalse(
        store()
            .jarsigner("-verify", altered.file())
            .assertSuccess()
            .output()
            .contains("jar verified"));
    assertEquals(
        UNSIGNED_ENTRIES, store().jarsigner("-verify", "-strict", altered.file()).exitCode());
    assertNull(Installed.FIRST.call(altered::signers));
  }

  private Keystore store() throws Exception {
    return new Keystore(directory, "PKCS12")
        .loadedWith(SecurityFile.forTools(directory, Installed.FIRST, "Porifera"));
  }

  private SampleJar sign(String digest, String set) throws Exception {
    SampleJar jar = SampleJar.in(directory);
    store().generate("signer", set, set, "-validity", 365).assertSuccess();
    store()
        .jarsigner("-sigalg", digest + "with" + set, jar.file(), "signer")
        .assertSuccess("jar signed");
    return jar;
  }

  private static boolean verifies(byte[] block, byte[] signatureFile, String oid) throws Exception {
    CMSSignedData data = new CMSSignedData(new CMSProcessableByteArray(signatureFile), block);
    SignerInformation signer = data.getSignerInfos().iterator().next();
    assertEquals(oid, signer.getEncryptionAlgOID());
    assertNull(signer.toASN1Structure().getDigestEncryptionAlgorithm().getParameters());
    return signer.verify(
        new JcaSimpleSignerInfoVerifierBuilder()
            .setProvider(new BouncyCastleProvider())
            .build(data.getCertificates().getMatches(null).iterator().next()));
  }
}
