package org.porifera.spec;

import java.security.spec.EncodedKeySpec;

/**
 * A public or private key as FIPS 204 or FIPS 205 encodes it, with no ASN.1 around it. For an
 * ML-DSA private key that is the expanded form; {@link SeedKeySpec} takes the seed.
 *
 * <pre>{@code
 * PublicKey key = factory.generatePublic(new RawKeySpec(ParameterSet.ML_DSA_65, bytes));
 * }</pre>
 */
public final class RawKeySpec extends EncodedKeySpec {
  private final ParameterSet parameterSet;

  /** Copies the bytes. The key factory checks them. */
  public RawKeySpec(ParameterSet parameterSet, byte[] rawKey) {
    super(rawKey, parameterSet.family());
    this.parameterSet = parameterSet;
  }

  /** The set, which raw bytes do not tell. */
  public ParameterSet getParameterSet() {
    return parameterSet;
  }

  /** Returns {@code RAW}. */
  @Override
  public String getFormat() {
    return "RAW";
  }
}
