package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.porifera.interop.contract.Fixtures.PORIFERA;
import static org.porifera.interop.contract.Fixtures.assertRefused;
import static org.porifera.interop.contract.Fixtures.bytes;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.InvalidParameterException;
import java.security.Key;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.crypto.KeyGenerator;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.ShortBufferException;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.porifera.spec.KmacParameterSpec;
import org.porifera.spec.ParameterSet;

/** What every Mac and KeyGenerator promises. The published vectors prove the one-shot result. */
@ParameterizedClass
@MethodSource("names")
class MacIT {
  private static final byte[] MESSAGE = bytes(10_000);
  private static final SecretKey KEY = new SecretKeySpec(bytes(32), "any");
  private static final SecretKey OTHER_KEY = new SecretKeySpec(bytes(200), "any");

  @Parameter String name;

  static Stream<String> names() {
    return Fixtures.algorithms("Mac");
  }

  @Test
  void theDefaultLengthFollowsFromTheName() throws Exception {
    int bytes = Integer.parseInt(name.substring(name.length() - 3)) / (isKmac() ? 4 : 8);
    assertEquals(bytes, Mac.getInstance(name, PORIFERA).getMacLength());
    assertEquals(bytes, expected(KEY).length);
  }

  @Test
  void anySplitOrBufferGivesTheSameTag() throws Exception {
    Mac mac = mac(KEY);
    for (int seed = 0; seed < 10; seed++) {
      for (byte[] piece : Fixtures.split(MESSAGE, new Random(seed))) {
        if (piece.length == 1) {
          mac.update(piece[0]);
        } else {
          mac.update(piece);
        }
      }
      assertArrayEquals(expected(KEY), mac.doFinal(), "seed " + seed);
    }
    for (ByteBuffer buffer : Fixtures.buffers(MESSAGE)) {
      mac.update(buffer);
      assertFalse(buffer.hasRemaining());
      assertArrayEquals(expected(KEY), mac.doFinal(), buffer::toString);
    }
  }

  @Test
  void aCloneSurvivesWhateverHappensToTheOriginal() throws Throwable {
    List<ThrowingConsumer<Mac>> fates =
        List.of(
            Mac::reset,
            Mac::doFinal,
            mac -> mac.update(MESSAGE),
            mac -> mac.init(OTHER_KEY),
            mac -> assertThrows(InvalidKeyException.class, () -> mac.init(null)));
    for (ThrowingConsumer<Mac> fate : fates) {
      Mac original = mac(KEY);
      original.update(MESSAGE, 0, 301);
      var clone = (Mac) original.clone();
      fate.accept(original);
      clone.update(MESSAGE, 301, MESSAGE.length - 301);
      assertArrayEquals(expected(KEY), clone.doFinal(), "fate " + fates.indexOf(fate));
      assertArrayEquals(expected(KEY), clone.doFinal(MESSAGE), "the next message");
    }
  }

  @Test
  void interleavedInstancesShareNothing() throws Exception {
    Mac first = mac(KEY);
    Mac rekeyedClone = (Mac) first.clone();
    rekeyedClone.init(OTHER_KEY);
    Mac second = mac(KEY);
    for (byte[] piece : Fixtures.split(MESSAGE, new Random(1))) {
      first.update(piece);
      second.doFinal(piece);
      rekeyedClone.update(piece);
    }
    assertArrayEquals(expected(KEY), first.doFinal());
    assertArrayEquals(expected(OTHER_KEY), rekeyedClone.doFinal());
  }

  @Test
  void resetKeepsTheKeyAndAShortBufferKeepsTheInput() throws Exception {
    Mac mac = mac(KEY);
    mac.update(bytes(200));
    mac.reset();
    mac.update(MESSAGE);
    assertThrows(ShortBufferException.class, () -> mac.doFinal(new byte[mac.getMacLength()], 1));
    assertArrayEquals(expected(KEY), mac.doFinal());
  }

  @Test
  void aFailedInitLeavesNoKey() throws Exception {
    Key publicKey = Fixtures.key(ParameterSet.ML_DSA_44).getPublicKey();
    for (Key bad : new Key[] {null, publicKey, new ForeignKey.Secret(null)}) {
      Mac mac = mac(KEY);
      assertThrows(InvalidKeyException.class, () -> mac.init(bad));
      assertThrows(IllegalStateException.class, mac::doFinal);
    }
    AlgorithmParameterSpec wrong =
        isKmac() ? new IvParameterSpec(bytes(16)) : KmacParameterSpec.DEFAULT;
    Mac mac = mac(KEY);
    assertRefused(
        InvalidAlgorithmParameterException.class,
        () -> mac.init(KEY, wrong),
        name,
        wrong.getClass().getName());
    assertThrows(IllegalStateException.class, mac::doFinal);
  }

  @Test
  void aKeyThatHandsOutItsOwnArrayIsNotWiped() throws Exception {
    byte[] own = KEY.getEncoded();
    assertArrayEquals(expected(KEY), expected(new ForeignKey.Secret(own)));
    assertArrayEquals(KEY.getEncoded(), own);
  }

  @Test
  void theGeneratorDrawsFromTheGivenSource() throws Exception {
    KeyGenerator generator = KeyGenerator.getInstance(name, PORIFERA);
    assertNotEquals(generator.generateKey(), generator.generateKey());
    assertEquals(name, generator.generateKey().getAlgorithm());

    generator.init(320, Fixtures.seeded(1));
    byte[] expected = new byte[40];
    Fixtures.seeded(1).nextBytes(expected);
    assertArrayEquals(expected, generator.generateKey().getEncoded());
    assertThrows(InvalidParameterException.class, () -> generator.init(0));
    assertThrows(
        InvalidAlgorithmParameterException.class, () -> generator.init(KmacParameterSpec.DEFAULT));
  }

  private boolean isKmac() {
    return name.startsWith("KMAC");
  }

  private Mac mac(Key key) throws GeneralSecurityException {
    Mac mac = Mac.getInstance(name, PORIFERA);
    mac.init(key);
    return mac;
  }

  private byte[] expected(Key key) throws GeneralSecurityException {
    return mac(key).doFinal(MESSAGE);
  }
}
