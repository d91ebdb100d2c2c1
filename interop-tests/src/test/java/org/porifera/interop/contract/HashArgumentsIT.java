package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.contract.Fixtures.NONE;
import static org.porifera.interop.contract.Fixtures.bytes;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.hash.Absorber;
import org.porifera.hash.BatchHash;
import org.porifera.hash.Digest;
import org.porifera.hash.Kmac;
import org.porifera.hash.KmacXof;
import org.porifera.hash.LowLevel;
import org.porifera.hash.TupleHash;
import org.porifera.hash.TupleXof;
import org.porifera.hash.Xof;

/** The arguments of the direct API, and the calls that only one of its types has. */
class HashArgumentsIT {
  private static final byte[] MESSAGE = bytes(200);
  private static final byte[] KEY = bytes(32);

  @ParameterizedTest
  @ValueSource(ints = {Integer.MIN_VALUE, -1, 0})
  void aSizeBelowOneIsRefused(int size) {
    assertRefused(
        "at least 1 and at most 2147483639, got " + size,
        () -> Digest.parallelHash128(size, 32, NONE),
        () -> Digest.parallelHash256(8, size, NONE),
        () -> Xof.parallelHashXof128(size, NONE),
        () -> Xof.parallelHashXof256(size, NONE),
        () -> TupleHash.tupleHash128(size, NONE),
        () -> TupleHash.tupleHash256(size, NONE),
        () -> BatchHash.shake128(size),
        () -> BatchHash.shake256(size),
        () -> BatchHash.sha3_256().hashPacked(MESSAGE, size));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 3})
  void aTagBelowFourBytesIsRefused(int length) {
    assertRefused(
        "at least 4 and at most 2147483639, got " + length,
        () -> Kmac.kmac128(KEY, length, NONE),
        () -> Kmac.kmac256(KEY, length, NONE),
        () -> KmacXof.kmacXof128(KEY, NONE).verify(NONE, length));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 0x80, 0xff, 0x11f})
  void aBadDomainByteIsRefused(int domain) {
    assertRefused("0x01 to 0x7F", () -> Xof.turboShake128(domain), () -> Xof.turboShake256(domain));
  }

  @Test
  void aNegativeOutputLengthLeavesTheStateAsItWas() {
    assertOutputRefused(-1, "at least 0");
  }

  @Test
  void anOutputThatNoArrayHoldsIsRefused() {
    assertOutputRefused(Integer.MAX_VALUE, "got " + Integer.MAX_VALUE);
  }

  @Test
  void aDigestGoesIntoARangeOrNowhere() {
    Digest digest = Digest.sha3_256().update(MESSAGE);
    byte[] out = new byte[36];
    assertThrows(IndexOutOfBoundsException.class, () -> digest.digestInto(out, 5));
    assertThrows(IndexOutOfBoundsException.class, () -> digest.digestInto(out, -1));
    digest.digestInto(out, 3);
    assertArrayEquals(ByteBuffer.allocate(36).put(3, digest.digest(MESSAGE)).array(), out);
  }

  @Test
  void noStateKeepsTheCallersKeyOrCustomization() {
    List<Function<byte[], Absorber<?>>> factories =
        List.of(
            Xof::kt128,
            Xof::cshake256,
            Kmac::kmac128,
            text -> KmacXof.kmacXof256(text, text),
            text -> Digest.parallelHash128(8, 32, text));
    for (Function<byte[], Absorber<?>> factory : factories) {
      byte[] text = bytes(20);
      Absorber<?> state = factory.apply(text);
      assertArrayEquals(bytes(20), text);
      Arrays.fill(text, (byte) 0);
      assertArrayEquals(HashKind.finish(factory.apply(bytes(20))), HashKind.finish(state.reset()));
    }
  }

  @Test
  void verifyAcceptsOnlyTheWholeTag() {
    Kmac kmac = Kmac.kmac128(KEY);
    KmacXof xof = KmacXof.kmacXof128(KEY, NONE);
    assertOnlyWholeTag(kmac.mac(MESSAGE), tag -> kmac.update(MESSAGE).verify(tag));
    assertOnlyWholeTag(xof.output(MESSAGE, 32), tag -> xof.update(MESSAGE).verify(tag, 32));
  }

  @Test
  void aBatchIsALoopOverItsMessages() {
    assertBatch(BatchHash.sha3_256(), Digest.sha3_256()::digest);
    assertBatch(BatchHash.keccak256(), Digest.keccak256()::digest);
    assertBatch(BatchHash.shake128(400), in -> Xof.shake128().output(in, 400));
    assertBatch(BatchHash.shake256(1), in -> Xof.shake256().output(in, 1));
  }

  @Test
  void aBadBatchIsRefused() {
    assertRefused(
        "multiple of 64 bytes, got 200", () -> BatchHash.sha3_256().hashPacked(MESSAGE, 64));
    assertRefused("2 GiB", () -> BatchHash.shake128(1 << 30).hash(NONE, NONE));
    assertThrows(NullPointerException.class, () -> BatchHash.sha3_256().hash(MESSAGE, null));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 167, 168, 169})
  void paddingAddsZerosUpToTheNextBlock(int length) {
    byte[] padded = Arrays.copyOf(bytes(length), (length + 167) / 168 * 168);
    Xof prefix = Xof.cshake128(KEY).update(ByteBuffer.wrap(bytes(length))).copy();
    assertArrayEquals(
        Xof.cshake128(KEY).update(padded).output(MESSAGE, 32),
        LowLevel.padBlockWithZeros(prefix).output(MESSAGE, 32));
  }

  @Test
  void thePermutationRefusesABadStateOrRoundCount() {
    long[] state = new long[25];
    assertRefused(
        "1 to 24", () -> LowLevel.keccakP1600(state, 0), () -> LowLevel.keccakP1600(state, 25));
    assertRefused(
        "25 words",
        () -> LowLevel.keccakP1600(new long[24], 24),
        () -> LowLevel.keccakP1600(new long[26], 24));
    assertArrayEquals(new long[25], state);
  }

  private static void assertOutputRefused(int length, String cause) {
    Xof xof = Xof.shake128();
    KmacXof kmac = KmacXof.kmacXof128(KEY, NONE);
    TupleXof tuple = TupleXof.tupleHashXof128(NONE);
    assertRefused(
        cause,
        () -> xof.output(MESSAGE, length),
        () -> kmac.output(MESSAGE, length),
        () -> tuple.output(length, MESSAGE),
        () -> Xof.shake128().finish().read(length));
    assertArrayEquals(Xof.shake128().output(NONE, 32), xof.output(NONE, 32));
    assertArrayEquals(KmacXof.kmacXof128(KEY, NONE).output(NONE, 32), kmac.output(NONE, 32));
    assertArrayEquals(TupleXof.tupleHashXof128(NONE).output(32), tuple.output(32));
  }

  private static void assertOnlyWholeTag(byte[] tag, Function<byte[], Boolean> verify) {
    for (int i = 0; i < tag.length; i++) {
      byte[] flipped = tag.clone();
      flipped[i] ^= 1;
      assertFalse(verify.apply(flipped), "byte " + i);
      assertFalse(verify.apply(Arrays.copyOf(tag, i)), i + " bytes");
    }
    assertFalse(verify.apply(Arrays.copyOf(tag, tag.length + 1)));
    assertTrue(verify.apply(tag));
  }

  private static void assertBatch(BatchHash batch, UnaryOperator<byte[]> single) {
    for (int count : new int[] {0, 1, 7, 8, 9, 70}) {
      byte[][] messages =
          new Random(count).ints(count, 0, 400).mapToObj(Fixtures::bytes).toArray(byte[][]::new);
      assertArrayEquals(
          Arrays.stream(messages).map(single).toArray(), batch.hash(messages), count + " messages");

      byte[] packed = bytes(count * 64);
      ByteBuffer expected = ByteBuffer.allocate(count * batch.outputBytes());
      for (int i = 0; i < count; i++) {
        expected.put(single.apply(Arrays.copyOfRange(packed, 64 * i, 64 * (i + 1))));
      }
      assertEquals(
          expected.flip(), ByteBuffer.wrap(batch.hashPacked(packed, 64)), count + " packed");
    }
  }

  private static void assertRefused(String cause, Executable... actions) {
    for (Executable action : actions) {
      Fixtures.assertRefused(IllegalArgumentException.class, action, cause);
    }
  }
}
