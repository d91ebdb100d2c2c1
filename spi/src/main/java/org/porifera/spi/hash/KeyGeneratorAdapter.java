package org.porifera.spi.hash;

import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidParameterException;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.KeyGeneratorSpi;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.porifera.engine.core.Wipe;
import org.porifera.spi.Randomness;

/** The KeyGenerator of every MAC. */
public final class KeyGeneratorAdapter extends KeyGeneratorSpi {
  /** The JDK's minimum for HMAC: what works there must work with this provider first. */
  private static final int MIN_KEY_BITS = 40;

  private final MacAlgorithm algorithm;
  private int keyBits;
  private @Nullable SecureRandom random;

  public KeyGeneratorAdapter(MacAlgorithm algorithm) {
    this.algorithm = algorithm;
    this.keyBits = algorithm.keyBits;
  }

  @Override
  protected void engineInit(@Nullable SecureRandom random) {
    this.random = random;
  }

  @Override
  protected void engineInit(int keyBits, @Nullable SecureRandom random) {
    if (keyBits < MIN_KEY_BITS) {
      throw new InvalidParameterException(
          "a key has at least " + MIN_KEY_BITS + " bits, got " + keyBits);
    }
    this.keyBits = keyBits;
    this.random = random;
  }

  @Override
  protected void engineInit(AlgorithmParameterSpec params, @Nullable SecureRandom random)
      throws InvalidAlgorithmParameterException {
    throw new InvalidAlgorithmParameterException(
        "keys for " + algorithm.standardName() + " take a size, and no parameters");
  }

  @Override
  protected SecretKey engineGenerateKey() {
    byte[] secret = Randomness.draw(random, (keyBits - 1) / Byte.SIZE + 1);
    try {
      return new SecretKeySpec(secret, algorithm.standardName());
    } finally {
      Wipe.bytes(secret);
    }
  }
}
