package org.porifera.engine.mldsa;

import java.security.SignatureException;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.porifera.engine.core.Signing;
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
  public Signing signing(byte[] mu, byte @Nullable [] rnd, Backend backend) {
    return new Signing() {
      @Override
      public byte[] compute() throws SignatureException {

        try (Signer signer =
            new Signer(params, verifyingKey.aHat(backend), secrets(backend), backend)) {
          return signer.sign(encoded, rnd != null ? rnd : new byte[MlDsaParams.SEED_BYTES], mu);
        }
      }

      /** Verifying too finds a fault in the values that both computations share. */
      @Override
      public byte[] recompute(RandomGenerator order) throws SignatureException {
        byte[] signature = compute();
        if (!verifyingKey.verify(mu, signature, backend)) {
          Wipe.bytes(signature);
          throw Signing.fault("the signature does not verify");
        }
        return signature;
      }
    };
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

  SecretVectors secrets(Backend backend) {
    SecretVectors known = secrets;
    return known != null ? known : expandOnce(backend);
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
