package org.porifera.interfaces;

import java.security.PrivateKey;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Optional;

/**
 * An ML-DSA or SLH-DSA private key. After {@link #destroy}, whatever needs the secret fails:
 * services with their checked exception, and the key's own methods with an {@link
 * IllegalStateException}.
 *
 * <pre>{@code
 * var key = (PoriferaPrivateKey) pair.getPrivate();
 * PublicKey publicKey = key.getPublicKey();
 * key.destroy();
 * }</pre>
 */
@SuppressWarnings("serial")
public interface PoriferaPrivateKey extends PoriferaKey, PrivateKey {
  @Override
  AlgorithmParameterSpec getParams();

  /** The other half of the pair. */
  PoriferaPublicKey getPublicKey();

  /**
   * A copy of the {@linkplain org.porifera.spec.SeedKeySpec seed}. It is empty only for an ML-DSA
   * key that was imported in expanded form.
   */
  Optional<byte[]> getSeed();

  /** A copy bound to pure use, to be destroyed separately. */
  PoriferaPrivateKey toPure();

  /** A copy bound to pre-hash use, to be destroyed separately. */
  PoriferaPrivateKey toPreHash();

  /** Waits for signatures in progress, then wipes the secret and all that was derived from it. */
  @Override
  void destroy();
}
