package org.porifera.engine.core;

import static java.lang.Long.rotateRight;

/** The SHA-512 compression function: FIPS 180-4, sections 4.1.3 and 6.4.2. */
public final class Sha512Core {
  public static final int BLOCK_BYTES = 128;
  public static final int ROUNDS = 80;

  private Sha512Core() {}

  /** Section 5.3.5: the fractional parts of the square roots of the first 8 primes. */
  public static long[] initialState() {
    return new long[] {
      0x6a09e667f3bcc908L, 0xbb67ae8584caa73bL, 0x3c6ef372fe94f82bL, 0xa54ff53a5f1d36f1L,
      0x510e527fade682d1L, 0x9b05688c2b3e6c1fL, 0x1f83d9abfb41bd6bL, 0x5be0cd19137e2179L,
    };
  }

  /** Adds one block to {@code state}, with the 16 words of {@code w} as scratch space. */
  public static void compress(long[] state, long[] w, byte[] block, int offset) {
    long a = state[0];
    long b = state[1];
    long c = state[2];
    long d = state[3];
    long e = state[4];
    long f = state[5];
    long g = state[6];
    long h = state[7];
    for (int t = 0; t < ROUNDS; t++) {
      w[t & 15] =
          t < 16
              ? Bytes.longBe(block, offset + Long.BYTES * t)
              : schedule(w[(t - 2) & 15], w[(t - 7) & 15], w[(t - 15) & 15], w[t & 15]);
      long t1 = t1(e, f, g, h, -Sha2Constants.k512(t), w[t & 15]);
      long nextA = nextA(t1, a, b, c);
      h = g;
      g = f;
      f = e;
      e = d + t1;
      d = c;
      c = b;
      b = a;
      a = nextA;
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
    state[4] += e;
    state[5] += f;
    state[6] += g;
    state[7] += h;
  }

  /** T1 = h + Sigma1(e) + Ch(e, f, g) + k + w, in the one form that C2 vectorises on every JDK. */
  public static long t1(long e, long f, long g, long h, long minusK, long w) {
    long sum1 = rotateRight(e, 14) ^ rotateRight(e, 18) ^ rotateRight(e, 41);
    return sum1 - (minusK - h - w - (g ^ (e & (f ^ g))));
  }

  /** T1 + Sigma0(a) + Maj(a, b, c). The two terms of Maj share no bit, so they can be added. */
  public static long nextA(long t1, long a, long b, long c) {
    long sum0 = rotateRight(a, 28) ^ rotateRight(a, 34) ^ rotateRight(a, 39);
    return t1 + sum0 + ((b ^ c) & a) + (b & c);
  }

  /** W[t], from the words 2, 7, 15 and 16 places before it. */
  public static long schedule(long w2, long w7, long w15, long w16) {
    long sigma1 = rotateRight(w2, 19) ^ rotateRight(w2, 61) ^ (w2 >>> 6);
    long sigma0 = rotateRight(w15, 1) ^ rotateRight(w15, 8) ^ (w15 >>> 7);
    return sigma1 + w7 + sigma0 + w16;
  }
}
