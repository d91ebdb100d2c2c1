package org.porifera.interop.vectors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.porifera.interop.vectors.Signing.PORIFERA;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import org.porifera.hash.Absorber;
import org.porifera.hash.Digest;
import org.porifera.hash.Kmac;
import org.porifera.hash.KmacXof;
import org.porifera.hash.TupleHash;
import org.porifera.hash.TupleXof;
import org.porifera.hash.Xof;
import org.porifera.spec.KmacParameterSpec;

/**
 * One use of a digest, XOF or MAC, named in upper case as its standard does. Tests describe the use
 * once, and {@link #assertGives} tries it through each API that can express it.
 */
public final class HashCall {
  private static final int DEFAULT_BLOCK_BYTES = 128;
  private static final int DEFAULT_DOMAIN = 0x1F;

  public final String algorithm;
  public final int outputBytes;
  public byte[] message = {};
  public byte[][] tuple = {};
  public byte[] key = {};
  public byte[] functionName = {};
  public byte[] customization = {};
  public int blockBytes = DEFAULT_BLOCK_BYTES;
  public int domain = DEFAULT_DOMAIN;
  private int pieceBytes = Integer.MAX_VALUE;

  public HashCall(String algorithm, int outputBytes) {
    this.algorithm = algorithm.toUpperCase(Locale.ROOT);
    this.outputBytes = outputBytes;
  }

  public HashCall message(byte[] message) {
    this.message = message;
    return this;
  }

  public HashCall tuple(byte[]... tuple) {
    this.tuple = tuple;
    return this;
  }

  public HashCall key(byte[] key) {
    this.key = key;
    return this;
  }

  public HashCall functionName(byte[] functionName) {
    this.functionName = functionName;
    return this;
  }

  public HashCall customization(byte[] customization) {
    this.customization = customization;
    return this;
  }

  public HashCall blockBytes(int blockBytes) {
    this.blockBytes = blockBytes;
    return this;
  }

  public HashCall domain(int domain) {
    this.domain = domain;
    return this;
  }

  /** Feeds the message in pieces of this size. */
  public HashCall inPiecesOf(int pieceBytes) {
    this.pieceBytes = pieceBytes;
    return this;
  }

  public void assertGives(byte[] expected) throws GeneralSecurityException {
    for (byte[] result : results()) {
      assertArrayEquals(expected, result, this::toString);
    }
  }

  /** From the direct API, from JCA or from both; never from neither. */
  List<byte[]> results() throws GeneralSecurityException {
    if (algorithm.startsWith("HMAC")) {
      return List.of(Arrays.copyOf(viaMac(null), outputBytes));
    }
    if (algorithm.startsWith("KMAC")) {
      KmacParameterSpec spec =
          KmacParameterSpec.DEFAULT.withOutputBytes(outputBytes).withCustomization(customization);
      return List.of(direct(), viaMac(spec));
    }
    boolean defaults =
        customization.length == 0 && blockBytes == DEFAULT_BLOCK_BYTES && domain == DEFAULT_DOMAIN;
    if (defaults && PORIFERA.getService("MessageDigest", algorithm) != null) {
      MessageDigest digest = MessageDigest.getInstance(algorithm, PORIFERA);
      if (digest.getDigestLength() == outputBytes) {
        feed(digest::update);
        return List.of(direct(), digest.digest());
      }
    }
    return List.of(direct());
  }

  byte[] direct() {
    return switch (algorithm) {
      case "SHA3-224" -> fed(Digest.sha3_224()).digest();
      case "SHA3-256" -> fed(Digest.sha3_256()).digest();
      case "SHA3-384" -> fed(Digest.sha3_384()).digest();
      case "SHA3-512" -> fed(Digest.sha3_512()).digest();
      case "KECCAK-224" -> fed(Digest.keccak224()).digest();
      case "KECCAK-256" -> fed(Digest.keccak256()).digest();
      case "KECCAK-384" -> fed(Digest.keccak384()).digest();
      case "KECCAK-512" -> fed(Digest.keccak512()).digest();
      case "SHA-512/224" -> fed(Digest.sha512_224()).digest();
      case "SHA-512/256" -> fed(Digest.sha512_256()).digest();
      case "SHA-512T256" -> fed(Digest.sha512T256()).digest();
      case "SHA-256T192" -> fed(Digest.sha256T192()).digest();
      case "SHAKE128" -> read(Xof.shake128());
      case "SHAKE256" -> read(Xof.shake256());
      case "CSHAKE128" -> read(Xof.cshake128(functionName, customization));
      case "CSHAKE256" -> read(Xof.cshake256(functionName, customization));
      case "TURBOSHAKE128" -> read(Xof.turboShake128(domain));
      case "TURBOSHAKE256" -> read(Xof.turboShake256(domain));
      case "KT128" -> read(Xof.kt128(customization));
      case "KT256" -> read(Xof.kt256(customization));
      case "PARALLELHASH128" ->
          fed(Digest.parallelHash128(blockBytes, outputBytes, customization)).digest();
      case "PARALLELHASH256" ->
          fed(Digest.parallelHash256(blockBytes, outputBytes, customization)).digest();
      case "PARALLELHASHXOF128" -> read(Xof.parallelHashXof128(blockBytes, customization));
      case "PARALLELHASHXOF256" -> read(Xof.parallelHashXof256(blockBytes, customization));
      case "TUPLEHASH128" -> TupleHash.tupleHash128(outputBytes, customization).digest(tuple);
      case "TUPLEHASH256" -> TupleHash.tupleHash256(outputBytes, customization).digest(tuple);
      case "TUPLEHASHXOF128" -> TupleXof.tupleHashXof128(customization).output(outputBytes, tuple);
      case "TUPLEHASHXOF256" -> TupleXof.tupleHashXof256(customization).output(outputBytes, tuple);
      case "KMAC128" -> fed(Kmac.kmac128(key, outputBytes, customization)).mac();
      case "KMAC256" -> fed(Kmac.kmac256(key, outputBytes, customization)).mac();
      case "KMACXOF128" -> fed(KmacXof.kmacXof128(key, customization)).finish().read(outputBytes);
      case "KMACXOF256" -> fed(KmacXof.kmacXof256(key, customization)).finish().read(outputBytes);
      default -> throw new IllegalArgumentException("the direct API has no " + algorithm);
    };
  }

  /** The call's key as JCA takes it. Unlike a {@code SecretKeySpec}, it may be empty. */
  public SecretKey secretKey() {
    return new AnyLengthKey(key);
  }

  private byte[] viaMac(AlgorithmParameterSpec spec) throws GeneralSecurityException {
    Mac mac = Mac.getInstance(algorithm, PORIFERA);
    mac.init(secretKey(), spec);
    feed(mac::update);
    return mac.doFinal();
  }

  private byte[] read(Xof xof) {
    return fed(xof).finish().read(outputBytes);
  }

  private <S extends Absorber<S>> S fed(S state) {
    feed(state::update);
    return state;
  }

  private void feed(Sink sink) {
    for (int offset = 0; offset < message.length; ) {
      int length = Math.min(pieceBytes, message.length - offset);
      sink.update(message, offset, length);
      offset += length;
    }
  }

  @Override
  public String toString() {
    return ("%s, in bytes: message %d, pieces %d, key %d, name %d, customization %d, block %d,"
            + " output %d; domain %d; tuple %s")
        .formatted(
            algorithm,
            message.length,
            Math.min(pieceBytes, message.length),
            key.length,
            functionName.length,
            customization.length,
            blockBytes,
            outputBytes,
            domain,
            Arrays.stream(tuple).map(element -> element.length).toList());
  }

  private interface Sink {
    void update(byte[] in, int offset, int length);
  }

  private static final class AnyLengthKey implements SecretKey {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;

    AnyLengthKey(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public String getAlgorithm() {
      return "Generic";
    }

    @Override
    public String getFormat() {
      return "RAW";
    }

    @Override
    public byte[] getEncoded() {
      return bytes.clone();
    }
  }
}
