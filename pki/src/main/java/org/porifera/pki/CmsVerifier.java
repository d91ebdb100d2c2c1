package org.porifera.pki;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.porifera.pki.VerificationException.Reason;

/**
 * Verifies CMS SignedData, in DER or BER, whose content is of type {@code id-data}. A message is
 * valid if at least one signer is trusted, and no signature that can be checked is wrong.
 *
 * <pre>{@code
 * CmsVerifier verifier = CmsVerifier.of(Trust.of(root));
 * byte[] content = verifier.verify(message).content().orElseThrow();
 * List<Signer> signers = verifier.verifyDetached(signature, in).signers();
 * }</pre>
 */
public final class CmsVerifier {
  private final Trust trust;

  private CmsVerifier(Trust trust) {
    this.trust = trust;
  }

  /** A verifier on these terms. */
  public static CmsVerifier of(Trust trust) {
    return new CmsVerifier(Objects.requireNonNull(trust, "trust"));
  }

  /**
   * Verifies a message that holds its content.
   *
   * @throws VerificationException if it is not valid, for whatever reason
   */
  public Verified verify(byte[] message) throws VerificationException {
    CmsCheck check = CmsCheck.ofMessage(message, trust);
    byte[] content = check.content();
    if (content == null && check.hasSigners()) {
      throw new VerificationException(
          Reason.MALFORMED, "the signature is detached: verify it together with its content");
    }
    return check.run(content == null ? new byte[0] : content).conclude(content);
  }

  /**
   * Verifies a message against content, which is read to its end and not closed. Trust nothing that
   * was read before this returns.
   *
   * @throws VerificationException if it is not valid, or holds content of its own
   * @throws IOException if the content cannot be read
   */
  public Verified verifyDetached(byte[] message, InputStream content)
      throws VerificationException, IOException {
    CmsCheck check = CmsCheck.ofMessage(message, trust);
    if (check.content() != null) {
      throw new VerificationException(
          Reason.MALFORMED, "the signature is not detached: it holds content of its own");
    }
    return check.run(content).conclude(null);
  }
}
