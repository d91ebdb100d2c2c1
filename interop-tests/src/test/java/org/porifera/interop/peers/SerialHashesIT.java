package org.porifera.interop.peers;

import static org.porifera.interop.peers.Peers.randomBytes;

import java.security.GeneralSecurityException;
import java.security.Security;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.interop.vectors.HashCall;

/** The functions with one state against their peers, at every length past two blocks. */
class SerialHashesIT {
  private static final int SWEEP_BYTES = 400;
  private static final int[] LONG_LENGTHS = {8191, 8192, 8193, 100_003};

  @ParameterizedTest
  @CsvSource({
    "SHA3-224, 28, SUN",
    "SHA3-256, 32, SUN",
    "SHA3-384, 48, SUN",
    "SHA3-512, 64, SUN",
    "SHA-512/224, 28, SUN",
    "SHA-512/256, 32, SUN",
    "SHA-512T256, 32, SUN",
    "SHA-256T192, 24, SUN",
    "KECCAK-224, 28,",
    "KECCAK-256, 32,",
    "KECCAK-384, 48,",
    "KECCAK-512, 64,",
    "SHAKE128, 32,",
    "SHAKE256, 64,",
    "TurboSHAKE128, 32,",
    "TurboSHAKE256, 64,",
    "cSHAKE128, 32,",
    "cSHAKE256, 64,",
    "KMAC128, 32,",
    "KMAC256, 64,",
    "KMACXOF128, 32,",
    "KMACXOF256, 64,",
    "HmacSHA3-224, 28, SunJCE",
    "HmacSHA3-256, 32, SunJCE",
    "HmacSHA3-384, 48, SunJCE",
    "HmacSHA3-512, 64, SunJCE",
    "HmacSHA512/224, 28, SunJCE",
    "HmacSHA512/256, 32, SunJCE"
  })
  void everyMessageLength(String algorithm, int outputBytes, String jdkProvider)
      throws GeneralSecurityException {
    for (int length : sweep()) {
      HashCall call =
          new HashCall(algorithm, outputBytes)
              .key(randomBytes(1, 32))
              .message(randomBytes(2, length));
      Peers.assertAgreement(call);
      if (jdkProvider != null) {
        call.assertGives(Peers.viaJca(Security.getProvider(jdkProvider), call));
      }
    }
  }

  /** The padding goes wrong, if anywhere, where the encoded key ends at a block's edge. */
  @ParameterizedTest
  @CsvSource({
    "KMAC128, 32", "KMAC256, 64", "KMACXOF128, 32", "KMACXOF256, 64",
    "HmacSHA3-224, 28", "HmacSHA3-256, 32", "HmacSHA3-384, 48", "HmacSHA3-512, 64",
    "HmacSHA512/224, 28", "HmacSHA512/256, 32"
  })
  void everyKeyLength(String algorithm, int outputBytes) throws GeneralSecurityException {
    for (int length : sweep()) {
      Peers.assertAgreement(
          new HashCall(algorithm, outputBytes)
              .key(randomBytes(1, length))
              .message(randomBytes(length, 20)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cSHAKE",
        "KMAC",
        "KMACXOF",
        "TupleHash",
        "TupleHashXOF",
        "ParallelHash",
        "ParallelHashXOF",
        "KT"
      })
  void everyCustomizationLength(String function) throws GeneralSecurityException {
    for (int length : sweep()) {
      assertAgreementAtBothStrengths(
          function, 32, call -> call.customization(randomBytes(3, length)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7})
  void everyFunctionNameLength(int customizationBytes) throws GeneralSecurityException {
    for (int length : sweep()) {
      assertAgreementAtBothStrengths(
          "cSHAKE",
          32,
          call ->
              call.functionName(randomBytes(4, length))
                  .customization(randomBytes(3, customizationBytes)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SHAKE, 1",
    "cSHAKE, 1",
    "TurboSHAKE, 1",
    "KT, 1",
    "KMAC, 4",
    "KMACXOF, 4",
    "TupleHash, 1",
    "TupleHashXOF, 1",
    "ParallelHash, 1",
    "ParallelHashXOF, 1"
  })
  void everyOutputLength(String function, int minBytes) throws GeneralSecurityException {
    for (int length : Arrays.stream(sweep()).filter(n -> n >= minBytes).toArray()) {
      assertAgreementAtBothStrengths(
          function, length, call -> call.customization(randomBytes(3, length % 3)));
    }
  }

  @Test
  void everyTurboShakeDomain() throws GeneralSecurityException {
    for (int domain : IntStream.rangeClosed(0x01, 0x7F).toArray()) {
      // At 135 and 167 bytes the domain and the last bit of padding share a byte.
      for (int length : new int[] {0, 135, 167}) {
        assertAgreementAtBothStrengths(
            "TurboSHAKE", 32, call -> call.domain(domain).message(randomBytes(2, length)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TupleHash", "TupleHashXOF"})
  void tuplesOfZeroToFourElements(String function) throws GeneralSecurityException {
    for (int length : sweep()) {
      byte[][] tuple = new byte[length % 5][];
      Arrays.setAll(tuple, i -> randomBytes(i, i == 1 ? 0 : length));
      assertAgreementAtBothStrengths(function, 32, call -> call.tuple(tuple));
    }
  }

  private static void assertAgreementAtBothStrengths(
      String function, int outputBytes, Consumer<HashCall> variation)
      throws GeneralSecurityException {
    for (int strength : new int[] {128, 256}) {
      byte[] message = randomBytes(2, 20);
      HashCall call =
          new HashCall(function + strength, outputBytes)
              .key(randomBytes(1, 32))
              .message(message)
              .tuple(message);
      variation.accept(call);
      Peers.assertAgreement(call);
    }
  }

  private static int[] sweep() {
    return IntStream.concat(IntStream.rangeClosed(0, SWEEP_BYTES), Arrays.stream(LONG_LENGTHS))
        .toArray();
  }
}
