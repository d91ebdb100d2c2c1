package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.porifera.interop.contract.Fixtures.PORIFERA;
import static org.porifera.interop.contract.Fixtures.assertRefused;
import static org.porifera.interop.contract.Fixtures.bytes;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.spec.EncodedKeySpec;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.RSAPublicKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.porifera.interfaces.PoriferaKey;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.spec.ParameterSet;
import org.porifera.spec.RawKeySpec;
import org.porifera.spec.SeedKeySpec;

/** The KeyFactory of every family, with good and with broken input. */
@ParameterizedClass
@MethodSource(Fixtures.FAMILIES)
class KeySpecIT {
  private static final Class<InvalidKeySpecException> REFUSAL = InvalidKeySpecException.class;

  @Parameter ParameterSet set;
  private KeyFactory factory;
  private PoriferaPrivateKey key;
  private List<PoriferaKey> halves;

  @BeforeEach
  void generate() throws Exception {
    factory = KeyFactory.getInstance(set.family(), PORIFERA);
    key = Fixtures.key(set);
    halves = List.of(key, key.getPublicKey());
  }

  @Test
  void everySpecMakesTheRoundTrip() throws Exception {
    for (var type : List.of(PKCS8EncodedKeySpec.class, RawKeySpec.class, SeedKeySpec.class)) {
      assertEquals(key, factory.generatePrivate(factory.getKeySpec(key, type)), type::getName);
      assertEquals(
          key,
          factory.generatePrivate(
              factory.getKeySpec(new ForeignKey.Private(key.getEncoded()), type)));
    }
    PublicKey publicKey = key.getPublicKey();
    for (var type : List.of(X509EncodedKeySpec.class, RawKeySpec.class)) {
      assertEquals(
          publicKey, factory.generatePublic(factory.getKeySpec(publicKey, type)), type::getName);
    }
    assertEquals(key, factory.translateKey(new ForeignKey.Private(key.getEncoded())));
    assertFalse(key.isDestroyed());
  }

  /** A program that gets raw bytes from SUN this way must still get them with Porifera first. */
  @Test
  void theGeneralEncodedSpecIsRawAsOnJdk25() throws Exception {
    for (PoriferaKey half : halves) {
      assertArrayEquals(
          half.getRawBytes(), factory.getKeySpec(half, EncodedKeySpec.class).getEncoded());
    }
  }

  @Test
  void specsCopyTheirBytes() throws Exception {
    byte[] seed = key.getSeed().orElseThrow();
    byte[] raw = key.getRawBytes();
    SeedKeySpec seedSpec = new SeedKeySpec(set, seed);
    RawKeySpec rawSpec = new RawKeySpec(set, raw);
    for (byte[] array : List.of(seed, raw, seedSpec.getSeed(), rawSpec.getEncoded())) {
      Arrays.fill(array, (byte) 0);
    }
    for (int use = 0; use < 2; use++) {
      assertEquals(key, factory.generatePrivate(seedSpec));
      assertEquals(key, factory.generatePrivate(rawSpec));
    }
  }

  @Test
  void aWrongSpecGetsTheCheckedException() throws Exception {
    for (int error : new int[] {-1, 1}) {
      int seedBytes = key.getSeed().orElseThrow().length;
      assertRefused(
          REFUSAL,
          () -> factory.generatePublic(new RawKeySpec(set, bytes(set.publicKeyBytes() + error))),
          "must be " + set.publicKeyBytes());
      assertRefused(
          REFUSAL,
          () -> factory.generatePrivate(new RawKeySpec(set, bytes(set.privateKeyBytes() + error))),
          "must be " + set.privateKeyBytes());
      assertRefused(
          REFUSAL,
          () -> factory.generatePrivate(new SeedKeySpec(set, bytes(seedBytes + error))),
          "must be " + seedBytes);
    }
    assertThrows(REFUSAL, () -> factory.generatePublic(null));
    assertThrows(
        REFUSAL,
        () -> factory.generatePrivate(new X509EncodedKeySpec(key.getPublicKey().getEncoded())));
    assertThrows(REFUSAL, () -> factory.generatePublic(new X509EncodedKeySpec(key.getEncoded())));
    assertThrows(REFUSAL, () -> factory.getKeySpec(key, X509EncodedKeySpec.class));
    assertThrows(REFUSAL, () -> factory.getKeySpec(key.getPublicKey(), RSAPublicKeySpec.class));
    assertThrows(REFUSAL, () -> factory.getKeySpec(null, RawKeySpec.class));

    KeyFactory other = Fixtures.factory(ParameterSet.ML_DSA_87);
    for (var type : List.of(PKCS8EncodedKeySpec.class, RawKeySpec.class, SeedKeySpec.class)) {
      assertRefused(
          REFUSAL, () -> other.generatePrivate(factory.getKeySpec(key, type)), set.standardName());
    }
  }

  @Test
  void truncatedOrLengthenedDerIsRefused() {
    for (PoriferaKey half : halves) {
      byte[] good = half.getEncoded();
      for (int length = 0; length <= good.length + 2; length++) {
        byte[] bad = Arrays.copyOf(good, length);
        if (length != good.length) {
          assertThrows(REFUSAL, () -> decode(half, bad), length + " bytes");
        }
      }
    }
  }

  @Test
  void aLyingLengthIsRefused() {
    for (PoriferaKey half : halves) {
      byte[] good = half.getEncoded();
      int header = good[1] >= 0 ? 2 : 2 + (good[1] & 0x7f);
      int content = good.length - header;
      // The true length in four bytes is BER, and not DER.
      for (int lie :
          new int[] {0, content, content + 1, Integer.MAX_VALUE, Integer.MIN_VALUE, -1}) {
        byte[] bad =
            ByteBuffer.allocate(6 + content)
                .putShort((short) 0x3084)
                .putInt(lie)
                .put(good, header, content)
                .array();
        assertThrows(REFUSAL, () -> decode(half, bad), "length " + lie);
      }
    }
  }

  /** A change gives a refusal or another key: never the same key, and never a runtime exception. */
  @Test
  void aChangedHeaderByteIsNeverIgnored() throws Exception {
    Random random = new Random(1);
    for (PoriferaKey half : halves) {
      for (int round = 0; round < 400; round++) {
        byte[] bad = half.getEncoded();
        int index = random.nextInt(22);
        bad[index] = (byte) (bad[index] ^ (1 + random.nextInt(255)));
        boolean versionTwo = half == key && index == 4 && bad[index] == 1;
        try {
          assertEquals(
              versionTwo, half.equals(decode(half, bad)), "byte " + index + " as " + bad[index]);
        } catch (InvalidKeySpecException refused) {
          assertFalse(versionTwo, refused::toString);
        }
      }
    }
  }

  @Test
  void anUnknownOidIsNamed() throws Exception {
    for (String oid :
        List.of(
            "2.16.840.1.101.3.4.3.47",
            "1.2.840.113549.1.1.1",
            "2.25.329800735698586629295641978511506172918")) {
      for (PoriferaKey half : halves) {
        byte[] encoded =
            withAlgorithm(half, new AlgorithmIdentifier(new ASN1ObjectIdentifier(oid)));
        assertRefused(REFUSAL, () -> decode(half, encoded), oid);
      }
    }
  }

  @Test
  void nullParametersAreDroppedAndOthersRefused() throws Exception {
    var oid = new ASN1ObjectIdentifier(set.oid().orElseThrow());
    for (PoriferaKey half : halves) {
      assertArrayEquals(withAlgorithm(half, new AlgorithmIdentifier(oid)), half.getEncoded());
      assertArrayEquals(
          half.getEncoded(),
          decode(half, withAlgorithm(half, new AlgorithmIdentifier(oid, DERNull.INSTANCE)))
              .getEncoded());
      byte[] bad = withAlgorithm(half, new AlgorithmIdentifier(oid, new ASN1Integer(1)));
      assertRefused(REFUSAL, () -> decode(half, bad), "parameters");
    }
  }

  private Key decode(Key like, byte[] encoded) throws GeneralSecurityException {
    return like instanceof PublicKey
        ? factory.generatePublic(new X509EncodedKeySpec(encoded))
        : factory.generatePrivate(new PKCS8EncodedKeySpec(encoded));
  }

  private static byte[] withAlgorithm(PoriferaKey key, AlgorithmIdentifier algorithm)
      throws Exception {
    return key instanceof PublicKey
        ? new SubjectPublicKeyInfo(algorithm, key.getRawBytes()).getEncoded()
        : new PrivateKeyInfo(
                algorithm, PrivateKeyInfo.getInstance(key.getEncoded()).getPrivateKey().getOctets())
            .getEncoded();
  }
}
