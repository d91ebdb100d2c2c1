package org.porifera.hash;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.porifera.engine.core.Hasher;

/**
 * A function of one string of bytes. How the string is split between calls never matters.
 *
 * <pre>{@code
 * byte[] digest = Digest.sha3_256().update(header).update(Path.of("body.bin")).digest();
 * }</pre>
 *
 * @param <S> the type itself, so that calls chain
 */
public abstract sealed class Absorber<S extends Absorber<S>> extends HashState<S>
    permits Digest, Xof, Kmac, KmacXof, MuCalculator {
  Absorber(Hasher hasher) {
    super(hasher);
  }

  Absorber(Absorber<S> original) {
    super(original);
  }

  /** Adds one byte. */
  public final S update(byte in) {
    absorb(in);
    return self();
  }

  /** Adds a whole array. */
  public final S update(byte[] in) {
    return update(in, 0, in.length);
  }

  /** Adds a range of an array. */
  public final S update(byte[] in, int offset, int length) {
    absorb(in, offset, length);
    return self();
  }

  /** Consumes the remaining bytes of a heap, direct or read-only buffer. */
  public final S update(ByteBuffer in) {
    absorb(in);
    return self();
  }

  /**
   * Reads a stream to its end, and leaves it open.
   *
   * @throws IOException if reading fails. If some bytes had arrived, the state refuses all use
   *     until it is reset.
   */
  public final S update(InputStream in) throws IOException {
    absorb(in, Long.MAX_VALUE);
    return self();
  }

  /**
   * Reads a file of any size.
   *
   * @throws IOException as {@link #update(InputStream)}
   */
  public final S update(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return update(in);
    }
  }

  /** A stream whose bytes go into this state. Closing it has no effect. */
  public final OutputStream asOutputStream() {
    return new OutputStream() {
      @Override
      public void write(int in) {
        absorb((byte) in);
      }

      @Override
      public void write(byte[] in, int offset, int length) {
        absorb(in, offset, length);
      }
    };
  }
}
