package org.porifera.pki;

import java.util.Locale;
import org.porifera.der.Der;

/** How the names of algorithms and usages are compared. */
final class Names {
  private Names() {}

  /** Drops what people spell differently: letter case, hyphens, underscores and spaces. */
  static String fold(String name) {
    return name.replace("-", "").replace("_", "").replace(" ", "").toUpperCase(Locale.ROOT);
  }

  /** Whether the text is meant as a dotted OID. If so, it must be one. */
  static boolean isOid(String text) {
    if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
      return false;
    }
    checkOid(text);
    return true;
  }

  static void checkOid(String dotted) {
    byte[] unused = Der.oid(dotted);
  }
}
