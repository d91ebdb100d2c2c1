package examples;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Security;
import java.security.cert.X509Certificate;
import org.porifera.PoriferaProvider;
import org.porifera.pki.CertificateBuilder;
import org.porifera.pki.Extensions;
import org.porifera.pki.JarSigner;
import org.porifera.pki.JarVerifier;
import org.porifera.pki.KeyPurpose;
import org.porifera.pki.SigningIdentity;
import org.porifera.pki.Trust;
import org.porifera.pki.VerificationException;

/** Makes a certificate, then signs and verifies a JAR. Start it with sign-and-verify.sh. */
public final class SignJar {
  private SignJar() {}

  /** Takes porifera.jar, and where to write a signed copy. */
  public static void main(String[] args) throws IOException, GeneralSecurityException {
    Security.addProvider(new PoriferaProvider());
    KeyPair keys = KeyPairGenerator.getInstance("ML-DSA-65").generateKeyPair();
    X509Certificate certificate =
        CertificateBuilder.of("CN=Example", keys.getPublic())
            .extensions(Extensions.NONE.withPurposes(KeyPurpose.CODE_SIGNING))
            .selfSigned()
            .sign(keys.getPrivate());

    Path signed = Path.of(args[1]);
    JarSigner.of(SigningIdentity.of(keys.getPrivate(), certificate)).sign(Path.of(args[0]), signed);

    JarVerifier verifier = JarVerifier.of(Trust.of(certificate).requirePostQuantum());
    System.out.println("Signed JAR    " + args[0] + ", verified as " + verifier.verify(signed));

    try (FileSystem jar = FileSystems.newFileSystem(signed)) {
      Files.writeString(jar.getPath("META-INF/LICENSE"), "altered");
    }
    try {
      verifier.verify(signed);
      System.out.println("Altered JAR   VERIFIED");
      System.exit(1);
    } catch (VerificationException e) {
      System.out.println("Altered JAR   refused: " + e.getMessage());
    }
  }
}
