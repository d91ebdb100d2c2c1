package org.porifera.interop.vectors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.porifera.hash.BatchHash;

/** The Keccak team's known answers, NIST's examples for SP 800-185, and those of RFC 9861. */
@Tag("kernels")
class KeccakFamilyIT {
  @ParameterizedTest
  @CsvSource({
    "ShortMsgKAT_256, KECCAK-256, 256", "ShortMsgKAT_512, KECCAK-512, 256",
    "LongMsgKAT_256, KECCAK-256, 65", "LongMsgKAT_512, KECCAK-512, 65",
    "ShortMsgKAT_SHA3-224, SHA3-224, 256", "ShortMsgKAT_SHA3-256, SHA3-256, 256",
    "ShortMsgKAT_SHA3-384, SHA3-384, 256", "ShortMsgKAT_SHA3-512, SHA3-512, 256",
    "ShortMsgKAT_SHAKE128, SHAKE128, 256", "ShortMsgKAT_SHAKE256, SHAKE256, 256"
  })
  void keccakTeam(String file, String algorithm, int count) {
    Case.checkAll(
        count,
        KeccakKat.read(file + ".txt.gz"),
        c ->
            new HashCall(algorithm, c.hex("MD").length)
                .message(KeccakKat.message(c))
                .assertGives(c.hex("MD")));
  }

  @Test
  void keccakTeamWithAWholeFileAsOneBatch() {
    checkBatch(BatchHash.keccak256(), "ShortMsgKAT_256", 256);
    checkBatch(BatchHash.keccak256(), "LongMsgKAT_256", 65);
    checkBatch(BatchHash.sha3_256(), "ShortMsgKAT_SHA3-256", 256);
    checkBatch(BatchHash.shake128(512), "ShortMsgKAT_SHAKE128", 256);
    checkBatch(BatchHash.shake256(512), "ShortMsgKAT_SHAKE256", 256);
  }

  @Test
  void sp800185() {
    Case.checkAll(
        40,
        Case.in("sp800-185/samples.json"),
        c -> {
          HashCall call =
              new HashCall(c.text("algorithm"), c.number("outputLength"))
                  .key(c.hexOrEmpty("key"))
                  .message(c.hexOrEmpty("message"))
                  .functionName(c.asciiOrEmpty("functionName"))
                  .customization(c.asciiOrEmpty("customization"));
          if (c.has("tuple")) {
            call.tuple(c.tuple());
          }
          if (c.has("blockSize")) {
            call.blockBytes(c.number("blockSize"));
          }
          call.assertGives(c.hex("output"));
        });
  }

  @ParameterizedTest
  @CsvSource({"TurboSHAKE128, 16", "TurboSHAKE256, 15", "KT128, 18", "KT256, 18"})
  void rfc9861(String algorithm, int count) {
    Case.checkAll(
        count,
        Case.where(Case.in("rfc9861/rfc9861.json"), c -> c.is("algorithm", algorithm)),
        c -> {
          HashCall call =
              new HashCall(algorithm, c.number("outputLength")).message(rfcBytes(c, "message"));
          if (c.has("domain")) {
            call.domain(c.number("domain"));
          } else {
            call.customization(rfcBytes(c, "customization"));
          }
          for (byte[] output : call.results()) {
            assertArrayEquals(
                c.hex("output"),
                Arrays.copyOfRange(output, c.number("outputOffset"), output.length));
          }
        });
  }

  private static void checkBatch(BatchHash batch, String file, int count) {
    List<Case> cases = KeccakKat.read(file + ".txt.gz");
    byte[][] results = batch.hash(cases.stream().map(KeccakKat::message).toArray(byte[][]::new));
    Case.checkAll(count, cases, c -> assertArrayEquals(c.hex("MD"), results[cases.indexOf(c)]));
  }

  private static byte[] rfcBytes(Case c, String field) {
    JsonObject value = c.get(field).getAsJsonObject();
    return value.has("ptn")
        ? Patterns.counting(value.get("ptn").getAsInt())
        : HexFormat.of().parseHex(value.get("hex").getAsString());
  }
}
