package org.porifera.spec;

import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The output length and customization string of KMAC (NIST SP 800-185).
 *
 * <pre>{@code
 * mac.init(key, KmacParameterSpec.DEFAULT.withOutputBytes(48).withCustomization(purpose));
 * }</pre>
 */
public final class KmacParameterSpec implements AlgorithmParameterSpec {
  /** No customization; 32 bytes of output at 128 bits of strength, and 64 at 256. */
  public static final KmacParameterSpec DEFAULT =
      new KmacParameterSpec(OptionalInt.empty(), new byte[0]);

  private final OptionalInt outputBytes;
  private final byte[] customization;

  private KmacParameterSpec(OptionalInt outputBytes, byte[] customization) {
    this.outputBytes = outputBytes;
    this.customization = customization;
  }

  /**
   * From 4 bytes, the standard's minimum for a MAC, to 16 MiB. With KMAC each length gives an
   * unrelated result; with KMACXOF a shorter one is a prefix of a longer one.
   */
  public KmacParameterSpec withOutputBytes(int outputBytes) {
    return new KmacParameterSpec(OptionalInt.of(outputBytes), customization);
  }

  /** The string S, of any length, which separates the uses of one key. */
  public KmacParameterSpec withCustomization(byte[] customization) {
    return new KmacParameterSpec(outputBytes, customization.clone());
  }

  /** The length given to {@link #withOutputBytes}, if any. */
  public OptionalInt getOutputBytes() {
    return outputBytes;
  }

  /** A copy of the customization string. */
  public byte[] getCustomization() {
    return customization.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KmacParameterSpec that
        && outputBytes.equals(that.outputBytes)
        && Arrays.equals(customization, that.customization);
  }

  @Override
  public int hashCode() {
    return 31 * outputBytes.hashCode() + Arrays.hashCode(customization);
  }

  @Override
  public String toString() {
    return (outputBytes.isPresent() ? outputBytes.getAsInt() + " bytes" : "default length")
        + ", customization of "
        + customization.length
        + " bytes";
  }
}
