package org.porifera.engine.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Overwrites secrets with zeros. Copies that the garbage collector made are out of reach. */
public final class Wipe {
  private Wipe() {}

  public static void bytes(byte @Nullable [] secret) {
    if (secret != null) {
      Arrays.fill(secret, (byte) 0);
    }
  }

  public static void rows(int[]... secret) {
    for (int[] row : secret) {
      Arrays.fill(row, 0);
    }
  }

  public static void rows(long[]... secret) {
    for (long[] row : secret) {
      Arrays.fill(row, 0);
    }
  }
}
