package org.porifera.interop.peers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.porifera.interop.peers.Peers.BOUNCY_CASTLE;
import static org.porifera.interop.peers.Peers.randomBytes;
import static org.porifera.interop.vectors.Signing.PORIFERA;

import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.function.Consumer;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.digests.Kangaroo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.hash.Xof;

/** Inputs whose length in bytes overflows 32 bits, against Bouncy Castle and the JDK. */
@Tag("slow")
class Over4GibIT {
  private static final byte[] PIECE = randomBytes(1, 1_000_003);
  private static final int PIECES = (int) ((1L << 32) / PIECE.length) + 1;

  @ParameterizedTest
  @CsvSource({"SHA3-256, SHA3-256", "SHA-256T192, SHA-256", "SHA-512T256, SHA-512"})
  void digest(String algorithm, String jdkName) throws GeneralSecurityException {
    MessageDigest ours = MessageDigest.getInstance(algorithm, PORIFERA);
    MessageDigest theirs = MessageDigest.getInstance(jdkName, "SUN");
    feed(ours::update, theirs::update);
    assertArrayEquals(Arrays.copyOf(theirs.digest(), ours.getDigestLength()), ours.digest());
  }

  @ParameterizedTest
  @ValueSource(strings = {"KMAC128", "HmacSHA512/256"})
  void mac(String algorithm) throws GeneralSecurityException {
    Mac ours = Mac.getInstance(algorithm, PORIFERA);
    Mac theirs = Mac.getInstance(algorithm, BOUNCY_CASTLE);
    Key key = new SecretKeySpec(randomBytes(2, 32), algorithm);
    ours.init(key);
    theirs.init(key);
    feed(ours::update, theirs::update);
    assertArrayEquals(theirs.doFinal(), ours.doFinal());
  }

  @Test
  @Tag("kernels")
  void treeHash() {
    Xof ours = Xof.kt128();
    Kangaroo.KangarooTwelve theirs = new Kangaroo.KangarooTwelve();
    feed(ours::update, piece -> theirs.update(piece, 0, piece.length));
    byte[] expected = new byte[32];
    theirs.doFinal(expected, 0, expected.length);
    assertArrayEquals(expected, ours.finish().read(expected.length));
  }

  private static void feed(Consumer<byte[]> ours, Consumer<byte[]> theirs) {
    for (int i = 0; i < PIECES; i++) {
      ours.accept(PIECE);
      theirs.accept(PIECE);
    }
  }
}
