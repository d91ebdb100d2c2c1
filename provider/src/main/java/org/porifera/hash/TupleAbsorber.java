package org.porifera.hash;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.sponge.Sp800185;

/**
 * A function of a sequence of strings. Each call adds one element, so {@code ("ab", "c")} and
 * {@code ("a", "bc")} differ. An element's length is hashed first, so a streamed one must declare
 * it.
 *
 * <pre>{@code
 * byte[] id = TupleHash.tupleHash128(32, purpose).add(name).add(Path.of("content.bin")).digest();
 * }</pre>
 *
 * @param <S> the type itself, so that calls chain
 */
public abstract sealed class TupleAbsorber<S extends TupleAbsorber<S>> extends HashState<S>
    permits TupleHash, TupleXof {
  /** Its length in bits must fit a long. */
  private static final long MAX_ELEMENT_BYTES = Long.MAX_VALUE / Byte.SIZE;

  /** The value of {@link #length} at which the last element is complete. */
  private long elementEnd;

  TupleAbsorber(Hasher hasher) {
    super(hasher);
  }

  TupleAbsorber(TupleAbsorber<S> original) {
    super(original);
    this.elementEnd = original.elementEnd;
  }

  /** Adds a whole array as one element. */
  public final S add(byte[] element) {
    return add(element, 0, element.length);
  }

  /** Adds a range of an array as one element. */
  public final S add(byte[] in, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, in.length);
    begin(length);
    absorb(in, offset, length);
    return self();
  }

  /** Consumes the remaining bytes of a buffer as one element. */
  public final S add(ByteBuffer element) {
    begin(element.remaining());
    absorb(element);
    return self();
  }

  /**
   * Adds the next {@code length} bytes of a stream as one element, and leaves the stream open.
   *
   * @throws IOException if reading fails or ends early. The state then refuses all use until it is
   *     reset.
   */
  public final S add(InputStream in, long length) throws IOException {
    Objects.requireNonNull(in, "in");
    begin(length);
    long read = absorb(in, length);
    if (read < length) {
      throw new EOFException("expected an element of " + length + " bytes, got " + read);
    }
    return self();
  }

  /**
   * Adds a file as one element.
   *
   * @throws IOException as {@link #add(InputStream, long)}, or if the file is longer than its size
   *     says
   */
  public final S add(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      add(in, Files.size(file));
      if (in.read() >= 0) {
        elementEnd++;
        throw new IOException(file + " holds more bytes than its size says");
      }
      return self();
    }
  }

  /**
   * Begins an element. The state refuses all other use until exactly {@code length} bytes are
   * written.
   */
  public final OutputStream addAsOutputStream(long length) {
    begin(length);
    long end = elementEnd;
    long message = generation();
    return new OutputStream() {
      @Override
      public void write(int in) throws IOException {
        checkRoom(1);
        absorb((byte) in);
      }

      @Override
      public void write(byte[] in, int offset, int count) throws IOException {
        checkRoom(count);
        absorb(in, offset, count);
      }

      private void checkRoom(int count) throws IOException {
        if (message != generation() || (count > 0 && count > end - length())) {
          throw new IOException(
              "the element was declared with "
                  + length
                  + " bytes, and cannot take "
                  + count
                  + " more");
        }
      }
    };
  }

  final S addAll(byte[][] elements) {
    for (byte[] element : List.of(elements)) { // refuses a null before any is added
      add(element);
    }
    return self();
  }

  private void begin(long length) {
    if (length < 0 || length > MAX_ELEMENT_BYTES) {
      throw new IllegalArgumentException("an element has 0 to 2^60 - 1 bytes, got " + length);
    }
    ready().update(Sp800185.stringHeader(length));
    elementEnd += length;
  }

  @Override
  final Hasher ready() {
    Hasher hasher = super.ready();
    if (length() != elementEnd) {
      throw new IllegalStateException("the last element is incomplete; complete it, or reset");
    }
    return hasher;
  }

  @Override
  final void startMessage() {
    super.startMessage();
    elementEnd = 0;
  }
}
