package org.porifera.pki;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.porifera.der.Der;
import org.porifera.der.DerException;
import org.porifera.pki.format.Asn1;

/**
 * The bits of the key usage extension: RFC 5280, section 4.2.1.3.
 *
 * <pre>{@code
 * KeyUsage.of("keyCertSign");             // KEY_CERT_SIGN
 * KeyUsage.CRL_SIGN.toString();           // cRLSign
 * }</pre>
 */
public enum KeyUsage {
  DIGITAL_SIGNATURE(0, "digitalSignature"),
  /** Also named {@code contentCommitment}. */
  NON_REPUDIATION(1, "nonRepudiation"),
  KEY_ENCIPHERMENT(2, "keyEncipherment"),
  DATA_ENCIPHERMENT(3, "dataEncipherment"),
  KEY_AGREEMENT(4, "keyAgreement"),
  KEY_CERT_SIGN(5, "keyCertSign"),
  CRL_SIGN(6, "cRLSign"),
  ENCIPHER_ONLY(7, "encipherOnly"),
  DECIPHER_ONLY(8, "decipherOnly");

  private final int bit;
  private final String usualName;

  KeyUsage(int bit, String usualName) {
    this.bit = bit;
    this.usualName = usualName;
  }

  /**
   * From its name in RFC 5280, in any letter case.
   *
   * @throws IllegalArgumentException if the name is unknown
   */
  public static KeyUsage of(String name) {
    String folded = Names.fold(name);
    for (KeyUsage usage : values()) {
      if (Names.fold(usage.usualName).equals(folded)) {
        return usage;
      }
    }
    if (folded.equals("CONTENTCOMMITMENT")) {
      return NON_REPUDIATION;
    }
    throw new IllegalArgumentException(
        "unknown key usage \"" + name + "\": expected one of " + Arrays.toString(values()));
  }

  /** Its name in RFC 5280. */
  @Override
  public String toString() {
    return usualName;
  }

  /** X.690, section 11.2.2: without trailing zero bits. */
  static byte[] encode(Set<KeyUsage> usages) {
    int bits = 0;
    for (KeyUsage usage : usages) {
      bits |= 0x8000 >>> usage.bit;
    }
    byte unused = (byte) (Integer.numberOfTrailingZeros(bits) % Byte.SIZE);
    byte[] content = {unused, (byte) (bits >>> 8), (byte) bits};
    return Der.encode(Der.BIT_STRING, Arrays.copyOf(content, content[2] == 0 ? 2 : 3));
  }

  static Set<KeyUsage> decode(byte[] encoded) throws DerException {
    byte[] content = Asn1.content(Der.BIT_STRING, encoded);
    if (content.length == 0 || (content[0] & 0xff) >= Byte.SIZE) {
      throw new DerException("a malformed BIT STRING");
    }
    int length = (content.length - 1) * Byte.SIZE - content[0];
    Set<KeyUsage> usages = EnumSet.noneOf(KeyUsage.class);
    for (KeyUsage usage : values()) {
      if (usage.bit < length && (content[1 + usage.bit / 8] & (0x80 >>> (usage.bit % 8))) != 0) {
        usages.add(usage);
      }
    }
    if (usages.isEmpty()) {
      throw new DerException("no usage is set");
    }
    return usages;
  }
}
