package org.porifera.spi;

import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** Draws random bytes from the caller's source, or else from the platform's default. */
public final class Randomness {
  private Randomness() {}

  public static byte[] draw(@Nullable SecureRandom source, int length) {
    byte[] bytes = new byte[length];
    (source != null ? source : platformSource()).nextBytes(bytes);
    return bytes;
  }

  public static SecureRandom platformSource() {
    return Default.SOURCE;
  }

  /** Made at first need, since that walks the list of providers. */
  private static final class Default {
    static final SecureRandom SOURCE = new SecureRandom();
  }
}
