package org.porifera.engine.lanes;

import java.util.Arrays;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Sha512Core;
import org.porifera.engine.core.Wipe;

/** SHA-512 states side by side. */
public final class Sha512Lanes implements Sha2Lanes {
  private final Backend backend;
  private final long[] startState = Sha512Core.initialState();
  private final long[][] state;
  private final long[][] block;
  private final long[][] working;

  public Sha512Lanes(Backend backend, int capacity, byte[] firstBlock) {
    this.backend = backend;
    Sha512Core.compress(startState, new long[16], firstBlock, 0);
    state = Rows.ofLongs(8, capacity);
    block = Rows.ofLongs(16, capacity);
    working = Rows.ofLongs(8, capacity);
  }

  /** The 8 rows of the hash value. */
  public long[][] state() {
    return state;
  }

  /** The 16 rows of the block, which a kernel overwrites with the message schedule. */
  public long[][] block() {
    return block;
  }

  long[][] working() {
    return working;
  }

  @Override
  public void start(int count) {
    for (int word = 0; word < state.length; word++) {
      Arrays.fill(state[word], 0, count, startState[word]);
    }
  }

  @Override
  public void loadBlocks(byte[] in, int offset, int stride, int count) {
    for (long[] row : block) {
      for (int lane = 0; lane < count; lane++) {
        row[lane] = Bytes.longBe(in, offset + lane * stride);
      }
      offset += Long.BYTES;
    }
  }

  @Override
  public void compress(int count) {
    backend.sha512().run(this, count);
  }

  @Override
  public void extract(int lane, byte[] out, int offset, int length) {
    for (int word = 0; Long.BYTES * word < length; word++) {
      Bytes.putLongBe(out, offset + Long.BYTES * word, state[word][lane]);
    }
  }

  @Override
  public void wipe() {
    Wipe.rows(state);
    Wipe.rows(block);
    Wipe.rows(working);
  }
}
