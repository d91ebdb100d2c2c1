package org.porifera.pki;

import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.porifera.pki.format.Asn1;

/**
 * Whom a verifier trusts, and on what terms. Nothing else is trusted, not the JDK's own roots
 * either, and nothing is fetched from the network.
 *
 * <pre>{@code
 * Trust trust = Trust.of(root).requirePostQuantum();
 * List<X509Certificate> path = trust.validate(certificate);
 * }</pre>
 *
 * <p>An anchor is trusted as a signer itself, and as an issuer only if it is a CA. Its validity,
 * usages and constraints apply like those of any certificate on the path.
 */
public final class Trust {
  /** For checking that signatures are intact, whoever made them. */
  static final Trust NOBODY = new Trust(List.of(), List.of(), List.of(), List.of(), null, false);

  final List<X509Certificate> anchors;
  final List<X509Certificate> certificates;
  final List<X509CRL> crls;
  final List<KeyPurpose> purposes;
  final @Nullable Instant time;
  final boolean postQuantum;

  private Trust(
      List<X509Certificate> anchors,
      List<X509Certificate> certificates,
      List<X509CRL> crls,
      List<KeyPurpose> purposes,
      @Nullable Instant time,
      boolean postQuantum) {
    this.anchors = anchors;
    this.certificates = certificates;
    this.crls = crls;
    this.purposes = purposes;
    this.time = time;
    this.postQuantum = postQuantum;
  }

  /** Trusts one or more anchors. */
  public static Trust of(X509Certificate... anchors) {
    return of(List.of(anchors));
  }

  /**
   * Trusts one or more anchors.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Trust of(Collection<X509Certificate> anchors) {
    if (anchors.isEmpty()) {
      throw new IllegalArgumentException("nothing can be verified without a trust anchor");
    }
    return new Trust(List.copyOf(anchors), List.of(), List.of(), List.of(), null, false);
  }

  /** Adds certificates that a message may lack: intermediates or signers. They are not trusted. */
  public Trust withCertificates(Collection<X509Certificate> more) {
    return new Trust(anchors, join(certificates, more), crls, purposes, time, postQuantum);
  }

  /**
   * Refuses the certificates on these lists. The lists can only deny, and are taken as given: their
   * signatures, their age and whether one is missing are not checked.
   */
  public Trust withCrls(Collection<X509CRL> more) {
    return new Trust(anchors, certificates, join(crls, more), purposes, time, postQuantum);
  }

  /** Judges validity at this time, in place of the time of each verification. */
  public Trust at(Instant time) {
    return new Trust(anchors, certificates, crls, purposes, Asn1.checkTime(time), postQuantum);
  }

  /** Demands a purpose of each certificate on the path that has an extended key usage. */
  public Trust requirePurpose(KeyPurpose purpose) {
    return new Trust(
        anchors, certificates, crls, join(purposes, List.of(purpose)), time, postQuantum);
  }

  /**
   * Counts a signer only if every key from it to the anchor is post-quantum. Stripping that
   * signature from beside a classical one then fails.
   */
  public Trust requirePostQuantum() {
    return new Trust(anchors, certificates, crls, purposes, time, true);
  }

  /**
   * Returns the path from a certificate to an anchor, both included.
   *
   * @throws VerificationException if there is no valid one
   */
  public List<X509Certificate> validate(X509Certificate certificate) throws VerificationException {
    return new PathFinder(this, List.of()).find(certificate);
  }

  private static <T> List<T> join(List<T> first, Collection<T> second) {
    return Stream.concat(first.stream(), List.copyOf(second).stream()).toList();
  }
}
