package org.porifera.hash;

import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.PublicKey;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.mldsa.MlDsaParams;
import org.porifera.spi.signature.MessageFormat;

/**
 * The message representative mu of ML-DSA (FIPS 204, Algorithm 7, line 6), which needs no secret.
 * One machine can hash a message of any size, and another can sign the 64 bytes with the service
 * {@code ML-DSA-EXTERNAL-MU}. The result is an ordinary pure signature.
 *
 * <pre>{@code
 * byte[] mu = MuCalculator.of(publicKey, context).update(path).mu();
 * }</pre>
 */
public final class MuCalculator extends Absorber<MuCalculator> {
  private MuCalculator(Hasher hasher) {
    super(hasher);
  }

  private MuCalculator(MuCalculator original) {
    super(original);
  }

  /**
   * For a pure ML-DSA key of any provider, and a context of 0 to 255 bytes.
   *
   * @throws InvalidKeyException if the key is of another kind
   * @throws InvalidAlgorithmParameterException if the context is too long
   */
  public static MuCalculator of(PublicKey key, byte[] context)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    return new MuCalculator(MessageFormat.newMuHasher(key, context));
  }

  /** Returns the 64 bytes of mu for the message so far, and resets. */
  public byte[] mu() {
    return finishAsBytes(MlDsaParams.HASH_BYTES);
  }

  @Override
  public MuCalculator copy() {
    return new MuCalculator(this);
  }

  @Override
  MuCalculator self() {
    return this;
  }
}
