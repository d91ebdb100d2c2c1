package org.porifera.interop.contract;

import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;
import javax.crypto.SecretKey;

/** Another provider's key, so careless that it hands out its own array. */
@SuppressWarnings("serial")
abstract class ForeignKey implements Key {
  private final String format;
  private final byte[] encoded;

  private ForeignKey(String format, byte[] encoded) {
    this.format = encoded == null ? null : format;
    this.encoded = encoded;
  }

  @Override
  public String getAlgorithm() {
    return "foreign";
  }

  @Override
  public String getFormat() {
    return format;
  }

  @Override
  public byte[] getEncoded() {
    return encoded;
  }

  static final class Public extends ForeignKey implements PublicKey {
    Public(byte[] encoded) {
      super("X.509", encoded);
    }
  }

  static final class Private extends ForeignKey implements PrivateKey {
    Private(byte[] encoded) {
      super("PKCS#8", encoded);
    }
  }

  static final class Secret extends ForeignKey implements SecretKey {
    Secret(byte[] encoded) {
      super("RAW", encoded);
    }
  }
}
