package org.porifera.engine.lanes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.porifera.engine.core.KeccakP1600;

class PlainKernelsTest {
  private static final Backend PLAIN = new PlainBackend(1, "test");

  private final Random random = new Random(202);

  @ParameterizedTest
  @CsvSource({"1, 24", "7, 12", "96, 24", "97, 12", "288, 24"})
  void keccakRowsAgreeWithTheOneStateKernel(int count, int rounds) {
    KeccakLanes lanes = new KeccakLanes(PLAIN, count, rounds);
    long[][] expected = new long[count][];
    for (int lane = 0; lane < count; lane++) {
      expected[lane] = random.longs(25).toArray();
      for (int word = 0; word < 25; word++) {
        lanes.rows()[word][lane] = expected[lane][word];
      }
    }
    // Repeated, so that C2's vectorised loops are checked as well as the interpreter's.
    for (int run = 0; run < 200; run++) {
      PLAIN.keccak().run(lanes, count);
      for (long[] state : expected) {
        KeccakP1600.permute(state, new long[25], rounds);
      }
    }
    for (int lane = 0; lane < count; lane++) {
      for (int word = 0; word < 25; word++) {
        assertEquals(
            expected[lane][word], lanes.rows()[word][lane], "lane " + lane + ", word " + word);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SHA-256, 1",
    "SHA-256, 49",
    "SHA-256, 576",
    "SHA-512, 1",
    "SHA-512, 25",
    "SHA-512, 576"
  })
  void sha2LanesAgreeWithTheJdk(String name, int count) throws GeneralSecurityException {
    MessageDigest jdk = MessageDigest.getInstance(name);
    int blockBytes = 2 * jdk.getDigestLength();
    int messageBytes = blockBytes / 2;
    byte[] first = new byte[blockBytes];
    random.nextBytes(first);
    Sha2Lanes lanes =
        blockBytes == 64
            ? new Sha256Lanes(PLAIN, count, first)
            : new Sha512Lanes(PLAIN, count, first);
    for (int run = 0; run < 100; run++) {
      byte[] blocks = new byte[count * blockBytes];
      byte[][] expected = new byte[count][];
      for (int lane = 0; lane < count; lane++) {
        byte[] message = new byte[messageBytes];
        random.nextBytes(message);
        jdk.update(first);
        expected[lane] = jdk.digest(message);
        ByteBuffer block = ByteBuffer.wrap(blocks, lane * blockBytes, blockBytes).slice();
        block
            .put(message)
            .put((byte) 0x80)
            .putLong(blockBytes - 8, 8L * (blockBytes + messageBytes));
      }
      lanes.start(count);
      lanes.loadBlocks(blocks, 0, blockBytes, count);
      lanes.compress(count);
      for (int lane = 0; lane < count; lane++) {
        byte[] digest = new byte[jdk.getDigestLength()];
        lanes.extract(lane, digest, 0, digest.length);
        assertArrayEquals(expected[lane], digest, "run " + run + ", lane " + lane);
      }
    }
  }
}
