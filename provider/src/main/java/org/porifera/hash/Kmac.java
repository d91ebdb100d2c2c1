package org.porifera.hash;

import org.porifera.engine.sponge.Sp800185;

/**
 * KMAC (SP 800-185) with a key of any length. The key is absorbed once, and serves every message.
 *
 * <pre>{@code
 * Kmac kmac = Kmac.kmac256(key, 32, "audit log".getBytes(UTF_8));
 * byte[] tag = kmac.mac(message);
 * boolean genuine = kmac.update(message).verify(tag);
 * kmac.wipe();
 * }</pre>
 */
public final class Kmac extends Absorber<Kmac> {
  private final int outputBytes;

  private Kmac(int strengthBits, byte[] key, int outputBytes, byte[] customization) {
    super(Sp800185.kmac(strengthBits, key, customization, Checks.tagBytes(outputBytes)));
    this.outputBytes = outputBytes;
  }

  private Kmac(Kmac original) {
    super(original);
    this.outputBytes = original.outputBytes;
  }

  /** KMAC128 with 32-byte tags and no customization. */
  public static Kmac kmac128(byte[] key) {
    return kmac128(key, 32, new byte[0]);
  }

  /** KMAC128 with tags of at least 4 bytes. Each length gives unrelated tags. */
  public static Kmac kmac128(byte[] key, int outputBytes, byte[] customization) {
    return new Kmac(128, key, outputBytes, customization);
  }

  /** KMAC256 with 64-byte tags and no customization. */
  public static Kmac kmac256(byte[] key) {
    return kmac256(key, 64, new byte[0]);
  }

  /** KMAC256 with tags of at least 4 bytes. Each length gives unrelated tags. */
  public static Kmac kmac256(byte[] key, int outputBytes, byte[] customization) {
    return new Kmac(256, key, outputBytes, customization);
  }

  /** The length of a tag. */
  public int outputBytes() {
    return outputBytes;
  }

  /** Returns the tag of the input so far, and resets. */
  public byte[] mac() {
    return finishAsBytes(outputBytes);
  }

  /** Adds {@code in}, returns the tag, and resets. */
  public byte[] mac(byte[] in) {
    return update(in).mac();
  }

  /**
   * Checks the tag of the input so far in constant time, and resets. Another length is a wrong tag.
   */
  public boolean verify(byte[] tag) {
    return finishAndCompare(outputBytes, tag);
  }

  @Override
  public Kmac copy() {
    return new Kmac(this);
  }

  @Override
  Kmac self() {
    return this;
  }
}
