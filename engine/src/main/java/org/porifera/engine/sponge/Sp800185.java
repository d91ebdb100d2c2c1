package org.porifera.engine.sponge;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.lanes.Backend;

/** The functions of NIST SP 800-185. Strengths are 128 or 256 bits. */
public final class Sp800185 {
  /** The output length that selects a function's XOF form. */
  public static final int XOF = 0;

  /** Section 8.4.2: a MAC shall have at least 32 bits. */
  public static final int MIN_TAG_BYTES = 4;

  private Sp800185() {}

  /** Section 3.3. */
  public static SpongeHasher cshake(int strengthBits, byte[] functionName, byte[] customization) {
    if (functionName.length == 0 && customization.length == 0) {
      return new SerialHasher(SpongeShape.shake(strengthBits));
    }
    return new SerialHasher(prefix(strengthBits, functionName, customization), new byte[0]);
  }

  /** Section 4.3. The key is absorbed here, once. */
  public static SpongeHasher kmac(
      int strengthBits, byte[] key, byte[] customization, int outputBytes) {
    Sponge keyed = prefix(strengthBits, "KMAC".getBytes(US_ASCII), customization);
    absorbPadded(keyed, key);
    return new SerialHasher(keyed, outputLength(outputBytes));
  }

  /** Section 5.3. The caller puts {@link #stringHeader} before each element. */
  public static SpongeHasher tupleHash(int strengthBits, byte[] customization, int outputBytes) {
    Sponge prefix = prefix(strengthBits, "TupleHash".getBytes(US_ASCII), customization);
    return new SerialHasher(prefix, outputLength(outputBytes));
  }

  /** Section 6.3. */
  public static SpongeHasher parallelHash(
      Backend backend, int strengthBits, int blockBytes, byte[] customization, int outputBytes) {
    Sponge prefix = prefix(strengthBits, "ParallelHash".getBytes(US_ASCII), customization);
    prefix.absorb(leftEncode(blockBytes));
    Leaves leaves = new Leaves(backend, SpongeShape.shake(strengthBits), blockBytes);
    return new ParallelHasher(prefix, leaves, outputLength(outputBytes));
  }

  /** What encode_string puts before a string of fewer than 2^60 bytes: section 2.3.2. */
  public static byte[] stringHeader(long lengthBytes) {
    return leftEncode(Byte.SIZE * lengthBytes);
  }

  /** Section 2.3.1. */
  static byte[] rightEncode(long value) {
    byte[] digits = digits(value, 1);
    return Bytes.concat(digits, new byte[] {(byte) digits.length});
  }

  /** The big-endian bytes of a value, without leading zeros beyond {@code minLength}. */
  static byte[] digits(long value, int minLength) {
    byte[] all = new byte[Long.BYTES];
    Bytes.putLongBe(all, 0, value);
    int zeros = Math.min(Long.numberOfLeadingZeros(value) >>> 3, Long.BYTES - minLength);
    return Arrays.copyOfRange(all, zeros, Long.BYTES);
  }

  private static byte[] leftEncode(long value) {
    byte[] digits = digits(value, 1);
    return Bytes.concat(new byte[] {(byte) digits.length}, digits);
  }

  private static byte[] outputLength(int outputBytes) {
    return rightEncode((long) Byte.SIZE * outputBytes);
  }

  private static Sponge prefix(int strengthBits, byte[] functionName, byte[] customization) {
    Sponge sponge = new Sponge(SpongeShape.cshake(strengthBits));
    absorbPadded(sponge, functionName, customization);
    return sponge;
  }

  /** Absorbs bytepad(encode_string(s) || ..., rate): section 2.3.3. */
  private static void absorbPadded(Sponge sponge, byte[]... strings) {
    sponge.absorb(leftEncode(sponge.rateBytes()));
    for (byte[] string : strings) {
      sponge.absorb(stringHeader(string.length));
      sponge.absorb(string);
    }
    sponge.fillBlock();
  }
}
