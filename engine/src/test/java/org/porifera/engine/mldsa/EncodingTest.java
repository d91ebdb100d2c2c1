package org.porifera.engine.mldsa;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.porifera.engine.ring.Zq.N;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.bouncycastle.crypto.digests.SHAKEDigest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
  private final Random random = new Random(204);

  /** FIPS 204, Table 2. */
  @ParameterizedTest
  @CsvSource({
    "ML_DSA_44, 2560, 1312, 2420",
    "ML_DSA_65, 4032, 1952, 3309",
    "ML_DSA_87, 4896, 2592, 4627"
  })
  void derivedSizesAreTheStandards(
      MlDsaParams params, int privateKey, int publicKey, int signature) {
    assertEquals(privateKey, params.privateKeyBytes());
    assertEquals(publicKey, params.publicKeyBytes());
    assertEquals(signature, params.signatureBytes());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 6, 10, 13, 18, 20})
  void packingIsLittleEndianBitsAndStaysInItsRange(int bits) {
    for (int trial = 0; trial < 50; trial++) {
      int[] w = random.ints(N, 0, 1 << bits).toArray();
      BitSet stream = new BitSet();
      for (int bit = 0; bit < N * bits; bit++) {
        stream.set(8 + bit, (w[bit / bits] >> (bit % bits)) % 2 == 1);
      }
      byte[] packed = new byte[1 + 32 * bits];
      Packing.pack(w, bits, packed, 1);
      assertArrayEquals(Arrays.copyOf(stream.toByteArray(), packed.length), packed);
      int[] unpacked = new int[N];
      Packing.unpack(packed, 1, bits, unpacked);
      assertArrayEquals(w, unpacked);
    }
  }

  /** The masked version against FIPS 204, Algorithm 29, as it is written. */
  @ParameterizedTest
  @EnumSource
  void sampleInBallIsTheStandardsShuffle(MlDsaParams params) {
    Challenge challenge = new Challenge(params);
    for (int trial = 0; trial < 2000; trial++) {
      byte[] cTilde = new byte[params.cTildeBytes];
      random.nextBytes(cTilde);
      SHAKEDigest shake = new SHAKEDigest(256);
      shake.update(cTilde, 0, cTilde.length);
      byte[] stream = new byte[400];
      shake.doFinal(stream, 0, stream.length);
      int[] expected = new int[N];
      for (int i = N - params.tau, next = 8; i < N; i++) {
        while ((stream[next] & 0xff) > i) {
          next++;
        }
        int j = stream[next++] & 0xff;
        expected[i] = expected[j];
        expected[j] = BitSet.valueOf(stream).get(i + params.tau - N) ? -1 : 1;
      }
      int[] c = new int[N];
      challenge.sampleInBall(cTilde, c);
      assertArrayEquals(expected, c, "trial " + trial);
    }
  }
}
