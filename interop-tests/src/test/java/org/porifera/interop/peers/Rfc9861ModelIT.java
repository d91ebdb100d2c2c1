package org.porifera.interop.peers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.porifera.interop.peers.Peers.randomBytes;

import java.security.GeneralSecurityException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.hash.LowLevel;
import org.porifera.interop.vectors.HashCall;

/** The model agrees with Bouncy Castle wherever they overlap, which makes it fit to judge. */
class Rfc9861ModelIT {
  @ParameterizedTest
  @ValueSource(ints = {128, 256})
  void withAllRoundsItIsShake(int strength) throws GeneralSecurityException {
    for (int length = 0; length <= 400; length++) {
      HashCall call = new HashCall("SHAKE" + strength, 400).message(randomBytes(1, length));
      assertArrayEquals(
          Peers.expected(call),
          Rfc9861Model.sponge(strength, 24, call.message, 0x1F, 400),
          call::toString);
    }
  }

  @Test
  void itsTreeIsKangarooTwelve() throws GeneralSecurityException {
    for (int length : Peers.around(1, 167, 8191, 2 * 8192, 257 * 8192)) {
      HashCall call =
          new HashCall("KT128", 32)
              .message(randomBytes(1, length))
              .customization(randomBytes(2, length % 300));
      assertArrayEquals(
          Peers.expected(call),
          Rfc9861Model.kt(128, call.message, call.customization, 32),
          call::toString);
    }
  }

  @Test
  void thePublicPermutationMatchesItAtEveryRoundCount() {
    for (int rounds = 1; rounds <= 24; rounds++) {
      long[] expected = new Random(rounds).longs(25).toArray();
      long[] actual = expected.clone();
      Rfc9861Model.keccakP(expected, rounds);
      LowLevel.keccakP1600(actual, rounds);
      assertArrayEquals(expected, actual, rounds + " rounds");
    }
  }
}
