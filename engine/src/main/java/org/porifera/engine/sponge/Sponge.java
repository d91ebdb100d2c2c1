package org.porifera.engine.sponge;

import static org.porifera.engine.core.KeccakConstants.WORDS;

import java.util.Arrays;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.KeccakP1600;

/**
 * FIPS 202, Algorithm 8: absorb, then {@link #pad}, then squeeze. Input goes straight into the
 * state, so there is no buffer to copy or wipe.
 */
public final class Sponge {
  private final SpongeShape shape;
  private final int rateBytes;
  private final long[] state = new long[WORDS];
  private final long[] scratch = new long[WORDS];

  /** Bytes of this block absorbed, in [0, rate), or squeezed, in [0, rate]. */
  private int position;

  public Sponge(SpongeShape shape) {
    this.shape = shape;
    this.rateBytes = shape.rateBytes();
  }

  public int rateBytes() {
    return rateBytes;
  }

  public void absorb(byte in) {
    xorByte(position++, in);
    if (position == rateBytes) {
      permute();
    }
  }

  public void absorb(byte[] in) {
    absorb(in, 0, in.length);
  }

  public void absorb(byte[] in, int offset, int length) {
    int end = offset + length;
    while (offset < end && (position & 7) != 0) {
      absorb(in[offset++]);
    }
    while (end - offset >= Long.BYTES) {
      int first = position >>> 3;
      int words = Math.min(rateBytes - position, end - offset) >>> 3;
      for (int i = 0; i < words; i++) {
        state[first + i] ^= Bytes.longLe(in, offset + 8 * i);
      }
      offset += 8 * words;
      position += 8 * words;
      if (position == rateBytes) {
        permute();
      }
    }
    while (offset < end) {
      absorb(in[offset++]);
    }
  }

  /** Absorbs zeros up to the end of the block: none at a block boundary. */
  public void fillBlock() {
    if (position != 0) {
      permute();
    }
  }

  /** Ends the input. */
  public void pad() {
    pad(shape.suffix());
  }

  void pad(int suffix) {
    xorByte(position, suffix);
    xorByte(rateBytes - 1, 0x80);
    permute();
  }

  public void squeeze(byte[] out, int offset, int length) {
    int end = offset + length;
    while (offset < end) {
      if (position == rateBytes) {
        permute();
      }
      int words = (position & 7) == 0 ? Math.min(rateBytes - position, end - offset) >>> 3 : 0;
      if (words == 0) {
        out[offset++] = squeezeByte();
      }
      int first = position >>> 3;
      for (int i = 0; i < words; i++) {
        Bytes.putLongLe(out, offset + 8 * i, state[first + i]);
      }
      offset += 8 * words;
      position += 8 * words;
    }
  }

  public byte squeezeByte() {
    if (position == rateBytes) {
      permute();
    }
    byte out = (byte) (state[position >>> 3] >>> (8 * (position & 7)));
    position++;
    return out;
  }

  public Sponge copy() {
    Sponge copy = new Sponge(shape);
    copy.restore(this);
    return copy;
  }

  /** Becomes equal to a sponge of the same shape, and keeps no trace of the present state. */
  public void restore(Sponge saved) {
    System.arraycopy(saved.state, 0, state, 0, WORDS);
    Arrays.fill(scratch, 0);
    position = saved.position;
  }

  /** Becomes a new sponge, and keeps no trace of the present state. */
  public void clear() {
    Arrays.fill(state, 0);
    Arrays.fill(scratch, 0);
    position = 0;
  }

  private void xorByte(int index, int value) {
    state[index >>> 3] ^= (value & 0xffL) << (8 * (index & 7));
  }

  private void permute() {
    KeccakP1600.permute(state, scratch, shape.rounds());
    position = 0;
  }
}
