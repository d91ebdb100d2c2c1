package org.porifera.hash;

import org.porifera.engine.sponge.Sp800185;

/** The argument checks of this package. */
final class Checks {
  /** The largest array that every JVM allows. */
  static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 8;

  private Checks() {}

  static int positive(String what, int value) {
    return length(what, value, 1);
  }

  /** Made before any input is taken, so that a failure leaves the state as it was. */
  static byte[] newOutput(int outputBytes) {
    return new byte[length("the output length", outputBytes, 0)];
  }

  /** Zero would select the XOF form of a function of SP 800-185. */
  static int digestBytes(int outputBytes) {
    return positive("the output length", outputBytes);
  }

  static int tagBytes(int tagBytes) {
    return length("the tag length", tagBytes, Sp800185.MIN_TAG_BYTES);
  }

  private static int length(String what, int value, int min) {
    if (value < min || value > MAX_ARRAY_BYTES) {
      throw new IllegalArgumentException(
          what + " must be at least " + min + " and at most " + MAX_ARRAY_BYTES + ", got " + value);
    }
    return value;
  }
}
