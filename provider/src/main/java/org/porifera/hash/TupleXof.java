package org.porifera.hash;

import org.porifera.engine.sponge.Sp800185;

/**
 * TupleHashXOF (SP 800-185): extendable output from a sequence of strings.
 *
 * <pre>{@code
 * XofReader reader = TupleXof.tupleHashXof256(purpose).add(publicKey).add(transcript).finish();
 * }</pre>
 */
public final class TupleXof extends TupleAbsorber<TupleXof> {
  private TupleXof(int strengthBits, byte[] customization) {
    super(Sp800185.tupleHash(strengthBits, customization, Sp800185.XOF));
  }

  private TupleXof(TupleXof original) {
    super(original);
  }

  /** TupleHashXOF128. */
  public static TupleXof tupleHashXof128(byte[] customization) {
    return new TupleXof(128, customization);
  }

  /** TupleHashXOF256. */
  public static TupleXof tupleHashXof256(byte[] customization) {
    return new TupleXof(256, customization);
  }

  /** Ends the input, and resets. */
  public XofReader finish() {
    return finishAsReader();
  }

  /** Adds any further elements, returns the first {@code outputBytes} of the output, and resets. */
  public byte[] output(int outputBytes, byte[]... elements) {
    byte[] out = Checks.newOutput(outputBytes);
    return addAll(elements).finishInto(out);
  }

  @Override
  public TupleXof copy() {
    return new TupleXof(this);
  }

  @Override
  TupleXof self() {
    return this;
  }
}
