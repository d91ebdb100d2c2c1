package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.porifera.interop.contract.Fixtures.NONE;
import static org.porifera.interop.contract.Fixtures.PORIFERA;
import static org.porifera.interop.contract.Fixtures.assertRefused;
import static org.porifera.interop.contract.Fixtures.bytes;
import static org.porifera.spec.KmacParameterSpec.DEFAULT;

import java.security.InvalidAlgorithmParameterException;
import java.util.OptionalInt;
import javax.crypto.Mac;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.hash.Kmac;
import org.porifera.hash.KmacXof;
import org.porifera.spec.KmacParameterSpec;

/** KmacParameterSpec, and the services against the direct API. */
class KmacParametersIT {
  private static final byte[] MESSAGE = bytes(300);

  @Test
  void theSpecIsAnImmutableValue() {
    byte[] customization = bytes(5);
    KmacParameterSpec spec = DEFAULT.withOutputBytes(48).withCustomization(customization);
    customization[0] ^= 1;
    spec.getCustomization()[1] ^= 1;

    KmacParameterSpec same = DEFAULT.withCustomization(bytes(5)).withOutputBytes(48);
    assertEquals(same, spec);
    assertEquals(same.hashCode(), spec.hashCode());
    assertNotEquals(spec, spec.withOutputBytes(49));
    assertNotEquals(spec, spec.withCustomization(NONE));
    assertEquals(OptionalInt.empty(), DEFAULT.getOutputBytes());
    assertArrayEquals(NONE, DEFAULT.getCustomization());
  }

  @ParameterizedTest
  @ValueSource(strings = {"KMAC128", "KMAC256", "KMACXOF128", "KMACXOF256"})
  void parametersLastUntilTheNextInit(String name) throws Exception {
    Mac mac = Mac.getInstance(name, PORIFERA);
    int defaultBytes = mac.getMacLength();
    for (byte[] key : new byte[][] {NONE, bytes(1), bytes(1000)}) {
      for (int length : new int[] {4, 48, 1000}) {
        mac.init(
            new ForeignKey.Secret(key),
            DEFAULT.withOutputBytes(length).withCustomization(bytes(9)));
        byte[] expected = direct(name, key, length, bytes(9));
        assertEquals(length, mac.getMacLength());
        assertArrayEquals(expected, mac.doFinal(MESSAGE));
        assertArrayEquals(expected, ((Mac) mac.clone()).doFinal(MESSAGE));
      }
      mac.init(new ForeignKey.Secret(key));
      assertArrayEquals(direct(name, key, defaultBytes, NONE), mac.doFinal(MESSAGE));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {Integer.MIN_VALUE, -1, 0, 3, (16 << 20) + 1, Integer.MAX_VALUE})
  void aBadLengthGetsTheCheckedException(int length) throws Exception {
    Mac mac = Mac.getInstance("KMAC128", PORIFERA);
    assertRefused(
        InvalidAlgorithmParameterException.class,
        () -> mac.init(new ForeignKey.Secret(bytes(32)), DEFAULT.withOutputBytes(length)),
        "4 to 16777216",
        Integer.toString(length));
  }

  private static byte[] direct(String name, byte[] key, int length, byte[] customization) {
    return switch (name) {
      case "KMAC128" -> Kmac.kmac128(key, length, customization).mac(MESSAGE);
      case "KMAC256" -> Kmac.kmac256(key, length, customization).mac(MESSAGE);
      case "KMACXOF128" -> KmacXof.kmacXof128(key, customization).output(MESSAGE, length);
      default -> KmacXof.kmacXof256(key, customization).output(MESSAGE, length);
    };
  }
}
