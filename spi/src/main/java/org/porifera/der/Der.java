package org.porifera.der;

import org.porifera.engine.core.Bytes;

/** Writes DER. */
public final class Der {
  public static final int BOOLEAN = 0x01;
  public static final int INTEGER = 0x02;
  public static final int BIT_STRING = 0x03;
  public static final int OCTET_STRING = 0x04;
  public static final int NULL = 0x05;
  public static final int OBJECT_IDENTIFIER = 0x06;
  public static final int SEQUENCE = 0x30;
  public static final int SET = 0x31;

  private Der() {}

  /** The tag [number] of a primitive value. */
  public static int primitive(int number) {
    return 0x80 | number;
  }

  /** The tag [number] of a constructed value. */
  public static int constructed(int number) {
    return 0xa0 | number;
  }

  /**
   * One value, whose content is the parts in order. It makes no other copy, so secrets can be
   * wiped.
   */
  public static byte[] encode(int tag, byte[]... parts) {
    int length = 0;
    for (byte[] part : parts) {
      length = Math.addExact(length, part.length);
    }
    byte[][] all = new byte[1 + parts.length][];
    all[0] = header(tag, length);
    System.arraycopy(parts, 0, all, 1, parts.length);
    return Bytes.concat(all);
  }

  public static byte[] sequence(byte[]... values) {
    return encode(SEQUENCE, values);
  }

  /** A BIT STRING of whole bytes. */
  public static byte[] bitString(byte[] bytes) {
    return encode(BIT_STRING, new byte[1], bytes);
  }

  /**
   * An OBJECT IDENTIFIER, from its dotted form.
   *
   * @throws IllegalArgumentException if that is malformed
   */
  public static byte[] oid(String dotted) {
    return encode(OBJECT_IDENTIFIER, Oids.toContent(dotted));
  }

  private static byte[] header(int tag, int length) {
    if (length < 0x80) {
      return new byte[] {(byte) tag, (byte) length};
    }
    int lengthBytes = Integer.BYTES - Integer.numberOfLeadingZeros(length) / Byte.SIZE;
    byte[] header = new byte[2 + lengthBytes];
    header[0] = (byte) tag;
    header[1] = (byte) (0x80 | lengthBytes);
    for (int i = header.length - 1; i >= 2; i--, length >>>= Byte.SIZE) {
      header[i] = (byte) length;
    }
    return header;
  }
}
