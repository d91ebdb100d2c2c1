package org.porifera.hash;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.porifera.engine.core.Wipe;
import org.porifera.engine.sponge.Sponge;

/**
 * The endless output of an extendable-output function. The sizes of the pieces never matter.
 *
 * <pre>{@code
 * XofReader reader = Xof.shake256().update(secret).finish();
 * byte[] key = reader.read(32);
 * byte[] nonce = reader.read(12);
 * reader.wipe();
 * }</pre>
 */
public final class XofReader {
  private final Sponge sponge;
  private boolean wiped;

  XofReader(Sponge sponge) {
    this.sponge = sponge;
  }

  /** Returns the next {@code length} bytes. */
  public byte[] read(int length) {
    byte[] out = Checks.newOutput(length);
    read(out);
    return out;
  }

  /** Fills an array. */
  public void read(byte[] out) {
    read(out, 0, out.length);
  }

  /** Fills a range of an array. */
  public void read(byte[] out, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, out.length);
    sponge().squeeze(out, offset, length);
  }

  /** Fills the rest of a buffer. */
  public void read(ByteBuffer out) {
    if (out.isReadOnly()) {
      throw new IllegalArgumentException("the buffer is read-only");
    }
    byte[] block = new byte[sponge().rateBytes()];
    while (out.hasRemaining()) {
      int length = Math.min(block.length, out.remaining());
      read(block, 0, length);
      out.put(block, 0, length);
    }
    Wipe.bytes(block);
  }

  /** An independent reader at the same place. */
  public XofReader copy() {
    return new XofReader(sponge().copy());
  }

  /** A stream that advances this reader. It never ends, so {@code readAllBytes} cannot work. */
  public InputStream asInputStream() {
    return new InputStream() {
      @Override
      public int read() {
        return sponge().squeezeByte() & 0xff;
      }

      @Override
      public int read(byte[] out, int offset, int length) {
        XofReader.this.read(out, offset, length);
        return length;
      }

      @Override
      public byte[] readAllBytes() throws IOException {
        throw new IOException("the output never ends: use readNBytes");
      }
    };
  }

  /** Overwrites the state. Any later use is an {@link IllegalStateException}. */
  public void wipe() {
    wiped = true;
    sponge.clear();
  }

  private Sponge sponge() {
    if (wiped) {
      throw new IllegalStateException("this reader has been wiped");
    }
    return sponge;
  }
}
