package org.porifera.interop.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ACVP's functional cases for digests, XOFs and MACs, as far as an API of bytes can run them. */
@Tag("kernels")
class AcvpHashIT {
  @ParameterizedTest
  @CsvSource({
    "SHA3-224-2.0, SHA3-224, 163",
    "SHA3-256-2.0, SHA3-256, 151",
    "SHA3-384-2.0, SHA3-384, 118",
    "SHA3-512-2.0, SHA3-512, 86",
    "SHA2-512-224-1.0, SHA-512/224, 146",
    "SHA2-512-256-1.0, SHA-512/256, 1024",
    "SHAKE-128-1.0, SHAKE128, 686",
    "SHAKE-256-1.0, SHAKE256, 655",
    "SHAKE-128-FIPS202, SHAKE128, 269",
    "SHAKE-256-FIPS202, SHAKE256, 237",
    "cSHAKE-128-1.0, cSHAKE128, 13",
    "cSHAKE-256-1.0, cSHAKE256, 15",
    "cSHAKE-128-bytes, cSHAKE128, 1",
    "cSHAKE-256-bytes, cSHAKE256, 1"
  })
  void sha2AndSha3Families(String folder, String algorithm, int count) {
    Case.checkAll(
        count,
        Case.where(functional(folder), c -> c.number("len") % 8 == 0),
        c -> {
          byte[] expected = c.has("outLen") ? wholeBytes(c, "md", "outLen") : c.hex("md");
          new HashCall(algorithm, expected.length)
              .message(wholeBytes(c, "msg", "len"))
              .functionName(c.asciiOrEmpty("functionName"))
              .customization(customization(c))
              .assertGives(expected);
        });
  }

  /** The fixed-length form hashes its output length, which must then be whole bytes too. */
  @ParameterizedTest
  @CsvSource({"128, 19", "256, 26"})
  void parallelHash(int strength, int count) {
    Case.checkAll(
        count,
        Case.where(
            functional("ParallelHash-" + strength + "-1.0"),
            c -> c.number("len") % 8 == 0 && (c.is("xof") || c.number("outLen") % 8 == 0)),
        c ->
            sp800185("ParallelHash", strength, c, "outLen")
                .message(wholeBytes(c, "msg", "len"))
                .blockBytes(c.number("blockSize"))
                .assertGives(wholeBytes(c, "md", "outLen")));
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256})
  void tupleHash(int strength) {
    Case.checkAll(
        200,
        functional("TupleHash-" + strength + "-1.0"),
        c ->
            sp800185("TupleHash", strength, c, "outLen").tuple(c.tuple()).assertGives(c.hex("md")));
  }

  @ParameterizedTest
  @CsvSource({"128, 10", "256, 4"})
  void kmac(int strength, int count) {
    Case.checkAll(
        count,
        functional("KMAC-" + strength + "-1.0"),
        c -> {
          HashCall call =
              sp800185("KMAC", strength, c, "macLen")
                  .key(c.hex("key"))
                  .message(wholeBytes(c, "msg", "msgLen"));
          boolean valid = !c.is("testPassed", "false");
          for (byte[] tag : call.results()) {
            assertEquals(valid, Arrays.equals(wholeBytes(c, "mac", "macLen"), tag));
          }
        });
  }

  /** SP 800-108r1, section 4.4. */
  @Test
  void keyDerivationWithKmac() {
    Case.checkAll(
        100,
        functional("KDF-KMAC-Sp800-108r1"),
        c ->
            new HashCall(c.text("macMode").replace("-", ""), c.number("derivedKeyLength") / 8)
                .key(c.hex("keyDerivationKey"))
                .message(c.hex("context"))
                .customization(c.hex("label"))
                .assertGives(c.hex("derivedKey")));
  }

  @ParameterizedTest
  @CsvSource({
    "SHA3-224, HmacSHA3-224",
    "SHA3-256, HmacSHA3-256",
    "SHA3-384, HmacSHA3-384",
    "SHA3-512, HmacSHA3-512",
    "SHA2-512-224, HmacSHA512/224",
    "SHA2-512-256, HmacSHA512/256"
  })
  void hmac(String hash, String algorithm) {
    Case.checkAll(
        150,
        functional("HMAC-" + hash + "-2.0"),
        c ->
            new HashCall(algorithm, c.number("macLen") / 8)
                .key(c.hex("key"))
                .message(wholeBytes(c, "msg", "msgLen"))
                .assertGives(c.hex("mac")));
  }

  private static List<Case> functional(String folder) {
    return Case.where(Case.acvp(folder), c -> !c.is("testType", "MCT") && !c.is("testType", "LDT"));
  }

  private static HashCall sp800185(String function, int strength, Case c, String outputBitsField) {
    return new HashCall(
            function + (c.is("xof") ? "XOF" : "") + strength, c.number(outputBitsField) / 8)
        .customization(customization(c));
  }

  private static byte[] customization(Case c) {
    return c.is("hexCustomization") ? c.hex("customizationHex") : c.asciiOrEmpty("customization");
  }

  private static byte[] wholeBytes(Case c, String field, String bitsField) {
    return Arrays.copyOf(c.hex(field), c.number(bitsField) / 8);
  }
}
