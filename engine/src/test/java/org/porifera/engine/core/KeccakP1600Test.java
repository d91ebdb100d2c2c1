package org.porifera.engine.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KeccakP1600Test {
  @Test
  void sourceIsWhatItsGeneratorWrites() throws IOException {
    Path source = Path.of("src/main/java/org/porifera/engine/core/KeccakP1600.java");
    if (Boolean.getBoolean("porifera.regenerate")) {
      Files.writeString(source, KeccakGenerator.source());
    }
    assertEquals(KeccakGenerator.source(), Files.readString(source));
  }

  /** The Keccak team's published intermediate values. */
  @Test
  void permutesTheZeroStateAsPublished() {
    long[] state = new long[25];
    KeccakP1600.permute(state, new long[25], 24);
    assertEquals(0xf1258f7940e1dde7L, state[0]);
    assertEquals(0xeaf1ff7b5ceca249L, state[24]);
  }

  @Test
  void agreesWithTheStandardsStepsAtEveryRoundCount() {
    Random random = new Random(1600);
    for (int rounds = 1; rounds <= 24; rounds++) {
      long[] state = random.longs(25).toArray();
      long[] expected = state.clone();
      for (int round = 24 - rounds; round < 24; round++) {
        expected = round(expected, round);
      }
      KeccakP1600.permute(state, random.longs(25).toArray(), rounds);
      assertArrayEquals(expected, state, rounds + " rounds");
    }
  }

  /** FIPS 202, section 3.2, with pi written forwards. */
  private static long[] round(long[] a, int round) {
    long[] c = new long[5];
    for (int word = 0; word < 25; word++) {
      c[word % 5] ^= a[word];
    }
    long[][] b = new long[5][5];
    for (int word = 0; word < 25; word++) {
      int x = word % 5;
      int y = word / 5;
      long theta = a[word] ^ c[(x + 4) % 5] ^ Long.rotateLeft(c[(x + 1) % 5], 1);
      b[y][(2 * x + 3 * y) % 5] = Long.rotateLeft(theta, KeccakConstants.rho(word));
    }
    long[] next = new long[25];
    Arrays.setAll(next, i -> b[i % 5][i / 5] ^ (~b[(i + 1) % 5][i / 5] & b[(i + 2) % 5][i / 5]));
    next[0] ^= KeccakConstants.iota(round);
    return next;
  }
}
