package org.porifera.engine.core;

import static java.lang.Integer.rotateRight;

/** The SHA-256 compression function: FIPS 180-4, sections 4.1.2 and 6.2.2. */
public final class Sha256Core {
  public static final int BLOCK_BYTES = 64;
  public static final int ROUNDS = 64;

  private Sha256Core() {}

  /** Section 5.3.3: the same square roots as in SHA-512, to 32 bits. */
  public static int[] initialState() {
    long[] roots = Sha512Core.initialState();
    int[] state = new int[8];
    for (int i = 0; i < state.length; i++) {
      state[i] = (int) (roots[i] >>> 32);
    }
    return state;
  }

  /** Adds one block to {@code state}, with the 16 words of {@code w} as scratch space. */
  public static void compress(int[] state, int[] w, byte[] block, int offset) {
    int a = state[0];
    int b = state[1];
    int c = state[2];
    int d = state[3];
    int e = state[4];
    int f = state[5];
    int g = state[6];
    int h = state[7];
    for (int t = 0; t < ROUNDS; t++) {
      w[t & 15] =
          t < 16
              ? Bytes.intBe(block, offset + Integer.BYTES * t)
              : schedule(w[(t - 2) & 15], w[(t - 7) & 15], w[(t - 15) & 15], w[t & 15]);
      int t1 = t1(e, f, g, h, -Sha2Constants.k256(t), w[t & 15]);
      int nextA = nextA(t1, a, b, c);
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
  public static int t1(int e, int f, int g, int h, int minusK, int w) {
    int sum1 = rotateRight(e, 6) ^ rotateRight(e, 11) ^ rotateRight(e, 25);
    return sum1 - (minusK - h - w - (g ^ (e & (f ^ g))));
  }

  /** T1 + Sigma0(a) + Maj(a, b, c). The two terms of Maj share no bit, so they can be added. */
  public static int nextA(int t1, int a, int b, int c) {
    int sum0 = rotateRight(a, 2) ^ rotateRight(a, 13) ^ rotateRight(a, 22);
    return t1 + sum0 + ((b ^ c) & a) + (b & c);
  }

  /** W[t], from the words 2, 7, 15 and 16 places before it. */
  public static int schedule(int w2, int w7, int w15, int w16) {
    int sigma1 = rotateRight(w2, 17) ^ rotateRight(w2, 19) ^ (w2 >>> 10);
    int sigma0 = rotateRight(w15, 7) ^ rotateRight(w15, 18) ^ (w15 >>> 3);
    return sigma1 + w7 + sigma0 + w16;
  }
}
