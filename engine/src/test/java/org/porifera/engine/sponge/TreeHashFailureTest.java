package org.porifera.engine.sponge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.bouncycastle.crypto.digests.Kangaroo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.lanes.KeccakLanes;
import org.porifera.engine.lanes.LaneKernel;
import org.porifera.engine.lanes.PlainBackend;
import org.porifera.engine.lanes.Sha256Lanes;
import org.porifera.engine.lanes.Sha512Lanes;
import org.porifera.engine.ring.RingKernel;

class TreeHashFailureTest {
  /** Its Keccak kernel throws at one chosen call, on whichever thread makes it. */
  private static final class FailingBackend implements Backend, LaneKernel<KeccakLanes> {
    private final Backend plain = new PlainBackend(2, "test");
    private final AtomicInteger callsToFailure = new AtomicInteger();

    @Override
    public void run(KeccakLanes lanes, int count) {
      if (callsToFailure.decrementAndGet() == 0) {
        throw new ArithmeticException("injected");
      }
      plain.keccak().run(lanes, count);
    }

    @Override
    public int minLanes() {
      return 1;
    }

    @Override
    public LaneKernel<KeccakLanes> keccak() {
      return this;
    }

    @Override
    public LaneKernel<Sha256Lanes> sha256() {
      return plain.sha256();
    }

    @Override
    public LaneKernel<Sha512Lanes> sha512() {
      return plain.sha512();
    }

    @Override
    public RingKernel ring() {
      return plain.ring();
    }

    @Override
    public int threads() {
      return plain.threads();
    }

    @Override
    public Map<String, String> describe() {
      return plain.describe();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 50, 333, 700, 1000})
  void aFailedWorkerGivesNoDigestUntilTheStateIsReset(int failingCall) {
    byte[] message = new byte[3 << 20];
    new Random(failingCall).nextBytes(message);
    FailingBackend backend = new FailingBackend();
    Hasher kt = new KangarooTwelve(backend, 128, new byte[0]);
    backend.callsToFailure.set(failingCall);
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
