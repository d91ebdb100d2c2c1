package org.porifera.interop.vectors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.porifera.interop.vectors.Signing.PORIFERA;

import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Published digests of 1, 2, 4 and 8 GiB. */
@Tag("slow")
class LargeDataIT {
  private static final int REPEATS_PER_PIECE = 1 << 14;

  @ParameterizedTest
  @CsvSource({
    "SHA3-224-2.0, SHA3-224",
    "SHA3-256-2.0, SHA3-256",
    "SHA3-384-2.0, SHA3-384",
    "SHA3-512-2.0, SHA3-512",
    "SHA2-512-224-1.0, SHA-512/224",
    "SHA2-512-256-1.0, SHA-512/256"
  })
  void acvp(String folder, String algorithm) {
    Case.checkAll(
        4,
        Case.where(Case.acvp(folder), c -> c.is("testType", "LDT")),
        c -> {
          JsonObject message = c.get("largeMsg").getAsJsonObject();
          byte[] content = HexFormat.of().parseHex(message.get("content").getAsString());
          long repeats = message.get("fullLength").getAsLong() / 8 / content.length;
          assertArrayEquals(c.hex("md"), digest(algorithm, content, repeats));
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {256, 512})
  void keccak(int bits) {
    Case.checkAll(
        1,
        KeccakKat.read("ExtremelyLongMsgKAT_" + bits + ".txt"),
        c ->
            assertArrayEquals(
                c.hex("MD"), digest("KECCAK-" + bits, c.asciiOrEmpty("Text"), c.number("Repeat"))));
  }

  private static byte[] digest(String algorithm, byte[] content, long repeats)
      throws GeneralSecurityException {
    ByteBuffer piece = ByteBuffer.allocate(content.length * REPEATS_PER_PIECE);
    while (piece.hasRemaining()) {
      piece.put(content);
    }
    MessageDigest digest = MessageDigest.getInstance(algorithm, PORIFERA);
    for (long left = repeats; left > 0; left -= REPEATS_PER_PIECE) {
      digest.update(piece.array(), 0, content.length * (int) Math.min(left, REPEATS_PER_PIECE));
    }
    return digest.digest();
  }
}
