package org.porifera.engine.mldsa;

import static org.porifera.engine.ring.Zq.N;

import org.porifera.engine.core.Bytes;

/**
 * Polynomials as bytes, 3 to 20 bits for each coefficient: FIPS 204, section 7.1. All may be
 * secret.
 */
final class Packing {
  private Packing() {}

  /** Algorithm 16 (SimpleBitPack), for coefficients in [0, 2^bits). */
  static void pack(int[] w, int bits, byte[] out, int offset) {
    packAffine(w, 0, 1, bits, out, offset);
  }

  /** Algorithm 17 (BitPack), for coefficients in (b - 2^bits, b]. */
  static void packBelow(int[] w, int b, int bits, byte[] out, int offset) {
    packAffine(w, b, -1, bits, out, offset);
  }

  /** Algorithm 18 (SimpleBitUnpack). */
  static void unpack(byte[] in, int offset, int bits, int[] w) {
    int mask = (1 << bits) - 1;
    // The last coefficients are read from the last word, so as not to read past the end.
    int lastWord = MlDsaParams.packedBytes(bits) - Integer.BYTES;
    int early = N - Integer.SIZE / 3;
    for (int i = 0, bit = 0; i < early; i++, bit += bits) {
      w[i] = (Bytes.intLe(in, offset + (bit >>> 3)) >>> (bit & 7)) & mask;
    }
    for (int i = early; i < N; i++) {
      int word = Math.min((i * bits) >>> 3, lastWord);
      w[i] = (Bytes.intLe(in, offset + word) >>> (i * bits - Byte.SIZE * word)) & mask;
    }
  }

  /** Algorithm 19 (BitUnpack). */
  static void unpackBelow(byte[] in, int offset, int b, int bits, int[] w) {
    unpack(in, offset, bits, w);
    for (int i = 0; i < N; i++) {
      w[i] = b - w[i];
    }
  }

  private static void packAffine(int[] w, int base, int sign, int bits, byte[] out, int offset) {
    long pending = 0;
    int pendingBits = 0;
    for (int i = 0; i < N; i++) {
      pending |= (long) (base + sign * w[i]) << pendingBits;
      pendingBits += bits;
      if (pendingBits >= Integer.SIZE) {
        Bytes.putIntLe(out, offset, (int) pending);
        offset += Integer.BYTES;
        pending >>>= Integer.SIZE;
        pendingBits -= Integer.SIZE;
      }
    }
  }
}
