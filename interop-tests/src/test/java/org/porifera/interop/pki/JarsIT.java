package org.porifera.interop.pki;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.interop.tools.JdkTool;
import org.porifera.interop.tools.Outcome;
import org.porifera.pki.JarSigner;
import org.porifera.pki.JarVerifier;
import org.porifera.pki.Trust;
import org.porifera.pki.VerificationException;
import org.porifera.pki.VerificationException.Reason;

class JarsIT extends PkiTestCase {
  private static final String LONG_NAME = "données/" + "署名😀".repeat(30) + ".txt";

  private Path smallJar() throws IOException {
    Path jar = Files.createTempFile(directory, "small", ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name : List.of("a.txt", "b.txt", LONG_NAME)) {
        out.putNextEntry(new ZipEntry(name));
        out.write(CONTENT);
      }
    }
    return jar;
  }

  private static int signersForTheJdk(Path jar, String name) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      JarEntry entry = file.getJarEntry(name);
      file.getInputStream(entry).transferTo(OutputStream.nullOutputStream());
      return entry.getCodeSigners() == null ? 0 : entry.getCodeSigners().length;
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ML-DSA-44",
        "ML-DSA-65",
        "ML-DSA-87",
        "SLH-DSA-SHAKE-128F",
        "EC",
        "RSA",
        "RSASSA-PSS",
        "Ed25519",
        "Ed448"
      })
  void theStockJdkVerifiesWhatItHasAnAlgorithmFor(String algorithm) throws Exception {
    Party party = Party.of(algorithm);
    Path jar = smallJar();
    JarSigner.of(party.identity()).sign(jar, jar);
    assertEquals(1, JarVerifier.of(party.trust()).verify(jar).signers().size());
    boolean known =
        algorithm.startsWith("ML-DSA") ? JDK_VERIFIES_ML_DSA : !algorithm.startsWith("SLH-DSA");
    assertEquals(known ? 1 : 0, signersForTheJdk(jar, LONG_NAME));
  }

  @Test
  void stockJarsignerVerifiesMlDsaWhereTheJdkHasIt() throws Exception {
    Party party = Party.of("ML-DSA-65");
    Path jar = smallJar();
    JarSigner.of(party.identity()).sign(jar, jar);
    Outcome outcome = JdkTool.JARSIGNER.run("-verify", "-strict", keyStore(party), jar);
    if (JDK_VERIFIES_ML_DSA) {
      outcome.assertSuccess("jar verified.");
    } else {
      outcome.assertFailure("unsigned");
    }
  }

  @Test
  void anAddedEcSignatureSatisfiesJarsignerWhichMissesARemovedEntry() throws Exception {
    Party slhDsa = Party.of("SLH-DSA-SHA2-128F");
    Party ec = Party.of("EC");
    Path jar = smallJar();
    JarSigner.of(slhDsa.identity(), ec.identity()).sign(jar, jar);
    JdkTool.JARSIGNER.run("-verify", "-strict", keyStore(ec), jar).assertSuccess("jar verified.");

    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Files.delete(zip.getPath("b.txt"));
    }
    JdkTool.JARSIGNER.run("-verify", "-strict", keyStore(ec), jar).assertSuccess("jar verified.");
    VerificationException failure =
        assertThrows(VerificationException.class, () -> JarVerifier.of(ec.trust()).verify(jar));
    assertEquals(Reason.MISSING_ENTRY, failure.reason());
    assertEquals(Optional.of("b.txt"), failure.entry());
  }

  @ParameterizedTest
  @CsvSource({
    "ML-DSA-65, SHA512withML-DSA-65, -verbose",
    "SLH-DSA-SHAKE-128F, SHAKE128withSLH-DSA-SHAKE-128F, -verbose",
    "HashSLH-DSA-SHA2-128F, SHA256withHashSLH-DSA-SHA2-128F, -internalsf",
    "RSA, RSASSA-PSS, -sectionsonly",
    "Ed25519, Ed25519, -verbose"
  })
  void weVerifyWhatJarsignerWritesAndKeepIt(String algorithm, String sigalg, String option)
      throws Exception {
    Party party = Party.of(algorithm);
    Path jar = smallJar();
    JdkTool.JARSIGNER
        .run(JdkTool.LOAD_PORIFERA, keyStore(party), "-sigalg", sigalg, option, jar, "0")
        .assertSuccess("jar signed");
    if (Runtime.version().feature() == 17 && algorithm.equals("ML-DSA-65")) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        assertNotNull(zip.getEntry("META-INF/0.ML-DSA"));
      }
    }
    assertEquals(
        party.certificate(),
        JarVerifier.of(party.trust()).verify(jar).signers().get(0).certificate());

    Party ec = Party.of("EC");
    JarSigner.of(ec.identity()).sign(jar, jar);
    assertEquals(
        2,
        JarVerifier.of(Trust.of(party.certificate(), ec.certificate()))
            .verify(jar)
            .signers()
            .size());
    assertTrue(signersForTheJdk(jar, LONG_NAME) >= 1);
  }

  @Test
  void jarsignerAddsItsSignatureToOurs() throws Exception {
    Party ours = Party.of("ML-DSA-44");
    Party theirs = Party.of("EC");
    Path jar = smallJar();
    JarSigner.of(ours.identity()).sign(jar, jar);
    JdkTool.JARSIGNER
        .run(keyStore(theirs), "-digestalg", "SHA-384", jar, "0")
        .assertSuccess("jar signed");
    assertEquals(
        2,
        JarVerifier.of(Trust.of(ours.certificate(), theirs.certificate()))
            .verify(jar)
            .signers()
            .size());
  }

  @Test
  void aMultiReleaseJarIsSignedAndStillRuns() throws Exception {
    Party mlDsa = Party.of("ML-DSA-65");
    Path jar = directory.resolve("gson.jar");
    JarSigner.of(mlDsa.identity(), Party.of("EC").identity()).sign(locationOf(Gson.class), jar);
    assertEquals(
        1, JarVerifier.of(mlDsa.trust().requirePostQuantum()).verify(jar).signers().size());
    try (JarFile file = new JarFile(jar.toFile(), true, ZipFile.OPEN_READ, Runtime.version())) {
      assertEquals(
          "META-INF/versions/9/module-info.class",
          file.getJarEntry("module-info.class").getRealName());
    }
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      Class<?> gson = loader.loadClass(Gson.class.getName());
      assertEquals(JDK_VERIFIES_ML_DSA ? 2 : 1, gson.getSigners().length);
      assertEquals(
          "[1]",
          gson.getMethod("toJson", Object.class)
              .invoke(gson.getConstructor().newInstance(), List.of(1)));
    }
  }

  @Test
  void aSignedAndTimestampedJarKeepsItsSignatureAndStillRuns() throws Exception {
    Party slhDsa = Party.of("SLH-DSA-SHA2-128F");
    Path original = locationOf(BouncyCastleProvider.class);
    Path jar = directory.resolve("bcprov.jar");
    JarSigner.of(slhDsa.identity()).sign(original, jar);
    assertEquals(1, signersForTheJdk(jar, "org/bouncycastle/LICENSE.class"));
    JdkTool.JAVA
        .run("-cp", jar, "org.bouncycastle.LICENSE")
        .assertSuccess("Legion of the Bouncy Castle");

    assertFalse(
        JarVerifier.of(slhDsa.trust()).verify(jar).signers().get(0).hasUncheckedTimestamp());
    CodeSigner theirs =
        BouncyCastleProvider.class.getProtectionDomain().getCodeSource().getCodeSigners()[0];
    X509Certificate leaf = (X509Certificate) theirs.getSignerCertPath().getCertificates().get(0);
    Trust trust = Trust.of(leaf).at(leaf.getNotAfter().toInstant());
    assertTrue(JarVerifier.of(trust).verify(jar).signers().get(0).hasUncheckedTimestamp());
    JarVerifier later = JarVerifier.of(trust.at(leaf.getNotAfter().toInstant().plusSeconds(1)));
    assertEquals(
        Reason.OUTSIDE_VALIDITY,
        assertThrows(VerificationException.class, () -> later.verify(original)).reason());
  }
}
