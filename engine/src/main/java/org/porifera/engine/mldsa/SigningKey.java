package org.porifera.engine.mldsa;

import java.security.SignatureException;
import org.jspecify.annotations.Nullable;
import org.porifera.engine.core.Wipe;
import org.porifera.engine.lanes.Backend;

/**
 * A consistent ML-DSA private key, as {@link KeyGeneration} makes it. Its NTT-domain values are
 * computed once, at the first signature. The owner keeps {@link #wipe} apart from all other calls.
 */
public final class SigningKey {
  private final MlDsaParams params;
  private final byte[] encoded;
  private final VerifyingKey verifyingKey;
  private volatile @Nullable SecretVectors secrets;

  SigningKey(MlDsaParams params, byte[] encoded, VerifyingKey verifyingKey) {
    this.params = params;
    this.encoded = encoded;
    this.verifyingKey = verifyingKey;
  }

  public VerifyingKey verifyingKey() {
    return verifyingKey;
  }

  /** FIPS 204, Algorithm 24 (skEncode). */
  public byte[] encoded() {
    return encoded.clone();
  }

  /**
   * Algorithm 7 (ML-DSA.Sign_internal), given mu.
   *
   * @param rnd 32 random bytes, or null for the deterministic variant
   */
  public byte[] sign(byte[] mu, byte @Nullable [] rnd, Backend backend) throws SignatureException {
    SecretVectors known = secrets;
    SecretVectors vectors = known != null ? known : expandOnce(backend);
    try (Signer signer = new Signer(params, verifyingKey.aHat(backend), vectors, backend)) {
      return signer.sign(encoded, rnd != null ? rnd : new byte[MlDsaParams.SEED_BYTES], mu);
    }
  }

  /** The same key, with secrets that are wiped separately. */
  public SigningKey copy() {
    return new SigningKey(params, encoded.clone(), verifyingKey);
  }

  public synchronized void wipe() {
    Wipe.bytes(encoded);
    SecretVectors known = secrets;
    if (known != null) {
      known.wipe();
    }
  }

  private synchronized SecretVectors expandOnce(Backend backend) {
    SecretVectors result = secrets;
    if (result == null) {
      result = new SecretVectors(params, encoded, backend.ring());
      secrets = result;
    }
    return result;
  }
}
