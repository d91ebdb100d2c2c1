package org.porifera.interop.vectors;

/** The inputs that the standards' examples use. */
final class Patterns {
  private Patterns() {}

  /** RFC 9861's {@code ptn(n)}: byte i is i mod 251. */
  static byte[] counting(int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) (i % 251);
    }
    return bytes;
  }
}
