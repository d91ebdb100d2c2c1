package org.porifera.engine.core;

import java.io.ByteArrayOutputStream;

/** Bytes that can be read more than once. It must give the same ones each time, or throw. */
@FunctionalInterface
public interface Message {
  void writeTo(ByteSink sink);

  /** The whole of a short message. */
  default byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writeTo(
        new ByteSink() {
          @Override
          public void update(byte[] in, int offset, int length) {
            bytes.write(in, offset, length);
          }
        });
    return bytes.toByteArray();
  }
}
