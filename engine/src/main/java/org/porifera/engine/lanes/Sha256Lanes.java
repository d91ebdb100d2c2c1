package org.porifera.engine.lanes;

import java.util.Arrays;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Sha256Core;
import org.porifera.engine.core.Wipe;

/** SHA-256 states side by side. */
public final class Sha256Lanes implements Sha2Lanes {
  private final Backend backend;
  private final int[] startState = Sha256Core.initialState();
  private final int[][] state;
  private final int[][] block;
  private final int[][] working;

  public Sha256Lanes(Backend backend, int capacity, byte[] firstBlock) {
    this.backend = backend;
    Sha256Core.compress(startState, new int[16], firstBlock, 0);
    state = Rows.ofInts(8, capacity);
    block = Rows.ofInts(16, capacity);
    working = Rows.ofInts(8, capacity);
  }

  /** The 8 rows of the hash value. */
  public int[][] state() {
    return state;
  }

  /** The 16 rows of the block, which a kernel overwrites with the message schedule. */
  public int[][] block() {
    return block;
  }

  int[][] working() {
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
    for (int[] row : block) {
      for (int lane = 0; lane < count; lane++) {
        row[lane] = Bytes.intBe(in, offset + lane * stride);
      }
      offset += Integer.BYTES;
    }
  }

  @Override
  public void compress(int count) {
    backend.sha256().run(this, count);
  }

  @Override
  public void extract(int lane, byte[] out, int offset, int length) {
    for (int word = 0; Integer.BYTES * word < length; word++) {
      Bytes.putIntBe(out, offset + Integer.BYTES * word, state[word][lane]);
    }
  }

  @Override
  public void wipe() {
    Wipe.rows(state);
    Wipe.rows(block);
    Wipe.rows(working);
  }
}
