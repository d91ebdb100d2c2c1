package org.porifera.engine.mldsa;

import java.util.Arrays;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.lanes.KeccakLanes;
import org.porifera.engine.sponge.SpongeShape;

/** SHAKE streams of one seed, each followed by its own two bytes, squeezed side by side. */
final class Streams {
  private final SpongeShape shape;
  private final int count;
  private final KeccakLanes lanes;

  Streams(Backend backend, SpongeShape shape, int count) {
    this.shape = shape;
    this.count = count;
    this.lanes = new KeccakLanes(backend, count, shape.rounds());
  }

  int blockBytes() {
    return shape.rateBytes();
  }

  /** Starts all streams from the first {@code seedBytes} of {@code seed}: a multiple of 8. */
  void start(byte[] seed, int seedBytes) {
    long[][] rows = lanes.rows();
    for (int word = 0; word < rows.length; word++) {
      int offset = Long.BYTES * word;
      Arrays.fill(rows[word], 0, count, offset < seedBytes ? Bytes.longLe(seed, offset) : 0);
    }
  }

  /** Ends a stream's input with a little-endian 16-bit number. */
  void endInput(int stream, int seedBytes, int number) {
    lanes.rows()[seedBytes / Long.BYTES][stream] = number & 0xffff;
    lanes.pad(stream, seedBytes + 2, shape.suffix(), shape.rateBytes());
  }

  /** Makes the next block of every stream ready. */
  void advance() {
    lanes.permute(count);
  }

  void read(int stream, byte[] out, int offset) {
    lanes.extract(stream, out, offset, shape.rateBytes());
  }

  void wipe() {
    lanes.wipe();
  }
}
