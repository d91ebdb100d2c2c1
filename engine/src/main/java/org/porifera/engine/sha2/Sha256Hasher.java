package org.porifera.engine.sha2;

import java.util.Arrays;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.core.Sha256Core;

/** Our own SHA-256, from any initial value. */
final class Sha256Hasher extends BlockHasher {
  private final int[] initialState;
  private final int[] state;
  private final int[] schedule = new int[16];

  Sha256Hasher(int[] initialState) {
    super(Sha256Core.BLOCK_BYTES);
    this.initialState = initialState;
    this.state = initialState.clone();
  }

  private Sha256Hasher(Sha256Hasher original) {
    super(original);
    this.initialState = original.initialState;
    this.state = original.state.clone();
  }

  @Override
  void compress(byte[] in, int offset) {
    Sha256Core.compress(state, schedule, in, offset);
  }

  @Override
  void writeState(byte[] out) {
    for (int i = 0; i < state.length; i++) {
      Bytes.putIntBe(out, Integer.BYTES * i, state[i]);
    }
  }

  @Override
  void resetState() {
    System.arraycopy(initialState, 0, state, 0, state.length);
    Arrays.fill(schedule, 0);
  }

  @Override
  public Hasher copy() {
    return new Sha256Hasher(this);
  }
}
