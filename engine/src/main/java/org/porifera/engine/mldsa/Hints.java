package org.porifera.engine.mldsa;

import static org.porifera.engine.ring.Zq.N;

/**
 * The hints that end a signature: omega positions, then for each polynomial where its positions
 * end. They are public.
 */
final class Hints {
  private final byte[] signature;
  private final int k;
  private final int omega;
  private final int offset;

  Hints(MlDsaParams params, byte[] signature) {
    this.signature = signature;
    this.k = params.k;
    this.omega = params.omega;
    this.offset = params.zOffset(params.l);
  }

  /** FIPS 204, Algorithm 20 (HintBitPack), for at most omega ones, over zeros. */
  void write(int[][] h) {
    int index = 0;
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < N; j++) {
        if (h[i][j] != 0) {
          signature[offset + index++] = (byte) j;
        }
      }
      signature[offset + omega + i] = (byte) index;
    }
  }

  /** The checks of Algorithm 21 (HintBitUnpack), which leave each h exactly one encoding. */
  boolean areWellFormed() {
    for (int i = 0; i < k; i++) {
      if (end(i) < start(i) || end(i) > omega) {
        return false;
      }
      for (int index = start(i) + 1; index < end(i); index++) {
        if (position(index - 1) >= position(index)) {
          return false;
        }
      }
    }
    for (int index = end(k - 1); index < omega; index++) {
      if (position(index) != 0) {
        return false;
      }
    }
    return true;
  }

  int start(int polynomial) {
    return polynomial == 0 ? 0 : end(polynomial - 1);
  }

  int end(int polynomial) {
    return signature[offset + omega + polynomial] & 0xff;
  }

  int position(int index) {
    return signature[offset + index] & 0xff;
  }
}
