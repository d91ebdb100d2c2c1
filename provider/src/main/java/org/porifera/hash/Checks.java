package org.porifera.hash;

import org.porifera.engine.sponge.Sp800185;

/** The argument checks of this package. */
final class Checks {
  private Checks() {}

  static int atLeast(String what, int value, int min) {
    atLeast(what, (long) value, min);
    return value;
  }

  static void atLeast(String what, long value, long min) {
    if (value < min) {
      throw new IllegalArgumentException(what + " must be at least " + min + ", got " + value);
    }
  }

  /** Zero would select the XOF form of a function of SP 800-185. */
  static int digestBytes(int outputBytes) {
    return atLeast("the output length", outputBytes, 1);
  }

  static int tagBytes(int tagBytes) {
    return atLeast("the tag length", tagBytes, Sp800185.MIN_TAG_BYTES);
  }
}
