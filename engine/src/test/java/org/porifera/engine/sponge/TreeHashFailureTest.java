package org.porifera.engine.sponge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.bouncycastle.crypto.digests.Kangaroo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.lanes.FaultyBackend;

class TreeHashFailureTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 5, 33, 70, 100})
  void aFailedWorkerGivesNoDigestUntilTheStateIsReset(int percentOfTheWay) {
    byte[] message = new byte[3 << 20];
    new Random(percentOfTheWay).nextBytes(message);
    FaultyBackend backend = new FaultyBackend(2);
    Hasher kt = new KangarooTwelve(backend, 128, new byte[0]);
    digestInPieces(kt, message);
    backend.arm(
        Math.max(1, backend.calls() * percentOfTheWay / 100),
        row -> {
          throw new ArithmeticException("injected");
        });
    assertThrows(ArithmeticException.class, () -> digestInPieces(kt, message));
    assertThrows(IllegalStateException.class, () -> kt.copy().finish(32));
    assertThrows(IllegalStateException.class, () -> kt.update(message));
    assertThrows(IllegalStateException.class, () -> kt.finish(32));

    kt.reset();
    Kangaroo.KangarooTwelve peer = new Kangaroo.KangarooTwelve();
    peer.update(message, 0, message.length);
    byte[] expected = new byte[32];
    peer.doFinal(expected, 0, expected.length);
    assertArrayEquals(expected, digestInPieces(kt, message));
  }

  private static byte[] digestInPieces(Hasher hasher, byte[] message) {
    for (int offset = 0; offset < message.length; offset += 8192) {
      hasher.update(message, offset, 8192);
    }
    return hasher.finish(32);
  }
}
