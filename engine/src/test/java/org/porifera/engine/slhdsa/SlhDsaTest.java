package org.porifera.engine.slhdsa;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.security.SignatureException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.engine.core.Message;
import org.porifera.engine.lanes.PlainBackend;

class SlhDsaTest {
  private static final Message MESSAGE = sink -> sink.update("sponge".getBytes(US_ASCII));

  /** FIPS 205, Table 2. */
  @ParameterizedTest
  @CsvSource({
    "128S, 32, 7856",
    "128F, 32, 17088",
    "192S, 48, 16224",
    "192F, 48, 35664",
    "256S, 64, 29792",
    "256F, 64, 49856"
  })
  void derivedSizesAreTheStandards(String set, int publicKey, int signature) {
    for (String family : List.of("SHA2", "SHAKE")) {
      SlhDsaParams params = SlhDsaParams.valueOf("SLH_DSA_" + family + "_" + set);
      assertEquals(publicKey, params.publicKeyBytes());
      assertEquals(signature, params.signatureBytes());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SLH_DSA_SHA2_128F", "SLH_DSA_SHAKE_128F"})
  void everyValueOfASignatureAndEveryByteOfTheKeyCounts(SlhDsaParams params)
      throws SignatureException {
    SlhDsa scheme = new SlhDsa(params, new PlainBackend(2, "test"));
    byte[] privateKey = newKey(scheme, params);
    byte[] publicKey = Arrays.copyOfRange(privateKey, 2 * params.n, 4 * params.n);
    byte[] signature = scheme.signing(privateKey, MESSAGE, null).compute();
    assertTrue(scheme.verify(publicKey, MESSAGE, signature));
    for (int value = 0; value < signature.length / params.n; value++) {
      byte[] altered = signature.clone();
      altered[value * params.n + value % params.n] ^= 1;
      assertFalse(scheme.verify(publicKey, MESSAGE, altered), "value " + value);
    }
    for (int i = 0; i < publicKey.length; i++) {
      byte[] altered = publicKey.clone();
      altered[i] ^= 1;
      assertFalse(scheme.verify(altered, MESSAGE, signature), "key byte " + i);
    }
    assertFalse(scheme.verify(publicKey, MESSAGE, Arrays.copyOf(signature, signature.length + 1)));
  }

  /** The bytes of SK.seed, PK.seed and PK.root. SK.prf is free. */
  @ParameterizedTest
  @ValueSource(ints = {0, 15, 32, 47, 48, 63})
  void aDamagedKeySignsNothing(int index) {
    SlhDsaParams params = SlhDsaParams.SLH_DSA_SHA2_128F;
    SlhDsa scheme = new SlhDsa(params, new PlainBackend(1, "test"));
    byte[] privateKey = newKey(scheme, params);
    privateKey[index] ^= 1;
    SignatureException refusal =
        assertThrows(
            SignatureException.class, () -> scheme.signing(privateKey, MESSAGE, null).compute());
    assertTrue(refusal.getMessage().contains("PK.root"));
  }

  private static byte[] newKey(SlhDsa scheme, SlhDsaParams params) {
    byte[] seeds = new byte[params.seedBytes()];
    new Random(205).nextBytes(seeds);
    return scheme.generate(seeds);
  }
}
