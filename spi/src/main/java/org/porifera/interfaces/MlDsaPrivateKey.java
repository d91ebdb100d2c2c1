package org.porifera.interfaces;

import java.security.InvalidKeyException;

/**
 * An ML-DSA private key, which has three PKCS#8 forms (RFC 9881, section 6). Keys that differ only
 * in form are equal.
 *
 * <pre>{@code
 * byte[] forJdk25 = ((MlDsaPrivateKey) key).withForm(MlDsaPrivateKey.Form.EXPANDED_KEY).getEncoded();
 * }</pre>
 */
@SuppressWarnings("serial")
public interface MlDsaPrivateKey extends PoriferaPrivateKey {
  /** What the encoding holds. */
  enum Form {
    /** The 32-byte seed: the smallest form, and the one that RFC 9881 recommends. */
    SEED,
    /** The key of FIPS 204: the only form that JDK 25's own provider reads. */
    EXPANDED_KEY,
    /** Both of them. */
    BOTH
  }

  /** The form that {@link #getEncoded} writes. */
  Form getForm();

  /**
   * A copy that is written in another form, to be destroyed separately.
   *
   * @throws InvalidKeyException if the form needs the seed, and this key has none
   */
  MlDsaPrivateKey withForm(Form form) throws InvalidKeyException;

  @Override
  MlDsaPrivateKey toPure();

  @Override
  MlDsaPrivateKey toPreHash();
}
