package org.porifera.engine.core;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Words in byte arrays, in either byte order and at any alignment. */
public final class Bytes {
  private static final VarHandle LONG_LE =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INT_LE =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private Bytes() {}

  public static long longLe(byte[] in, int offset) {
    return (long) LONG_LE.get(in, offset);
  }

  public static void putLongLe(byte[] out, int offset, long value) {
    LONG_LE.set(out, offset, value);
  }

  public static int intLe(byte[] in, int offset) {
    return (int) INT_LE.get(in, offset);
  }

  public static void putIntLe(byte[] out, int offset, int value) {
    INT_LE.set(out, offset, value);
  }

  public static long longBe(byte[] in, int offset) {
    return Long.reverseBytes(longLe(in, offset));
  }

  public static void putLongBe(byte[] out, int offset, long value) {
    putLongLe(out, offset, Long.reverseBytes(value));
  }

  public static int intBe(byte[] in, int offset) {
    return Integer.reverseBytes(intLe(in, offset));
  }

  public static void putIntBe(byte[] out, int offset, int value) {
    putIntLe(out, offset, Integer.reverseBytes(value));
  }

  public static byte[] concat(byte[]... parts) {
    int length = 0;
    for (byte[] part : parts) {
      length = Math.addExact(length, part.length);
    }
    byte[] whole = new byte[length];
    int offset = 0;
    for (byte[] part : parts) {
      System.arraycopy(part, 0, whole, offset, part.length);
      offset += part.length;
    }
    return whole;
  }

  /** Whether two arrays agree in [from, to), in a time that does not tell where they differ. */
  public static boolean equal(byte[] a, byte[] b, int from, int to) {
    int difference = 0;
    for (int i = from; i < to; i++) {
      difference |= a[i] ^ b[i];
    }
    return difference == 0;
  }
}
