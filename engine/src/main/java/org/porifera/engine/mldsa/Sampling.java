package org.porifera.engine.mldsa;

import static org.porifera.engine.mldsa.MlDsaParams.HASH_BYTES;
import static org.porifera.engine.mldsa.MlDsaParams.SEED_BYTES;
import static org.porifera.engine.ring.Zq.N;
import static org.porifera.engine.ring.Zq.Q;

import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Wipe;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.sponge.SpongeShape;

/** The sampling of a key: FIPS 204, section 7.3. Each polynomial has a lane. */
final class Sampling {
  private Sampling() {}

  /** Algorithm 32 (ExpandA), from the first 32 bytes of {@code rho}. Public. */
  static int[][][] expandA(MlDsaParams params, byte[] rho, Backend backend) {
    int l = params.l;
    int count = params.k * l;
    Streams streams = new Streams(backend, SpongeShape.SHAKE128, count);
    streams.start(rho, SEED_BYTES);
    int[][][] aHat = new int[params.k][l][];
    int[][] entries = new int[count][];
    for (int r = 0; r < params.k; r++) {
      for (int s = 0; s < l; s++) {
        streams.endInput(r * l + s, SEED_BYTES, r << 8 | s);
        aHat[r][s] = new int[N];
        entries[r * l + s] = aHat[r][s];
      }
    }
    fill(entries, streams, 0);
    return aHat;
  }

  /** Algorithm 33 (ExpandS): s1, then s2. Secret. */
  static void expandS(MlDsaParams params, byte[] rhoPrime, int[][] s, Backend backend) {
    Streams streams = new Streams(backend, SpongeShape.SHAKE256, s.length);
    streams.start(rhoPrime, HASH_BYTES);
    for (int r = 0; r < s.length; r++) {
      streams.endInput(r, HASH_BYTES, r);
    }
    try {
      fill(s, streams, params.eta);
    } finally {
      streams.wipe();
    }
  }

  /** Samples until all are full: in [-eta, eta], or in [0, q) if eta is 0. */
  private static void fill(int[][] polynomials, Streams streams, int eta) {
    int blockBytes = streams.blockBytes();
    byte[] block = new byte[blockBytes + 1]; // three-byte candidates are read as whole words
    int[] filled = new int[polynomials.length];
    for (boolean full = false; !full; ) {
      streams.advance();
      full = true;
      for (int i = 0; i < polynomials.length; i++) {
        if (filled[i] < N) {
          streams.read(i, block, 0);
          filled[i] =
              eta == 0
                  ? acceptUniform(block, blockBytes, polynomials[i], filled[i])
                  : acceptBounded(block, blockBytes, eta, polynomials[i], filled[i]);
          full &= filled[i] == N;
        }
      }
    }
    Wipe.bytes(block);
  }

  /** Algorithms 30 and 14 (RejNTTPoly, CoeffFromThreeBytes), for one block. */
  private static int acceptUniform(byte[] block, int length, int[] aHat, int j) {
    for (int offset = 0; offset < length && j < N; offset += 3) {
      int candidate = Bytes.intLe(block, offset) & 0x7fffff;
      if (candidate < Q) {
        aHat[j++] = candidate;
      }
    }
    return j;
  }

  /**
   * Algorithms 31 and 15 (RejBoundedPoly, CoeffFromHalfByte), for one block. The index j shows
   * which half-bytes were rejected, and nothing about the others.
   */
  private static int acceptBounded(byte[] block, int length, int eta, int[] s, int j) {
    int limit = eta == 2 ? 15 : 9;
    int modulus = eta == 2 ? 5 : 0;
    for (int half = 0; half < 2 * length && j < N; half++) {
      int b = (block[half >>> 1] >>> (4 * (half & 1))) & 15;
      s[j] = eta - (b - modulus * ((13 * b) >>> 6)); // 13b / 64 is b / 5, for b < 15
      j += (b - limit) >>> 31;
    }
    return j;
  }
}
