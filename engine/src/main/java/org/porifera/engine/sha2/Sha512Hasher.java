package org.porifera.engine.sha2;

import java.util.Arrays;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.core.Sha512Core;

/** Our own SHA-512, from any initial value. */
final class Sha512Hasher extends BlockHasher {
  private final long[] initialState;
  private final long[] state;
  private final long[] schedule = new long[16];

  Sha512Hasher(long[] initialState) {
    super(Sha512Core.BLOCK_BYTES);
    this.initialState = initialState;
    this.state = initialState.clone();
  }

  private Sha512Hasher(Sha512Hasher original) {
    super(original);
    this.initialState = original.initialState;
    this.state = original.state.clone();
  }

  @Override
  void compress(byte[] in, int offset) {
    Sha512Core.compress(state, schedule, in, offset);
  }

  @Override
  void writeState(byte[] out) {
    for (int i = 0; i < state.length; i++) {
      Bytes.putLongBe(out, Long.BYTES * i, state[i]);
    }
  }

  @Override
  void resetState() {
    System.arraycopy(initialState, 0, state, 0, state.length);
    Arrays.fill(schedule, 0);
  }

  @Override
  public Hasher copy() {
    return new Sha512Hasher(this);
  }
}
