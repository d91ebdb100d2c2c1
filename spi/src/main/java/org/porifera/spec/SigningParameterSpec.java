package org.porifera.spec;

import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Options of an ML-DSA or SLH-DSA signature. Signer and verifier must agree on all of them, except
 * on {@link #deterministic}.
 *
 * <pre>{@code
 * signature.setParameter(SigningParameterSpec.DEFAULT.withContext(context).deterministic());
 * }</pre>
 *
 * <p>They may be set before or after {@code init}, but not within a message, and stay until
 * replaced.
 */
public final class SigningParameterSpec implements AlgorithmParameterSpec {
  /** Hedged, with an empty context, and for a pre-hash key the function that its OID names. */
  public static final SigningParameterSpec DEFAULT =
      new SigningParameterSpec(new byte[0], false, null, false, false);

  private final byte[] context;
  private final boolean deterministic;
  private final @Nullable PreHash preHash;
  private final boolean digestInput;
  private final boolean raw;

  private SigningParameterSpec(
      byte[] context,
      boolean deterministic,
      @Nullable PreHash preHash,
      boolean digestInput,
      boolean raw) {
    this.context = context;
    this.deterministic = deterministic;
    this.preHash = preHash;
    this.digestInput = digestInput;
    this.raw = raw;
  }

  /** Binds the signature to a purpose, named by 0 to 255 bytes. */
  public SigningParameterSpec withContext(byte[] context) {
    return new SigningParameterSpec(context.clone(), deterministic, preHash, digestInput, raw);
  }

  /**
   * Draws no randomness. That gives up the default's protection from fault and side-channel
   * attacks.
   */
  public SigningParameterSpec deterministic() {
    return new SigningParameterSpec(context, true, preHash, digestInput, raw);
  }

  /**
   * For the Hash services: another pre-hash function. No OID describes the result, so it does not
   * belong in a certificate.
   */
  public SigningParameterSpec withPreHash(PreHash preHash) {
    return new SigningParameterSpec(
        context, deterministic, Objects.requireNonNull(preHash, "preHash"), digestInput, raw);
  }

  /**
   * For the Hash services: the input is not the message but its digest, of exactly the right
   * length.
   */
  public SigningParameterSpec digestInput() {
    return new SigningParameterSpec(context, deterministic, preHash, true, raw);
  }

  /**
   * For the pure services: the standards' internal function, with no domain separator and no
   * context. <b>Whoever chooses a raw message can obtain a pure or pre-hash signature for any
   * context.</b> Use it only for test vectors and for older firmware formats, with a key that signs
   * nothing else.
   */
  public SigningParameterSpec raw() {
    return new SigningParameterSpec(context, deterministic, preHash, digestInput, true);
  }

  /** A copy of the context. */
  public byte[] contextBytes() {
    return context.clone();
  }

  /**
   * A copy of the context, for Bouncy Castle, which finds this method by its name and reads nothing
   * else.
   *
   * @throws IllegalStateException if other options change what is signed. That makes Bouncy Castle
   *     refuse these parameters, where it would otherwise sign something else without a word.
   */
  public byte[] getContext() {
    if (raw || digestInput || preHash != null) {
      throw new IllegalStateException("only Porifera understands these parameters: " + this);
    }
    return contextBytes();
  }

  /** Whether {@link #deterministic} was chosen. */
  public boolean isDeterministic() {
    return deterministic;
  }

  /** The function given to {@link #withPreHash}, if any. */
  public Optional<PreHash> getPreHash() {
    return Optional.ofNullable(preHash);
  }

  /** Whether {@link #digestInput} was chosen. */
  public boolean isDigestInput() {
    return digestInput;
  }

  /** Whether {@link #raw} was chosen. */
  public boolean isRaw() {
    return raw;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SigningParameterSpec that
        && Arrays.equals(context, that.context)
        && deterministic == that.deterministic
        && preHash == that.preHash
        && digestInput == that.digestInput
        && raw == that.raw;
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(context), deterministic, preHash, digestInput, raw);
  }

  @Override
  public String toString() {
    return (deterministic ? "deterministic" : "hedged")
        + ", context of "
        + context.length
        + " bytes"
        + (preHash == null ? "" : ", pre-hash " + preHash.standardName())
        + (digestInput ? ", digest input" : "")
        + (raw ? ", raw" : "");
  }
}
