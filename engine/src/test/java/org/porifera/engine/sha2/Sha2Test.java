package org.porifera.engine.sha2;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.Provider;
import java.security.Security;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.core.Sha2Constants;

class Sha2Test {
  @Test
  void roundConstantsAreCubeRootsOfPrimes() {
    BigInteger prime = BigInteger.TWO;
    for (int round = 0; round < 80; round++, prime = prime.nextProbablePrime()) {
      BigInteger root = BigInteger.ZERO;
      for (int bit = 70; bit >= 0; bit--) {
        if (root.setBit(bit).pow(3).compareTo(prime.shiftLeft(192)) <= 0) {
          root = root.setBit(bit);
        }
      }
      assertEquals(root.longValue(), Sha2Constants.k512(round), "round " + round);
    }
  }

  @ParameterizedTest
  @EnumSource
  void ownCoreAgreesWithTheJdkAtEveryLengthAndInCopies(Sha2 function)
      throws GeneralSecurityException {
    MessageDigest jdk =
        MessageDigest.getInstance(function.name().replaceFirst("_", "-").replace('_', '/'));
    Random random = new Random(180);
    Hasher own = function.newOwnHasher();
    for (int length = 0; length <= 400; length++) {
      byte[] message = new byte[length];
      random.nextBytes(message);
      byte[] expected = jdk.digest(message);
      int split = random.nextInt(length + 1);
      own.update(message, 0, split);
      for (Hasher hasher : List.of(own, own.copy())) {
        hasher.update(message, split, length - split);
        assertArrayEquals(
            expected, hasher.finish(expected.length), length + " bytes split at " + split);
      }
    }
  }

  @Test
  void fallsBackToOwnCoreWithoutSun() {
    Provider sun = Security.getProvider("SUN");
    int position = List.of(Security.getProviders()).indexOf(sun) + 1;
    assertInstanceOf(PlatformHasher.class, Sha2.SHA_512_256.newHasher());
    Security.removeProvider("SUN");
    try {
      assertInstanceOf(Sha512Hasher.class, Sha2.SHA_512_256.newHasher());
    } finally {
      Security.insertProviderAt(sun, position);
    }
  }
}
