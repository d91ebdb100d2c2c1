package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.porifera.interop.contract.Fixtures.assertRefused;
import static org.porifera.interop.contract.Fixtures.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.porifera.hash.KmacXof;
import org.porifera.hash.TupleXof;
import org.porifera.hash.Xof;
import org.porifera.hash.XofReader;

/** Every way of taking extendable output. */
@ParameterizedClass
@MethodSource("readers")
class XofReaderIT {
  private static final byte[] INPUT = bytes(9000);

  @Parameter Supplier<XofReader> source;
  private XofReader reader;
  private byte[] expected;

  static Stream<Named<Supplier<XofReader>>> readers() {
    return Stream.of(
        Named.of("SHAKE128", () -> finishAndWipe(Xof.shake128())),
        Named.of("cSHAKE256", () -> finishAndWipe(Xof.cshake256(INPUT))),
        Named.of("TurboSHAKE256", () -> finishAndWipe(Xof.turboShake256())),
        Named.of("KT128", () -> finishAndWipe(Xof.kt128())),
        Named.of("ParallelHashXOF128", () -> finishAndWipe(Xof.parallelHashXof128(100, INPUT))),
        Named.of("KMACXOF256", () -> KmacXof.kmacXof256(INPUT, INPUT).finish()),
        Named.of("TupleHashXOF128", () -> TupleXof.tupleHashXof128(INPUT).add(INPUT).finish()));
  }

  @BeforeEach
  void readOnce() {
    reader = source.get();
    expected = source.get().read(30_000);
  }

  @Test
  void anySplitAndAnyWayGiveTheSameBytes() throws IOException {
    for (int seed = 0; seed < 10; seed++) {
      reader = source.get();
      Random random = new Random(seed);
      for (byte[] piece : Fixtures.split(expected, random)) {
        assertArrayEquals(piece, take(piece.length, random.nextInt(6)), "seed " + seed);
      }
    }
  }

  @Test
  void aCopyIsIndependent() throws IOException {
    for (int cut : new int[] {0, 1, 136, 168, 1000}) {
      reader = source.get();
      reader.asInputStream().skipNBytes(cut);
      XofReader copy = reader.copy();
      byte[] next = Arrays.copyOfRange(expected, cut, cut + 400);
      assertArrayEquals(next, reader.read(400));
      reader.wipe();
      assertArrayEquals(next, copy.read(400));
    }
  }

  @Test
  void aBadRequestTakesNothing() {
    assertRefused(IllegalArgumentException.class, () -> reader.read(-1), "at least 0");
    assertThrows(IndexOutOfBoundsException.class, () -> reader.read(new byte[4], 1, 4));
    assertThrows(
        IndexOutOfBoundsException.class, () -> reader.asInputStream().read(new byte[4], 1, -1));
    assertRefused(
        IllegalArgumentException.class,
        () -> reader.read(ByteBuffer.allocate(4).asReadOnlyBuffer()),
        "read-only");
    assertRefused(IOException.class, () -> reader.asInputStream().readAllBytes(), "never ends");
    assertArrayEquals(expected, reader.read(expected.length));
  }

  @Test
  void aWipedReaderRefusesEveryUse() {
    InputStream view = reader.asInputStream();
    reader.wipe();
    for (Executable use :
        List.<Executable>of(
            () -> reader.read(1),
            () -> reader.read(ByteBuffer.allocate(1)),
            reader::copy,
            view::read)) {
      assertRefused(IllegalStateException.class, use, "wiped");
    }
  }

  private byte[] take(int length, int way) throws IOException {
    byte[] out = new byte[length];
    switch (way) {
      case 0 -> out = reader.read(length);
      case 1 -> reader.read(out);
      case 2 -> out = reader.asInputStream().readNBytes(length);
      case 3 -> {
        InputStream in = reader.asInputStream();
        for (int i = 0; i < length; i++) {
          int value = in.read();
          assertFalse(value < 0 || value > 255);
          out[i] = (byte) value;
        }
      }
      case 4 -> {
        ByteBuffer direct = ByteBuffer.allocateDirect(length + 5).position(2).limit(2 + length);
        reader.read(direct);
        assertFalse(direct.hasRemaining());
        direct.get(2, out);
      }
      default -> {
        byte[] padded = new byte[length + 5];
        reader.read(padded, 2, length);
        out = Arrays.copyOfRange(padded, 2, 2 + length);
      }
    }
    return out;
  }

  private static XofReader finishAndWipe(Xof xof) {
    XofReader reader = xof.update(INPUT).finish();
    xof.wipe();
    return reader;
  }
}
