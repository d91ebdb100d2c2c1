package org.porifera.interop.contract;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/** Input streams that are awkward. */
final class Streams {
  private Streams() {}

  /** Gives at most 100 bytes a read, and must not be closed. */
  static InputStream trickling(byte[] content) {
    return new ByteArrayInputStream(content) {
      @Override
      public synchronized int read(byte[] out, int offset, int length) {
        return super.read(out, offset, Math.min(length, 100));
      }

      @Override
      public void close() {
        throw new AssertionError("the stream belongs to the caller");
      }
    };
  }

  static InputStream failingAfter(byte[] content) throws IOException {
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    return new SequenceInputStream(new ByteArrayInputStream(content), closed);
  }
}
