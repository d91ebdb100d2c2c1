package org.porifera.interop.peers;

import static org.bouncycastle.util.Arrays.concatenate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.porifera.interop.peers.Peers.randomBytes;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.porifera.hash.BatchHash;
import org.porifera.interop.vectors.HashCall;

/** A batch gives what Bouncy Castle does for each of its messages. */
@Tag("kernels")
@ParameterizedClass
@CsvSource({
  "SHA3-256, 32",
  "KECCAK-256, 32",
  "SHAKE128, 1",
  "SHAKE128, 168",
  "SHAKE128, 169",
  "SHAKE256, 64",
  "SHAKE256, 137",
  "SHAKE256, 1001"
})
class BatchHashesIT {
  /** Around the sizes at which lanes and the threads' shares of the work fill up. */
  private static final int[] COUNTS = Peers.around(1, 4, 8, 16, 32, 96, 288, 1024);

  private final String algorithm;
  private final BatchHash batch;

  BatchHashesIT(String algorithm, int outputBytes) {
    this.algorithm = algorithm;
    this.batch =
        switch (algorithm) {
          case "SHA3-256" -> BatchHash.sha3_256();
          case "KECCAK-256" -> BatchHash.keccak256();
          case "SHAKE128" -> BatchHash.shake128(outputBytes);
          case "SHAKE256" -> BatchHash.shake256(outputBytes);
          default -> throw new IllegalArgumentException(algorithm);
        };
    assertEquals(outputBytes, batch.outputBytes());
  }

  @Test
  void mixedLengths() throws GeneralSecurityException {
    for (int count : COUNTS) {
      check(new Random(count).ints(count, 0, 520).toArray());
    }
  }

  @Test
  void everyLengthRisingAndFalling() throws GeneralSecurityException {
    check(IntStream.rangeClosed(-340, 340).map(i -> 340 - Math.abs(i)).toArray());
  }

  @Test
  void longMessagesAloneAndAmongShortOnes() throws GeneralSecurityException {
    check(200_000, 200_001, 180_000);
    check(IntStream.range(0, 40).map(i -> i % 13 == 5 ? 50_000 + i : i % 3).toArray());
  }

  @Test
  void packedMessages() throws GeneralSecurityException {
    for (int count : COUNTS) {
      for (int length : new int[] {1, 64, 135, 136, 167, 168}) {
        byte[][] messages = messages(IntStream.range(0, count).map(i -> length).toArray());
        assertArrayEquals(
            concatenate(expected(messages)),
            batch.hashPacked(concatenate(messages), length),
            count + " messages of " + length + " bytes");
      }
    }
  }

  private void check(int... lengths) throws GeneralSecurityException {
    byte[][] messages = messages(lengths);
    assertArrayEquals(expected(messages), batch.hash(messages), lengths.length + " messages");
  }

  private static byte[][] messages(int[] lengths) {
    byte[][] messages = new byte[lengths.length][];
    Arrays.setAll(messages, i -> randomBytes(i, lengths[i]));
    return messages;
  }

  private byte[][] expected(byte[][] messages) throws GeneralSecurityException {
    byte[][] results = new byte[messages.length][];
    for (int i = 0; i < messages.length; i++) {
      results[i] =
          Peers.expected(new HashCall(algorithm, batch.outputBytes()).message(messages[i]));
    }
    return results;
  }
}
