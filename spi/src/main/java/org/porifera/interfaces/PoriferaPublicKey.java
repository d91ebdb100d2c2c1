package org.porifera.interfaces;

import java.security.PublicKey;
import java.security.spec.AlgorithmParameterSpec;

/**
 * An ML-DSA or SLH-DSA public key.
 *
 * <pre>{@code
 * verifier.initVerify(((PoriferaPublicKey) key).toPreHash());
 * }</pre>
 */
@SuppressWarnings("serial")
public interface PoriferaPublicKey extends PoriferaKey, PublicKey {
  @Override
  AlgorithmParameterSpec getParams();

  /** The same key, bound to pure use. */
  PoriferaPublicKey toPure();

  /** The same key, bound to pre-hash use. */
  PoriferaPublicKey toPreHash();
}
