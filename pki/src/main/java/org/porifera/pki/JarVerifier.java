package org.porifera.pki;

import java.io.IOException;
import java.nio.file.Path;
import org.porifera.pki.VerificationException.Reason;
import org.porifera.pki.format.FormatException;
import org.porifera.pki.format.ZipReader;

/**
 * Verifies a signed JAR, with any algorithm and on any JDK. A JAR is valid if one trusted signer
 * covers every file and the whole manifest, nothing signed is altered or missing, and the archive
 * can be read in only one way. Certificates that restrict their purpose must allow code signing.
 *
 * <pre>{@code
 * Trust trust = Trust.of(root).requirePostQuantum();
 * List<Signer> signers = JarVerifier.of(trust).verify(Path.of("app.jar")).signers();
 * }</pre>
 *
 * <p>The result is about the file as it was read: keep others from writing to it until it is used.
 */
public final class JarVerifier {
  private final Trust trust;

  private JarVerifier(Trust trust) {
    this.trust = trust;
  }

  /** A verifier on these terms. */
  public static JarVerifier of(Trust trust) {
    return new JarVerifier(trust.requirePurpose(KeyPurpose.CODE_SIGNING));
  }

  /**
   * Verifies the whole file.
   *
   * @throws VerificationException if it is not valid, for whatever reason
   * @throws IOException if it cannot be read
   */
  public Verified verify(Path jar) throws VerificationException, IOException {
    try (ZipReader zip = ZipReader.open(jar)) {
      JarLayout layout = new JarLayout(zip);
      if (layout.signatures().isEmpty()) {
        throw new VerificationException(
            Reason.NOT_SIGNED,
            "the JAR is not signed: META-INF has no signature file with a block");
      }
      JarCheck check = new JarCheck(zip, layout);
      Verified verified = check.checkSignatures(trust).conclude(null);
      check.checkEntries();
      return verified;
    } catch (FormatException e) {
      throw VerificationException.of(e);
    }
  }
}
