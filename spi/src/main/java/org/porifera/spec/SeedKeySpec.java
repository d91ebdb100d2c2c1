package org.porifera.spec;

import java.security.spec.KeySpec;
import java.util.Objects;

/**
 * The seed that a key pair is generated from: for ML-DSA 32 bytes, and for SLH-DSA SK.seed ||
 * SK.prf || PK.seed.
 *
 * <pre>{@code
 * var key = (PoriferaPrivateKey) factory.generatePrivate(new SeedKeySpec(ParameterSet.ML_DSA_65, seed));
 * PublicKey publicKey = key.getPublicKey();
 * }</pre>
 */
public final class SeedKeySpec implements KeySpec {
  private final ParameterSet parameterSet;
  private final byte[] seed;

  /** Copies the seed. The key factory checks its length. */
  public SeedKeySpec(ParameterSet parameterSet, byte[] seed) {
    this.parameterSet = Objects.requireNonNull(parameterSet, "parameterSet");
    this.seed = seed.clone();
  }

  /** The set, which a seed does not tell. */
  public ParameterSet getParameterSet() {
    return parameterSet;
  }

  /** A copy of the seed, for the caller to wipe. */
  public byte[] getSeed() {
    return seed.clone();
  }
}
