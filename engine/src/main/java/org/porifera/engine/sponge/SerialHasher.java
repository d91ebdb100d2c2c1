package org.porifera.engine.sponge;

/** One sponge over a prepared prefix, the message, and a fixed trailer. */
public final class SerialHasher extends SpongeHasher {
  private static final byte[] NO_TRAILER = {};

  private final byte[] trailer;

  public SerialHasher(SpongeShape shape) {
    super(shape);
    this.trailer = NO_TRAILER;
  }

  SerialHasher(Sponge prefix, byte[] trailer) {
    super(prefix);
    this.trailer = trailer;
  }

  private SerialHasher(SerialHasher original) {
    super(original);
    this.trailer = original.trailer;
  }

  /** A hasher that has absorbed {@code prefix}, and returns to that state at each reset. */
  public static SerialHasher withPrefix(SpongeShape shape, byte[] prefix) {
    Sponge start = new Sponge(shape);
    start.absorb(prefix);
    return new SerialHasher(start, NO_TRAILER);
  }

  @Override
  public void update(byte in) {
    sponge.absorb(in);
  }

  @Override
  public void update(byte[] in, int offset, int length) {
    sponge.absorb(in, offset, length);
  }

  @Override
  void endMessage() {
    sponge.absorb(trailer);
    sponge.pad();
  }

  @Override
  public SerialHasher copy() {
    return new SerialHasher(this);
  }
}
