package org.porifera.hash;

import org.porifera.engine.sponge.Sp800185;

/**
 * TupleHash (SP 800-185): a digest of a sequence of strings.
 *
 * <pre>{@code
 * byte[] id = TupleHash.tupleHash256(32, "invoice".getBytes(UTF_8)).digest(customer, number, date);
 * }</pre>
 */
public final class TupleHash extends TupleAbsorber<TupleHash> {
  private final int outputBytes;

  private TupleHash(int strengthBits, int outputBytes, byte[] customization) {
    super(Sp800185.tupleHash(strengthBits, customization, Checks.digestBytes(outputBytes)));
    this.outputBytes = outputBytes;
  }

  private TupleHash(TupleHash original) {
    super(original);
    this.outputBytes = original.outputBytes;
  }

  /** TupleHash128. Each output length gives unrelated digests. */
  public static TupleHash tupleHash128(int outputBytes, byte[] customization) {
    return new TupleHash(128, outputBytes, customization);
  }

  /** TupleHash256. Each output length gives unrelated digests. */
  public static TupleHash tupleHash256(int outputBytes, byte[] customization) {
    return new TupleHash(256, outputBytes, customization);
  }

  /** The length of the digest. */
  public int outputBytes() {
    return outputBytes;
  }

  /** Adds any further elements, returns the digest, and resets. */
  public byte[] digest(byte[]... elements) {
    return addAll(elements).finishAsBytes(outputBytes);
  }

  @Override
  public TupleHash copy() {
    return new TupleHash(this);
  }

  @Override
  TupleHash self() {
    return this;
  }
}
