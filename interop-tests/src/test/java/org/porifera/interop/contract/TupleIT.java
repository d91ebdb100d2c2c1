package org.porifera.interop.contract;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.porifera.interop.contract.Fixtures.NONE;
import static org.porifera.interop.contract.Fixtures.assertRefused;
import static org.porifera.interop.contract.Fixtures.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.porifera.hash.TupleAbsorber;
import org.porifera.hash.TupleHash;
import org.porifera.hash.TupleXof;

/** TupleHash and its XOF form, with every way of giving an element. */
@ParameterizedClass
@MethodSource("functions")
class TupleIT {
  private static final byte[] FIRST = bytes(3);
  private static final byte[] SECOND = bytes(70_000);

  @TempDir static Path directory;
  @Parameter Supplier<TupleAbsorber<?>> function;
  private TupleAbsorber<?> state;
  private byte[] expected;

  static Stream<Named<Supplier<TupleAbsorber<?>>>> functions() {
    return Stream.of(
        Named.of("TupleHash128", () -> TupleHash.tupleHash128(32, NONE)),
        Named.of("TupleHash256", () -> TupleHash.tupleHash256(32, bytes(5))),
        Named.of("TupleHashXOF128", () -> TupleXof.tupleHashXof128(bytes(5))),
        Named.of("TupleHashXOF256", () -> TupleXof.tupleHashXof256(NONE)));
  }

  @BeforeEach
  void addTheFirstElement() {
    state = function.get().add(FIRST);
    expected = oneShot(function.get(), FIRST, SECOND);
  }

  @Test
  void theBoundariesBetweenElementsCount() {
    List<List<String>> tuples =
        List.of(
            List.of("ab", "c"),
            List.of("a", "bc"),
            List.of("abc"),
            List.of("abc", ""),
            List.of("", "abc"),
            List.of(),
            List.of(""),
            List.of("", ""));
    Set<String> results = new HashSet<>();
    for (List<String> tuple : tuples) {
      byte[][] elements =
          tuple.stream().map(text -> text.getBytes(US_ASCII)).toArray(byte[][]::new);
      results.add(HexFormat.of().formatHex(oneShot(function.get(), elements)));
    }
    assertEquals(tuples.size(), results.size());
  }

  @Test
  void anyWayOfGivingAnElementIsTheSame() throws IOException {
    for (byte[] element : List.of(NONE, SECOND)) {
      byte[] result = oneShot(state.copy(), element);
      byte[] padded = ByteBuffer.allocate(element.length + 9).put(4, element).array();
      assertArrayEquals(result, finish(state.copy().add(element)));
      assertArrayEquals(result, finish(state.copy().add(padded, 4, element.length)));
      assertArrayEquals(
          result, finish(state.copy().add(Files.write(directory.resolve("in"), element))));
      for (ByteBuffer buffer : Fixtures.buffers(element)) {
        assertArrayEquals(result, finish(state.copy().add(buffer)));
        assertFalse(buffer.hasRemaining());
      }

      InputStream in = Streams.trickling(padded);
      in.skipNBytes(4);
      assertArrayEquals(result, finish(state.copy().add(in, element.length)));
      assertEquals(5, in.available(), "nothing after the element is read");

      TupleAbsorber<?> copy = state.copy();
      try (OutputStream out = copy.addAsOutputStream(element.length)) {
        for (byte[] piece : Fixtures.split(element, new Random(1))) {
          out.write(piece);
        }
      }
      assertArrayEquals(result, finish(copy));
    }
    assertArrayEquals(expected, finish(state.add(SECOND)));
  }

  @Test
  void aBadElementLeavesTheStateAsItWas() {
    assertThrows(IndexOutOfBoundsException.class, () -> state.add(FIRST, 1, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> state.add(FIRST, 1, -1));
    assertThrows(NullPointerException.class, () -> oneShot(state, FIRST, null));
    assertThrows(IOException.class, () -> state.add(directory.resolve("missing")));
    for (long length : new long[] {-1, 1L << 60, Long.MAX_VALUE}) {
      assertRefused(
          IllegalArgumentException.class, () -> state.addAsOutputStream(length), "0 to 2^60 - 1");
      assertRefused(
          IllegalArgumentException.class,
          () -> state.add(Streams.trickling(NONE), length),
          "0 to 2^60 - 1");
    }
    assertArrayEquals(expected, oneShot(state, SECOND));
  }

  @Test
  void anElementTakesExactlyTheBytesDeclared() throws IOException {
    OutputStream out = state.addAsOutputStream(SECOND.length);
    out.write(SECOND[0]);
    assertUnusable("incomplete");
    assertThrows(IOException.class, () -> out.write(SECOND));
    out.write(SECOND, 1, SECOND.length - 1);
    assertThrows(IOException.class, () -> out.write(0));
    assertArrayEquals(expected, finish(state));

    OutputStream next = state.addAsOutputStream(FIRST.length);
    assertThrows(IOException.class, () -> out.write(0), "a view of an earlier message");
    next.write(FIRST);
    assertArrayEquals(expected, oneShot(state, SECOND));
  }

  @Test
  void aStreamThatEndsOrFailsEarlyNeverYieldsAResult() {
    assertRefused(
        EOFException.class, () -> state.add(Streams.trickling(FIRST), 4), "4 bytes, got 3");
    assertUnusable("reset");
    for (byte[] arrived : List.of(NONE, FIRST)) {
      assertThrows(IOException.class, () -> state.reset().add(Streams.failingAfter(arrived), 4));
      assertUnusable("reset");
    }
    assertArrayEquals(expected, oneShot(state.reset(), FIRST, SECOND));
  }

  @Test
  void aCopyOutlivesTheWipedOriginal() {
    TupleAbsorber<?> copy = state.copy();
    state.wipe();
    assertUnusable("wiped");
    assertThrows(IllegalStateException.class, state::reset);
    assertArrayEquals(expected, oneShot(copy, SECOND));
    assertArrayEquals(expected, oneShot(copy, FIRST, SECOND));
  }

  private void assertUnusable(String cause) {
    for (Executable use :
        List.<Executable>of(
            () -> state.add(NONE),
            () -> state.addAsOutputStream(0),
            state::copy,
            () -> finish(state))) {
      assertRefused(IllegalStateException.class, use, cause);
    }
  }

  private static byte[] finish(TupleAbsorber<?> state) {
    return state instanceof TupleHash hash ? hash.digest() : ((TupleXof) state).finish().read(32);
  }

  private static byte[] oneShot(TupleAbsorber<?> state, byte[]... elements) {
    return state instanceof TupleHash hash
        ? hash.digest(elements)
        : ((TupleXof) state).output(32, elements);
  }
}
