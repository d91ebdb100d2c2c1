package org.porifera.engine.core;

/** The constants of Keccak-p[1600], from their definitions. Word (x, y) has index x + 5y. */
public final class KeccakConstants {
  public static final int WORDS = 25;
  public static final int MAX_ROUNDS = 24;

  private static final long[] IOTA = new long[MAX_ROUNDS];
  private static final int[] RHO = new int[WORDS];

  static {
    // FIPS 202, Algorithms 5 and 6: an LFSR over x^8 + x^6 + x^5 + x^4 + 1 gives bits 2^j - 1.
    int lfsr = 1;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      for (int j = 0; j <= 6; j++) {
        IOTA[round] |= (lfsr & 1L) << ((1 << j) - 1);
        lfsr = (lfsr << 1) ^ ((lfsr >> 7) * 0x171);
      }
    }
    // FIPS 202, Algorithm 2.
    for (int t = 0, x = 1, y = 0; t < WORDS - 1; t++) {
      RHO[x + 5 * y] = ((t + 1) * (t + 2) / 2) % Long.SIZE;
      int nextY = (2 * x + 3 * y) % 5;
      x = y;
      y = nextY;
    }
  }

  private KeccakConstants() {}

  /** The constant that iota adds in a round. */
  public static long iota(int round) {
    return IOTA[round];
  }

  /** How far rho rotates a word to the left. */
  public static int rho(int word) {
    return RHO[word];
  }

  /** The word that pi moves to (x, y): FIPS 202, Algorithm 3. */
  public static int piSource(int x, int y) {
    return (x + 3 * y) % 5 + 5 * x;
  }
}
