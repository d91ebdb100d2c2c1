package org.porifera.engine.core;

/** The running state of a hash function, keyed or not. */
public abstract class Hasher extends ByteSink {
  /** The size of the blocks in which input is processed: for a sponge, its rate. */
  public abstract int blockBytes();

  /** Writes the first {@code length} bytes of the result, then resets. */
  public abstract void finish(byte[] out, int offset, int length);

  public final byte[] finish(int length) {
    byte[] out = new byte[length];
    finish(out, 0, length);
    return out;
  }

  /** Forgets the message, but not the key or customization. */
  public abstract void reset();

  /** A state that shares nothing mutable with this one. */
  public abstract Hasher copy();

  /** Forgets the key too. The state must not be used again. */
  public void wipe() {
    reset();
  }
}
