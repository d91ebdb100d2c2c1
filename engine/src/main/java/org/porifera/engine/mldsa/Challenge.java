package org.porifera.engine.mldsa;

import static org.porifera.engine.mldsa.MlDsaParams.HASH_BYTES;
import static org.porifera.engine.ring.Zq.N;

import java.util.Arrays;
import org.porifera.engine.core.Wipe;
import org.porifera.engine.sponge.Sponge;
import org.porifera.engine.sponge.SpongeShape;

/** The commitment hash, and the challenge polynomial that is sampled from it. */
final class Challenge {
  private static final int WORDS = N / Long.SIZE;

  private final MlDsaParams params;
  private final Sponge sponge = new Sponge(SpongeShape.SHAKE256);
  private final byte[] packedW1;

  /** The coefficients of c as sets of bits: which are not zero, and which are negative. */
  private final long[] nonZero = new long[WORDS];

  private final long[] negative = new long[WORDS];

  Challenge(MlDsaParams params) {
    this.params = params;
    this.packedW1 = new byte[MlDsaParams.packedBytes(params.w1Bits)];
  }

  /** Starts cTilde = H(mu || w1Encode(w1)). */
  void begin(byte[] mu) {
    sponge.clear();
    sponge.absorb(mu, 0, HASH_BYTES);
  }

  /** Algorithm 28 (w1Encode), for the next polynomial. */
  void commit(int[] w1) {
    Packing.pack(w1, params.w1Bits, packedW1, 0);
    sponge.absorb(packedW1);
  }

  void finish(byte[] cTilde) {
    sponge.pad();
    sponge.squeeze(cTilde, 0, params.cTildeBytes);
  }

  /**
   * FIPS 204, Algorithm 29 (SampleInBall). The challenge of a rejected attempt is never published,
   * so the position j selects by masks and is no index.
   */
  void sampleInBall(byte[] cTilde, int[] c) {
    sponge.clear();
    sponge.absorb(cTilde, 0, params.cTildeBytes);
    sponge.pad();
    long signs = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      signs |= (sponge.squeezeByte() & 0xffL) << (Byte.SIZE * i);
    }
    Arrays.fill(nonZero, 0);
    Arrays.fill(negative, 0);
    for (int i = N - params.tau; i < N; i++, signs >>>= 1) {
      int j = nextAtMost(i);
      moveAndSet(nonZero, i, j, 1);
      moveAndSet(negative, i, j, signs & 1);
    }
    for (int i = 0; i < N; i++) {
      c[i] = ((int) (nonZero[i >>> 6] >>> i) & 1) - 2 * ((int) (negative[i >>> 6] >>> i) & 1);
    }
  }

  void wipe() {
    sponge.clear();
    Wipe.bytes(packedW1);
    Wipe.rows(nonZero, negative);
  }

  /** The loop shows how many bytes were rejected, and nothing about the one accepted. */
  private int nextAtMost(int limit) {
    int j;
    do {
      j = sponge.squeezeByte() & 0xff;
    } while (j > limit);
    return j;
  }

  /**
   * For a secret j <= i, where bit i is clear: bit i takes bit j, then bit j takes {@code value}.
   */
  private static void moveAndSet(long[] bits, int i, int j, long value) {
    long old = 0;
    for (int word = 0; word < WORDS; word++) {
      long selected = (long) ((((j >>> 6) ^ word) - 1) >>> 31) << j;
      old |= bits[word] & selected;
      bits[word] = (bits[word] & ~selected) | (-value & selected);
    }
    bits[i >>> 6] |= ((old >>> j) & 1) << i;
  }
}
