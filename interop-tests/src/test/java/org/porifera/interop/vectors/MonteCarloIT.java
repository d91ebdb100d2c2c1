package org.porifera.interop.vectors;

import static org.bouncycastle.util.Arrays.concatenate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.porifera.interop.vectors.Signing.PORIFERA;

import com.google.gson.JsonElement;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.hash.Xof;

/**
 * ACVP's Monte Carlo tests: each published result ends a chain of 1,000 hashes. The chains of
 * ParallelHash and of the cSHAKE 1.0 files need outputs that are not whole bytes.
 */
@Tag("slow")
class MonteCarloIT {
  private static final int STEPS = 1000;

  @ParameterizedTest
  @ValueSource(strings = {"SHA3-224", "SHA3-256", "SHA3-384", "SHA3-512"})
  void sha3(String algorithm) {
    Case.checkAll(
        1,
        chains(algorithm + "-2.0"),
        c -> {
          MessageDigest digest = MessageDigest.getInstance(algorithm, PORIFERA);
          byte[] output = c.hex("msg");
          for (byte[] expected : results(c, 100)) {
            for (int i = 0; i < STEPS; i++) {
              output = digest.digest(output);
            }
            assertArrayEquals(expected, output);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {224, 256})
  void truncatedSha512(int bits) {
    Case.checkAll(
        1,
        chains("SHA2-512-" + bits + "-1.0"),
        c -> {
          MessageDigest digest = MessageDigest.getInstance("SHA-512/" + bits, PORIFERA);
          byte[] output = c.hex("msg");
          int messageBytes = c.is("mctVersion", "alternate") ? output.length : 3 * output.length;
          for (byte[] expected : results(c, 100)) {
            byte[][] last = {output, output, output};
            for (int i = 0; i < STEPS; i++) {
              output = digest.digest(Arrays.copyOf(concatenate(last), messageBytes));
              last = new byte[][] {last[1], last[2], output};
            }
            assertArrayEquals(expected, output);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256})
  void shake(int strength) {
    Case.checkAll(
        1,
        chains("SHAKE-" + strength + "-1.0"),
        c -> {
          Xof xof = strength == 128 ? Xof.shake128() : Xof.shake256();
          int minBytes = c.number("minOutLen") / 8;
          int maxBytes = c.number("maxOutLen") / 8;
          int outputBytes = maxBytes;
          byte[] output = c.hex("msg");
          for (byte[] expected : results(c, 100)) {
            for (int i = 0; i < STEPS; i++) {
              output = xof.output(Arrays.copyOf(output, 16), outputBytes);
              outputBytes = minBytes + last16Bits(output) % (maxBytes - minBytes + 1);
            }
            assertArrayEquals(expected, output);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256})
  void cshake(int strength) {
    Case.checkAll(
        1,
        chains("cSHAKE-" + strength + "-bytes"),
        c ->
            checkCustomizedChain(
                c,
                "cSHAKE" + strength,
                c.hex("msg"),
                100,
                (call, previous) -> call.message(Arrays.copyOf(previous, 16)).message));
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256})
  void tupleHash(int strength) {
    Case.checkAll(
        2,
        chains("TupleHash-" + strength + "-1.0"),
        c ->
            checkCustomizedChain(
                c,
                "TupleHash" + (c.is("xof") ? "XOF" : "") + strength,
                c.tuple()[0],
                3,
                (call, previous) -> call.tuple(cutIntoTuple(previous)).tuple[0]));
  }

  private interface NextInput {
    /** Gives the call its input, and returns the part that the next customization is made from. */
    byte[] set(HashCall call, byte[] previousOutput);
  }

  private static void checkCustomizedChain(
      Case c, String algorithm, byte[] seed, int resultCount, NextInput input) {
    int minBits = c.number("minOutLen");
    int maxBits = c.number("maxOutLen");
    assertEquals(8, c.number("outLenIncrement"));
    int outputBytes = maxBits / 8;
    byte[] customization = {};
    byte[] output = seed;
    for (byte[] expected : results(c, resultCount)) {
      for (int i = 0; i < STEPS; i++) {
        HashCall call = new HashCall(algorithm, outputBytes).customization(customization);
        byte[] head = input.set(call, output);
        output = call.direct();
        customization =
            letters(concatenate(head, Arrays.copyOfRange(output, outputBytes - 2, outputBytes)));
        outputBytes = (minBits + last16Bits(output) % (maxBits - minBits + 1)) / 8;
      }
      assertArrayEquals(expected, output);
    }
  }

  /** The first 288 bits in one to four equal parts, as the first three bits choose. */
  private static byte[][] cutIntoTuple(byte[] previous) {
    byte[] working = Arrays.copyOf(previous, 36);
    byte[][] tuple = new byte[((working[0] & 0xFF) >>> 5) % 4 + 1][];
    int size = working.length / tuple.length;
    Arrays.setAll(tuple, k -> Arrays.copyOfRange(working, k * size, (k + 1) * size));
    return tuple;
  }

  private static byte[] letters(byte[] bytes) {
    byte[] letters = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      letters[i] = (byte) ('A' + (bytes[i] & 0xFF) % 26);
    }
    return letters;
  }

  private static int last16Bits(byte[] output) {
    return ByteBuffer.wrap(output).getChar(output.length - 2);
  }

  private static List<Case> chains(String folder) {
    return Case.where(Case.acvp(folder), c -> c.is("testType", "MCT"));
  }

  private static List<byte[]> results(Case c, int count) {
    List<JsonElement> results = c.get("resultsArray").getAsJsonArray().asList();
    assertEquals(count, results.size(), "the number of results");
    return results.stream()
        .map(result -> HexFormat.of().parseHex(result.getAsJsonObject().get("md").getAsString()))
        .toList();
  }
}
