package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.porifera.interop.contract.Fixtures.NONE;
import static org.porifera.interop.contract.Fixtures.assertRefused;
import static org.porifera.interop.contract.Fixtures.bytes;
import static org.porifera.interop.contract.HashKind.finish;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.porifera.hash.Absorber;

/** Every function of one string, with every way of giving it input. */
@ParameterizedClass
@MethodSource("org.porifera.interop.contract.HashKind#all")
class AbsorberIT {
  private static final byte[] MESSAGE = bytes(70_000);

  @TempDir static Path directory;
  @Parameter HashKind kind;
  private Absorber<?> state;
  private byte[] expected;

  @BeforeEach
  void hashOnce() throws Exception {
    state = kind.create();
    expected = kind.oneShot(MESSAGE);
  }

  @Test
  void hasTheSizesOfItsStandard() {
    assertEquals(kind.blockBytes(), state.blockBytes());
    assertEquals(kind.outputBytes(), expected.length);
  }

  @Test
  void anySplitAndAnyWayGiveTheSameBytes() throws Exception {
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      for (byte[] piece : Fixtures.split(MESSAGE, random)) {
        give(piece, random);
      }
      assertArrayEquals(expected, finish(state), "seed " + seed);
    }
    assertArrayEquals(
        expected, finish(state.update(Files.write(directory.resolve("in"), MESSAGE))));
  }

  @Test
  void aCopyIsIndependent() throws Exception {
    for (int cut : new int[] {0, 1, kind.blockBytes(), 8192, 20_001}) {
      Absorber<?> original = kind.create().update(MESSAGE, 0, cut);
      Absorber<?> kept = original.copy();
      original.copy().update(bytes(9000)).wipe();
      assertArrayEquals(
          expected, finish(original.update(MESSAGE, cut, MESSAGE.length - cut)), "cut at " + cut);
      original.wipe();
      assertArrayEquals(
          expected, finish(kept.update(MESSAGE, cut, MESSAGE.length - cut)), "cut at " + cut);
      assertArrayEquals(kind.oneShot(NONE), finish(kept), "the copy keeps the key");
    }
  }

  @Test
  void resetForgetsOnlyTheInput() {
    assertArrayEquals(expected, finish(state.update(bytes(20_001)).reset().update(MESSAGE)));
  }

  @Test
  void badInputLeavesTheStateAsItWas() throws Exception {
    state.update(MESSAGE, 0, 5);
    int[][] ranges = {
      {-1, 1}, {0, -1}, {0, 11}, {10, 1}, {11, 0}, {1, Integer.MAX_VALUE}, {Integer.MAX_VALUE, 2}
    };
    for (int[] range : ranges) {
      assertRefused(
          IndexOutOfBoundsException.class,
          () -> state.update(bytes(10), range[0], range[1]),
          "length 10");
      assertThrows(
          IndexOutOfBoundsException.class,
          () -> state.asOutputStream().write(bytes(10), range[0], range[1]));
    }
    assertThrows(NullPointerException.class, () -> state.update((byte[]) null));
    assertThrows(IOException.class, () -> state.update(directory.resolve("missing")));
    assertThrows(IOException.class, () -> state.update(directory));
    assertThrows(IOException.class, () -> state.update(Streams.failingAfter(NONE)));
    assertArrayEquals(expected, finish(state.update(MESSAGE, 5, MESSAGE.length - 5)));
  }

  @Test
  void aStreamThatFailsHalfWayNeverYieldsAResult() {
    assertThrows(IOException.class, () -> state.update(Streams.failingAfter(bytes(10))));
    for (Executable use : uses()) {
      assertRefused(IllegalStateException.class, use, "reset");
    }
    assertArrayEquals(expected, finish(state.reset().update(MESSAGE)));
  }

  @Test
  void aWipedStateRefusesEveryUse() throws Exception {
    List<Executable> uses = uses();
    state.update(MESSAGE).wipe();
    state.wipe();
    for (Executable use : uses) {
      assertRefused(IllegalStateException.class, use, "wiped");
    }
    assertRefused(IllegalStateException.class, state::reset, "wiped");
    assertArrayEquals(expected, kind.oneShot(MESSAGE), "nothing shared was wiped");
  }

  private List<Executable> uses() {
    OutputStream view = state.asOutputStream();
    return List.of(
        () -> state.update((byte) 0),
        () -> state.update(NONE),
        () -> state.update(ByteBuffer.allocate(1)),
        () -> state.update(Streams.trickling(NONE)),
        () -> view.write(0),
        state::copy,
        () -> finish(state));
  }

  private void give(byte[] piece, Random random) throws IOException {
    switch (random.nextInt(6)) {
      case 0 -> state.update(piece);
      case 1 -> {
        byte[] padded = ByteBuffer.allocate(piece.length + 9).put(4, piece).array();
        state.update(padded, 4, piece.length);
        Arrays.fill(padded, (byte) 1); // the state must not have kept the array
      }
      case 2 -> {
        List<ByteBuffer> buffers = Fixtures.buffers(piece);
        ByteBuffer buffer = buffers.get(random.nextInt(buffers.size()));
        state.update(buffer);
        assertFalse(buffer.hasRemaining());
      }
      case 3 -> state.update(Streams.trickling(piece));
      case 4 -> {
        try (OutputStream out = state.asOutputStream()) {
          out.write(piece);
        }
      }
      default -> {
        OutputStream out = state.asOutputStream();
        for (int i = 0; i < piece.length; i++) {
          if (i % 2 == 0) {
            state.update(piece[i]);
          } else {
            out.write(piece[i]);
          }
        }
      }
    }
  }
}
