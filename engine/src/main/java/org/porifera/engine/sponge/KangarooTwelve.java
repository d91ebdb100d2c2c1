package org.porifera.engine.sponge;

import org.porifera.engine.core.Bytes;
import org.porifera.engine.lanes.Backend;

/** KT128 and KT256: RFC 9861, section 3. */
public final class KangarooTwelve extends SpongeHasher {
  private static final int CHUNK_BYTES = 8192;
  private static final int SINGLE_NODE_DOMAIN = 0x07;
  private static final int LEAF_DOMAIN = 0x0b;
  private static final int FINAL_NODE_DOMAIN = 0x06;
  private static final byte[] AFTER_FIRST_CHUNK = {3, 0, 0, 0, 0, 0, 0, 0};
  private static final byte[] AFTER_LEAF_COUNT = {-1, -1};

  /** C || length_encode(|C|), which follows every message. */
  private final byte[] trailer;

  private final Leaves leaves;

  /** The first chunk goes into the final node itself. */
  private int firstChunkBytes;

  private boolean hasLeaves;

  public KangarooTwelve(Backend backend, int strengthBits, byte[] customization) {
    super(SpongeShape.turboShake(strengthBits, FINAL_NODE_DOMAIN));
    trailer = Bytes.concat(customization, lengthEncode(customization.length));
    leaves = new Leaves(backend, SpongeShape.turboShake(strengthBits, LEAF_DOMAIN), CHUNK_BYTES);
  }

  private KangarooTwelve(KangarooTwelve original) {
    super(original);
    trailer = original.trailer;
    leaves = original.leaves.copy();
    firstChunkBytes = original.firstChunkBytes;
    hasLeaves = original.hasLeaves;
  }

  @Override
  public void update(byte[] in, int offset, int length) {
    int head = Math.min(length, CHUNK_BYTES - firstChunkBytes);
    sponge.absorb(in, offset, head);
    firstChunkBytes += head;
    if (length > head) {
      if (!hasLeaves) {
        sponge.absorb(AFTER_FIRST_CHUNK);
        hasLeaves = true;
      }
      leaves.update(in, offset + head, length - head, sponge);
    }
  }

  @Override
  void endMessage() {
    update(trailer);
    if (hasLeaves) {
      sponge.absorb(lengthEncode(leaves.finish(sponge)));
      sponge.absorb(AFTER_LEAF_COUNT);
      sponge.pad();
    } else {
      sponge.pad(SINGLE_NODE_DOMAIN);
    }
  }

  @Override
  public void reset() {
    super.reset();
    if (hasLeaves) {
      leaves.reset();
    }
    firstChunkBytes = 0;
    hasLeaves = false;
  }

  @Override
  public KangarooTwelve copy() {
    return new KangarooTwelve(this);
  }

  /** Section 3.3. Unlike right_encode, it gives zero no digits. */
  private static byte[] lengthEncode(long value) {
    byte[] digits = Sp800185.digits(value, 0);
    return Bytes.concat(digits, new byte[] {(byte) digits.length});
  }
}
