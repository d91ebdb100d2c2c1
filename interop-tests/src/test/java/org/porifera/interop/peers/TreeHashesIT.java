package org.porifera.interop.peers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.porifera.interop.peers.Peers.randomBytes;
import static org.porifera.interop.peers.Rfc9861Model.CHUNK_BYTES;
import static org.porifera.interop.vectors.Signing.PORIFERA;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.interop.vectors.HashCall;

/**
 * KT128, KT256 and ParallelHash against their peers, however lanes and threads share the leaves.
 */
@Tag("kernels")
class TreeHashesIT {
  /** How much input Porifera gathers before it hashes leaves. */
  private static final int WINDOW_BYTES = 2 << 20;

  @ParameterizedTest
  @CsvSource({"KT128, 32", "KT256, 64", "ParallelHash128, 32", "ParallelHash256, 64"})
  void everyShortLength(String algorithm, int outputBytes) throws GeneralSecurityException {
    for (int length = 0; length <= 400; length++) {
      Peers.assertAgreement(call(algorithm, outputBytes, length));
    }
  }

  /** The second chunk ends at every place in a block, and so does the first. */
  @ParameterizedTest
  @CsvSource({"KT128, 32", "KT256, 64"})
  void everyLengthAroundTheFirstChunk(String algorithm, int outputBytes)
      throws GeneralSecurityException {
    for (int length = CHUNK_BYTES - 170; length <= CHUNK_BYTES + 170; length++) {
      Peers.assertAgreement(call(algorithm, outputBytes, length));
      Peers.assertAgreement(
          call(algorithm, outputBytes, length - 103).customization(randomBytes(2, 101)));
    }
  }

  /** The empty customization adds one byte, so the edge is one before a whole number of chunks. */
  @ParameterizedTest
  @CsvSource({"KT128, 32", "KT256, 64"})
  void everyChunkCountPastTheWidestLanes(String algorithm, int outputBytes)
      throws GeneralSecurityException {
    for (int chunks :
        IntStream.concat(IntStream.rangeClosed(2, 34), IntStream.of(49, 65, 97)).toArray()) {
      for (int length : Peers.around(chunks * CHUNK_BYTES - 1)) {
        Peers.assertAgreement(call(algorithm, outputBytes, length));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"KT128, 32", "KT256, 64"})
  void customizationsOfManyChunks(String algorithm, int outputBytes)
      throws GeneralSecurityException {
    for (int length : new int[] {0, 1, CHUNK_BYTES, 17 * CHUNK_BYTES + 5}) {
      for (int customizationBytes : Peers.around(CHUNK_BYTES - 3, 65_536, 20 * CHUNK_BYTES)) {
        Peers.assertAgreement(
            call(algorithm, outputBytes, length).customization(randomBytes(2, customizationBytes)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ParallelHash128", "ParallelHash256", "ParallelHashXOF128", "ParallelHashXOF256"})
  void everyBlockCountWithTinyAndOddBlocks(String algorithm) throws GeneralSecurityException {
    int[] counts =
        IntStream.concat(IntStream.rangeClosed(1, 34), IntStream.of(Peers.around(96, 256, 288)))
            .toArray();
    for (int blockBytes : new int[] {1, 2, 7, 135, 136, 137, 167, 168, 169, 1001}) {
      for (int blocks : counts) {
        for (int length : new int[] {blocks * blockBytes, blocks * blockBytes + 1}) {
          Peers.assertAgreement(
              call(algorithm, 40, length)
                  .blockBytes(blockBytes)
                  .customization(randomBytes(2, blocks % 2 * 200)));
        }
      }
    }
  }

  /** With tiny blocks the window is full at 2^15 of them. A block larger than it is streamed. */
  @ParameterizedTest
  @CsvSource({
    "ParallelHash128, 1, 32768",
    "ParallelHash256, 1, 65537",
    "ParallelHashXOF128, 3, 98305",
    "ParallelHash128, 8191, 4200000",
    "ParallelHashXOF256, 700001, 4200007",
    "ParallelHash256, 2097151, 4194303",
    "ParallelHash128, 2097152, 4194304",
    "ParallelHash128, 2097153, 0",
    "ParallelHash256, 2097153, 2097152",
    "ParallelHash128, 2097153, 4194306",
    "ParallelHashXOF128, 2097153, 4194307",
    "ParallelHash256, 3000001, 7000000"
  })
  void blocksAgainstTheWindow(String algorithm, int blockBytes, int length)
      throws GeneralSecurityException {
    assertAgreementInAnyPieces(call(algorithm, 32, length).blockBytes(blockBytes));
  }

  /** KT's first chunk is no leaf, so its window ends one chunk later. */
  @ParameterizedTest
  @CsvSource({
    "KT128, 32, 8191",
    "KT256, 64, 8191",
    "ParallelHash128, 32, 0",
    "ParallelHash256, 64, 0"
  })
  void inputsPastTheWindowWithAnyThreads(String algorithm, int outputBytes, int edge)
      throws GeneralSecurityException {
    for (int length : Peers.around(WINDOW_BYTES + edge)) {
      assertAgreementInAnyPieces(call(algorithm, outputBytes, length));
    }
    HashCall call = call(algorithm, outputBytes, 2 * WINDOW_BYTES + 12_345);
    byte[] expected = assertAgreementInAnyPieces(call);
    for (String options : List.of("threads=1", "threads=2", "threads=5")) {
      MessageDigest digest = MessageDigest.getInstance(algorithm, PORIFERA.configure(options));
      assertArrayEquals(expected, digest.digest(call.message), options);
      for (int at = 0; at < call.message.length; at += 8192) {
        digest.update(call.message, at, Math.min(8192, call.message.length - at));
      }
      assertArrayEquals(expected, digest.digest(), options + ", in pieces");
    }
  }

  private static byte[] assertAgreementInAnyPieces(HashCall call) throws GeneralSecurityException {
    byte[] expected = Peers.expected(call);
    for (int pieceBytes : new int[] {Integer.MAX_VALUE, 8192, WINDOW_BYTES + 1}) {
      call.inPiecesOf(pieceBytes).assertGives(expected);
    }
    return expected;
  }

  private static HashCall call(String algorithm, int outputBytes, int messageBytes) {
    return new HashCall(algorithm, outputBytes).message(randomBytes(1, messageBytes));
  }
}
