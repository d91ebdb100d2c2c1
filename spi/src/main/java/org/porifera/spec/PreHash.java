package org.porifera.spec;

import org.porifera.engine.hash.HashFunction;

/**
 * The functions that FIPS 204 and FIPS 205 approve for pre-hashing.
 *
 * <pre>{@code
 * signature.setParameter(SigningParameterSpec.DEFAULT.withPreHash(PreHash.SHA3_512));
 * }</pre>
 *
 * <p>A signature is only as strong as the digest's collision resistance, which is half its length.
 */
public enum PreHash {
  SHA_224(HashFunction.SHA_224),
  SHA_256(HashFunction.SHA_256),
  SHA_384(HashFunction.SHA_384),
  SHA_512(HashFunction.SHA_512),
  SHA_512_224(HashFunction.SHA_512_224),
  SHA_512_256(HashFunction.SHA_512_256),
  SHA3_224(HashFunction.SHA3_224),
  SHA3_256(HashFunction.SHA3_256),
  SHA3_384(HashFunction.SHA3_384),
  SHA3_512(HashFunction.SHA3_512),
  SHAKE128(HashFunction.SHAKE128),
  SHAKE256(HashFunction.SHAKE256);

  private final HashFunction function;

  PreHash(HashFunction function) {
    this.function = function;
  }

  /** The name of the {@code MessageDigest} that computes it. */
  public String standardName() {
    return function.standardName();
  }

  /** The length of the digest: for SHAKE128 32 bytes, and for SHAKE256 64. */
  public int digestBytes() {
    return function.outputBytes();
  }
}
