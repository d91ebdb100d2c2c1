package org.porifera.interop.vectors;

import java.nio.ByteBuffer;
import java.security.SecureRandom;

/** Gives out the bytes it was made with, and fails if asked for more. */
public final class FixedRandom extends SecureRandom {
  private static final long serialVersionUID = 1;

  private final transient ByteBuffer remaining;

  public FixedRandom(byte[] bytes) {
    this.remaining = ByteBuffer.wrap(bytes);
  }

  @Override
  public void nextBytes(byte[] out) {
    remaining.get(out);
  }
}
