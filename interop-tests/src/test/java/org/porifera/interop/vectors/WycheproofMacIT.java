package org.porifera.interop.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.porifera.hash.Kmac;

/** Project Wycheproof's cases for HMAC and KMAC. */
@Tag("kernels")
class WycheproofMacIT {
  @ParameterizedTest
  @CsvSource({
    "hmac_sha3_224, HmacSHA3-224, 172", "hmac_sha3_256, HmacSHA3-256, 174",
    "hmac_sha3_384, HmacSHA3-384, 174", "hmac_sha3_512, HmacSHA3-512, 174",
    "hmac_sha512_224, HmacSHA512/224, 173", "hmac_sha512_256, HmacSHA512/256, 175",
    "kmac128_no_customization, KMAC128, 174", "kmac256_no_customization, KMAC256, 261"
  })
  void onlyValidTagsMatch(String file, String algorithm, int count) {
    Case.checkAll(
        count,
        Case.in("wycheproof/" + file + "_test.json.gz"),
        c -> {
          boolean valid = c.is("result", "valid");
          int tagBytes = c.number("tagSize") / 8;
          HashCall call = new HashCall(algorithm, tagBytes).key(c.hex("key")).message(c.hex("msg"));
          for (byte[] tag : call.results()) {
            assertEquals(valid, Arrays.equals(c.hex("tag"), tag));
          }
          if (algorithm.startsWith("KMAC")) {
            Kmac kmac =
                algorithm.equals("KMAC128")
                    ? Kmac.kmac128(call.key, tagBytes, call.customization)
                    : Kmac.kmac256(call.key, tagBytes, call.customization);
            assertEquals(valid, kmac.update(call.message).verify(c.hex("tag")));
          }
        });
  }
}
