package org.porifera.engine.sponge;

import org.jspecify.annotations.Nullable;
import org.porifera.engine.core.Hasher;

/** A hash function whose result is squeezed from a sponge, and so may have any length. */
public abstract class SpongeHasher extends Hasher {
  /** The sponge that gives the result. */
  final Sponge sponge;

  /** Its state before the first byte of a message, or null if that is all zero. */
  private final @Nullable Sponge start;

  SpongeHasher(SpongeShape shape) {
    this.sponge = new Sponge(shape);
    this.start = null;
  }

  SpongeHasher(Sponge start) {
    this.sponge = start.copy();
    this.start = start;
  }

  SpongeHasher(SpongeHasher original) {
    this.sponge = original.sponge.copy();
    this.start = original.start == null ? null : original.start.copy();
  }

  /** Absorbs whatever follows the message, and pads. */
  abstract void endMessage();

  @Override
  public abstract SpongeHasher copy();

  @Override
  public final int blockBytes() {
    return sponge.rateBytes();
  }

  @Override
  public final void finish(byte[] out, int offset, int length) {
    endMessage();
    sponge.squeeze(out, offset, length);
    reset();
  }

  /** Hands out a sponge that is ready to be squeezed, then resets. */
  public final Sponge finishAsSponge() {
    endMessage();
    Sponge output = sponge.copy();
    reset();
    return output;
  }

  @Override
  public void reset() {
    if (start == null) {
      sponge.clear();
    } else {
      sponge.restore(start);
    }
  }

  @Override
  public final void wipe() {
    if (start != null) {
      start.clear();
    }
    reset();
  }
}
