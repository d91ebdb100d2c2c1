package org.porifera.hash;

import org.porifera.engine.sponge.Sp800185;

/**
 * KMACXOF (SP 800-185): a keyed function whose output length need not be known in advance.
 *
 * <pre>{@code
 * XofReader stream = KmacXof.kmacXof256(key, "key stream".getBytes(UTF_8)).update(nonce).finish();
 * }</pre>
 */
public final class KmacXof extends Absorber<KmacXof> {
  private KmacXof(int strengthBits, byte[] key, byte[] customization) {
    super(Sp800185.kmac(strengthBits, key, customization, Sp800185.XOF));
  }

  private KmacXof(KmacXof original) {
    super(original);
  }

  /** KMACXOF128. */
  public static KmacXof kmacXof128(byte[] key, byte[] customization) {
    return new KmacXof(128, key, customization);
  }

  /** KMACXOF256. */
  public static KmacXof kmacXof256(byte[] key, byte[] customization) {
    return new KmacXof(256, key, customization);
  }

  /** Ends the input, and resets. The reader must be wiped separately. */
  public XofReader finish() {
    return finishAsReader();
  }

  /** Adds {@code in}, returns the first {@code outputBytes} of the output, and resets. */
  public byte[] output(byte[] in, int outputBytes) {
    byte[] out = Checks.newOutput(outputBytes);
    return update(in).finishInto(out);
  }

  /**
   * Checks the tag of the input so far in constant time, and resets.
   *
   * @param tagBytes the length that the protocol fixes, at least 4. Never pass the length of the
   *     tag received: any prefix of a right tag would pass, and a short one can be guessed.
   */
  public boolean verify(byte[] tag, int tagBytes) {
    return finishAndCompare(Checks.tagBytes(tagBytes), tag);
  }

  @Override
  public KmacXof copy() {
    return new KmacXof(this);
  }

  @Override
  KmacXof self() {
    return this;
  }
}
