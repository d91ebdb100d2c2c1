package org.porifera.benchmarks;

import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.porifera.pki.CertificateBuilder;
import org.porifera.pki.JarSigner;
import org.porifera.pki.JarVerifier;
import org.porifera.pki.SigningIdentity;
import org.porifera.pki.Trust;

/**
 * For verify-jar.sh: {@code JAR CERT ENTRIES BYTES} makes a signed JAR, {@code JAR CERT} verifies.
 */
public final class JarTiming {
  private JarTiming() {}

  public static void main(String[] arguments) throws Exception {
    Path jar = Path.of(arguments[0]);
    Path certificate = Path.of(arguments[1]);
    if (arguments.length == 4) {
      write(jar, Integer.parseInt(arguments[2]), Integer.parseInt(arguments[3]));
      sign(jar, certificate);
      return;
    }
    try (InputStream in = Files.newInputStream(certificate)) {
      var anchor =
          (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
      System.out.println("jar verified. " + JarVerifier.of(Trust.of(anchor)).verify(jar));
    }
  }

  private static void write(Path jar, int entries, int entryBytes) throws Exception {
    Random random = new Random(1);
    byte[] content = new byte[entryBytes];
    OutputStream file = new BufferedOutputStream(Files.newOutputStream(jar), 1 << 20);
    try (ZipOutputStream out = new ZipOutputStream(file)) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (int i = 0; i < entries; i++) {
        out.putNextEntry(new ZipEntry("org/example/package" + i / 100 + "/Class" + i + ".class"));
        random.nextBytes(content);
        out.write(content);
      }
    }
  }

  private static void sign(Path jar, Path certificateFile) throws Exception {
    KeyPair keys = KeyPairGenerator.getInstance("EC").generateKeyPair();
    X509Certificate certificate =
        CertificateBuilder.of("CN=Timing", keys.getPublic()).selfSigned().sign(keys.getPrivate());
    Files.write(certificateFile, certificate.getEncoded());
    JarSigner.of(SigningIdentity.of(keys.getPrivate(), certificate)).sign(jar, jar);
  }
}
