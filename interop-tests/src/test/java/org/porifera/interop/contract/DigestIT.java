package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.porifera.interop.contract.Fixtures.PORIFERA;
import static org.porifera.interop.contract.Fixtures.bytes;

import java.nio.ByteBuffer;
import java.security.DigestException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every MessageDigest promises. The published vectors prove the one-shot result. */
@ParameterizedClass
@MethodSource("names")
class DigestIT {
  private static final byte[] MESSAGE = bytes(40_000);

  @Parameter String name;

  static Stream<String> names() {
    return Fixtures.algorithms("MessageDigest");
  }

  @Test
  void theLengthIsTheOneInTheName() throws Exception {
    int number = Integer.parseInt(name.substring(name.length() - 3));
    int bits = name.matches("(KT|TurboSHAKE)\\d+") ? 2 * number : number;
    assertEquals(bits / 8, digest().getDigestLength());
    assertEquals(bits / 8, expected().length);
  }

  @Test
  void anySplitGivesTheSameDigest() throws Exception {
    MessageDigest digest = digest();
    for (int seed = 0; seed < 10; seed++) {
      for (byte[] piece : Fixtures.split(MESSAGE, new Random(seed))) {
        if (piece.length == 1) {
          digest.update(piece[0]);
        } else {
          digest.update(piece);
        }
      }
      assertArrayEquals(expected(), digest.digest(), "seed " + seed);
    }
  }

  @Test
  void anyBufferIsConsumed() throws Exception {
    MessageDigest digest = digest();
    for (ByteBuffer buffer : Fixtures.buffers(MESSAGE)) {
      digest.update(buffer);
      assertFalse(buffer.hasRemaining());
      assertArrayEquals(expected(), digest.digest(), buffer::toString);
    }
  }

  @Test
  void aCloneSharesNothing() throws Exception {
    for (int cut : new int[] {0, 1, 136, 8192, 20_001}) {
      MessageDigest original = digest();
      original.update(MESSAGE, 0, cut);
      var clone = (MessageDigest) original.clone();
      original.digest(bytes(30_000));
      original.update(bytes(9000));
      original.reset();
      original.update(MESSAGE, 0, 7);
      clone.update(MESSAGE, cut, MESSAGE.length - cut);
      assertArrayEquals(expected(), clone.digest(), "cut at " + cut);
      original.update(MESSAGE, 7, MESSAGE.length - 7);
      assertArrayEquals(expected(), original.digest(), "cut at " + cut);
    }
  }

  @Test
  void aBadRangeLosesNothing() throws Exception {
    MessageDigest digest = digest();
    int length = digest.getDigestLength();
    byte[] out = new byte[length + 4];
    digest.update(MESSAGE);

    assertThrows(IndexOutOfBoundsException.class, () -> digest.update(out, -1, 2));
    assertThrows(IndexOutOfBoundsException.class, () -> digest.update(out, 1, -1));
    assertThrows(DigestException.class, () -> digest.digest(out, 0, length - 1));
    assertThrows(DigestException.class, () -> digest.digest(out, -1, length));

    assertEquals(length, digest.digest(out, 2, length + 2));
    assertArrayEquals(ByteBuffer.allocate(out.length).put(2, expected()).array(), out);
    assertFalse(Arrays.equals(expected(), digest.digest()), "it has been reset");
  }

  private MessageDigest digest() throws GeneralSecurityException {
    return MessageDigest.getInstance(name, PORIFERA);
  }

  private byte[] expected() throws GeneralSecurityException {
    return digest().digest(MESSAGE);
  }
}
