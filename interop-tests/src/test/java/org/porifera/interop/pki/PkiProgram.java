package org.porifera.interop.pki;

import java.io.InputStream;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import org.porifera.PoriferaProvider;
import org.porifera.pki.CertificateBuilder;
import org.porifera.pki.CmsSigner;
import org.porifera.pki.CmsVerifier;
import org.porifera.pki.Extensions;
import org.porifera.pki.JarSigner;
import org.porifera.pki.JarVerifier;
import org.porifera.pki.SigningIdentity;
import org.porifera.pki.Trust;
import org.porifera.pki.VerificationException;

/** What needs a JVM of its own: a small heap, the module path, or no installed provider. */
public final class PkiProgram {
  private PkiProgram() {}

  public static void main(String[] arguments) throws Exception {
    KeyPair keys =
        KeyPairGenerator.getInstance("SLH-DSA-SHAKE-128F", new PoriferaProvider())
            .generateKeyPair();
    X509Certificate root =
        CertificateBuilder.of("CN=Root", keys.getPublic())
            .extensions(Extensions.NONE.withCa())
            .selfSigned()
            .sign(keys.getPrivate());
    SigningIdentity identity = SigningIdentity.of(keys.getPrivate(), root);
    switch (arguments[0]) {
      case "stream" -> {
        long length = Long.parseLong(arguments[1]);
        byte[] signature = CmsSigner.of(identity).signDetached(zeros(length));
        System.out.println(CmsVerifier.of(Trust.of(root)).verifyDetached(signature, zeros(length)));
      }
      case "jar" -> {
        Path jar = Path.of(arguments[1]);
        JarSigner.of(identity).sign(jar, jar);
        System.out.println(JarVerifier.of(Trust.of(root)).verify(jar));
      }
      case "path" -> {
        X509Certificate leaf =
            CertificateBuilder.of("CN=Leaf", keys.getPublic())
                .issuedBy(root)
                .sign(keys.getPrivate());
        try {
          Trust.of(root).validate(leaf);
        } catch (VerificationException e) {
          System.out.println(e.reason() + ": " + e.getMessage());
        }
        Security.addProvider(new PoriferaProvider());
        System.out.println("once installed, a path of " + Trust.of(root).validate(leaf).size());
      }
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  private static InputStream zeros(long length) {
    return new InputStream() {
      private long left = length;

      @Override
      public int read() {
        return read(new byte[1], 0, 1) < 0 ? -1 : 0;
      }

      @Override
      public int read(byte[] out, int offset, int wanted) {
        int count = (int) Math.min(wanted, left);
        Arrays.fill(out, offset, offset + count, (byte) 0);
        left -= count;
        return count == 0 && wanted > 0 ? -1 : count;
      }
    };
  }
}
