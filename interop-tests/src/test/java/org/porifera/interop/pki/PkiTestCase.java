package org.porifera.interop.pki;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.Security;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.porifera.PoriferaProvider;
import org.porifera.interop.tools.JdkTool;
import org.porifera.interop.tools.Outcome;
import org.porifera.pki.CertificateBuilder;
import org.porifera.pki.Extensions;
import org.porifera.pki.SigningIdentity;
import org.porifera.pki.Trust;
import org.porifera.spec.ParameterSet;

/** Installs Porifera last for one test. Bouncy Castle is never installed, only named. */
abstract class PkiTestCase {
  static final Provider BC = new BouncyCastleProvider();
  static final Provider PORIFERA = new PoriferaProvider();
  static final byte[] CONTENT = "a release".getBytes(UTF_8);
  static final String PASSWORD = "changeit";
  static final Path PKI_JAR = JdkTool.ROOT.resolve("pki/target/porifera-pki.jar");
  static final boolean JDK_VERIFIES_ML_DSA = Runtime.version().feature() >= 24;

  @TempDir Path directory;

  /** A key pair with a self-signed CA certificate. */
  record Party(KeyPair keys, X509Certificate certificate) {
    static Party of(String algorithm) throws GeneralSecurityException {
      KeyPair keys = generate(algorithm);
      return new Party(
          keys,
          CertificateBuilder.of("CN=" + algorithm + ",O=Zoë", keys.getPublic())
              .extensions(Extensions.NONE.withCa())
              .selfSigned()
              .sign(keys.getPrivate()));
    }

    PrivateKey key() {
      return keys.getPrivate();
    }

    SigningIdentity identity() throws GeneralSecurityException {
      return SigningIdentity.of(key(), certificate);
    }

    Trust trust() {
      return Trust.of(certificate);
    }
  }

  @BeforeEach
  void install() {
    Security.addProvider(PORIFERA);
  }

  @AfterEach
  void uninstall() {
    Security.removeProvider(PoriferaProvider.NAME);
  }

  static KeyPair generate(String algorithm) throws GeneralSecurityException {
    if (ParameterSet.find(algorithm).isPresent()) {
      return KeyPairGenerator.getInstance(algorithm, PORIFERA).generateKeyPair();
    }
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
    if (algorithm.startsWith("RSA")) {
      generator.initialize(2048);
    }
    return generator.generateKeyPair();
  }

  static X509Certificate certificate(byte[] encoded) throws CertificateException {
    return (X509Certificate)
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(encoded));
  }

  static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** Options for keytool and jarsigner, with a store that has the parties as aliases 0, 1, .... */
  List<Object> keyStore(Party... parties) throws Exception {
    KeyStore store = KeyStore.getInstance("JKS"); // far quicker to open than PKCS12
    store.load(null, null);
    for (int i = 0; i < parties.length; i++) {
      store.setKeyEntry(
          Integer.toString(i),
          parties[i].key(),
          PASSWORD.toCharArray(),
          new X509Certificate[] {parties[i].certificate()});
    }
    Path file = Files.createTempFile(directory, "keys", ".jks");
    try (OutputStream out = Files.newOutputStream(file)) {
      store.store(out, PASSWORD.toCharArray());
    }
    return List.of("-keystore", file, "-storepass", PASSWORD);
  }

  /** Runs {@link PkiProgram} with only the two jars, as modules. */
  static Outcome runProgram(String heap, Object... arguments) throws URISyntaxException {
    return JdkTool.JAVA.run(
        "-Xmx" + heap,
        "-p",
        JdkTool.PORIFERA_JAR + File.pathSeparator + PKI_JAR,
        "--add-modules",
        "org.porifera.pki",
        "-cp",
        locationOf(PkiProgram.class),
        PkiProgram.class.getName(),
        List.of(arguments));
  }
}
