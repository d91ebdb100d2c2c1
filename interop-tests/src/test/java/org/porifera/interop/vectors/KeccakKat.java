package org.porifera.interop.vectors;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Keccak team's known-answer files: blocks of {@code Name = value} lines, each ending in MD.
 */
final class KeccakKat {
  private KeccakKat() {}

  static List<Case> read(String file) {
    List<Case> cases = new ArrayList<>();
    JsonObject fields = new JsonObject();
    for (String line : Vectors.text("keccak/" + file).lines().toList()) {
      String[] parts = line.split(" = ", 2);
      if (parts.length == 2 && !line.startsWith("#")) {
        fields.addProperty(parts[0], parts[1].strip());
        if (parts[0].equals("MD")) {
          cases.add(new Case(file + ", index " + cases.size(), fields, new JsonObject()));
          fields = new JsonObject();
        }
      }
    }
    return cases;
  }

  /** The empty message is written as one zero byte. */
  static byte[] message(Case c) {
    return Arrays.copyOf(c.hex("Msg"), c.number("Len") / 8);
  }
}
