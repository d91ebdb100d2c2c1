package org.porifera.pki;

import java.security.cert.X509Certificate;
import java.util.List;

/**
 * A signer whose signature is right, and whom the caller trusts.
 *
 * <pre>{@code
 * for (Signer signer : verified.signers()) {
 *   System.out.println(signer.certificate().getSubjectX500Principal() + " " + signer.algorithm());
 * }
 * }</pre>
 */
public final class Signer {
  private final List<X509Certificate> path;
  private final SignatureAlgorithm algorithm;
  private final boolean timestamp;

  Signer(List<X509Certificate> path, SignatureAlgorithm algorithm, boolean timestamp) {
    this.path = List.copyOf(path);
    this.algorithm = algorithm;
    this.timestamp = timestamp;
  }

  /** The signer's own certificate. */
  public X509Certificate certificate() {
    return path.get(0);
  }

  /** From the signer's certificate to the trust anchor, both included. */
  public List<X509Certificate> path() {
    return path;
  }

  /** What the signer signed with. */
  public SignatureAlgorithm algorithm() {
    return algorithm;
  }

  /**
   * Whether a timestamp token is attached. It was not checked and had no part in the result: anyone
   * can attach one.
   */
  public boolean hasUncheckedTimestamp() {
    return timestamp;
  }

  @Override
  public String toString() {
    return certificate().getSubjectX500Principal() + " (" + algorithm + ")";
  }
}
