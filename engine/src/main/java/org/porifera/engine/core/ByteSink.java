package org.porifera.engine.core;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes a message in pieces. Callers check ranges; how the message is split never matters. */
public abstract class ByteSink {
  private static final int STAGING_BYTES = 4096;

  private byte @Nullable [] staging;

  public abstract void update(byte[] in, int offset, int length);

  public final void update(byte[] in) {
    update(in, 0, in.length);
  }

  public void update(byte in) {
    byte[] one = staging(1);
    one[0] = in;
    update(one, 0, 1);
    one[0] = 0;
  }

  /** Consumes the remaining bytes of a heap, direct or read-only buffer. */
  public final void update(ByteBuffer in) {
    if (in.hasArray()) {
      update(in.array(), in.arrayOffset() + in.position(), in.remaining());
      in.position(in.limit());
      return;
    }
    int used = Math.min(in.remaining(), STAGING_BYTES);
    byte[] piece = staging(used);
    try {
      while (in.hasRemaining()) {
        int length = Math.min(in.remaining(), used);
        in.get(piece, 0, length);
        update(piece, 0, length);
      }
    } finally {
      Arrays.fill(piece, 0, used, (byte) 0);
    }
  }

  private byte[] staging(int length) {
    if (staging == null || staging.length < length) {
      staging = new byte[length == 1 ? 1 : STAGING_BYTES];
    }
    return staging;
  }
}
