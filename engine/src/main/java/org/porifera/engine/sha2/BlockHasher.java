package org.porifera.engine.sha2;

import java.util.Arrays;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.core.Wipe;

/** The buffering and padding that SHA-256 and SHA-512 share: FIPS 180-4, section 5.1. */
abstract class BlockHasher extends Hasher {
  private final byte[] block;
  private long messageBytes;

  BlockHasher(int blockBytes) {
    block = new byte[blockBytes];
  }

  BlockHasher(BlockHasher original) {
    block = original.block.clone();
    messageBytes = original.messageBytes;
  }

  abstract void compress(byte[] in, int offset);

  /** Writes all eight words of the state. */
  abstract void writeState(byte[] out);

  abstract void resetState();

  @Override
  public final int blockBytes() {
    return block.length;
  }

  @Override
  public final void update(byte[] in, int offset, int length) {
    while (length > 0) {
      int buffered = buffered();
      int taken = Math.min(length, block.length - buffered);
      if (taken == block.length) {
        compress(in, offset);
      } else {
        System.arraycopy(in, offset, block, buffered, taken);
        if (buffered + taken == block.length) {
          compress(block, 0);
        }
      }
      messageBytes += taken;
      offset += taken;
      length -= taken;
    }
  }

  @Override
  public final void finish(byte[] out, int offset, int length) {
    int buffered = buffered();
    block[buffered] = (byte) 0x80;
    Arrays.fill(block, buffered + 1, block.length, (byte) 0);
    if (buffered >= block.length - block.length / 8) {
      compress(block, 0);
      Wipe.bytes(block);
    }
    // SHA-512's length field has 64 more bits, which stay zero below 2^61 bytes.
    Bytes.putLongBe(block, block.length - Long.BYTES, Byte.SIZE * messageBytes);
    compress(block, 0);
    writeState(block);
    System.arraycopy(block, 0, out, offset, length);
    reset();
  }

  @Override
  public final void reset() {
    Wipe.bytes(block);
    messageBytes = 0;
    resetState();
  }

  private int buffered() {
    return (int) messageBytes & (block.length - 1);
  }
}
