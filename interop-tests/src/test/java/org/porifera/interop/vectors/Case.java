package org.porifera.interop.vectors;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.porifera.spec.ParameterSet;

/** One published case. It has its own fields and, behind them, those of its group. */
record Case(String name, JsonObject test, JsonObject group) {
  /** The cases of a file that has {@code testGroups}, or is a single group itself. */
  static List<Case> in(String file) {
    JsonObject root = Vectors.json(file);
    Iterable<JsonElement> groups =
        root.has("testGroups") ? root.getAsJsonArray("testGroups") : List.of(root);
    List<Case> cases = new ArrayList<>();
    for (JsonElement group : groups) {
      for (JsonElement element : group.getAsJsonObject().getAsJsonArray("tests")) {
        JsonObject test = element.getAsJsonObject();
        String id = test.has("tcId") ? "tcId " + test.get("tcId") : "index " + cases.size();
        cases.add(new Case(file + ", " + id, test, group.getAsJsonObject()));
      }
    }
    return cases;
  }

  /** The cases of an ACVP folder with their answers, whichever files hold them. */
  static List<Case> acvp(String folder) {
    String directory = "acvp/" + folder;
    for (String single : List.of("/internalProjection.json.gz", "/subset.json.gz")) {
      if (!Vectors.list(directory, single).isEmpty()) {
        return in(directory + single);
      }
    }
    Map<Integer, JsonObject> answers = new HashMap<>();
    for (Case answer : in(directory + "/expectedResults.json.gz")) {
      answers.put(answer.number("tcId"), answer.test);
    }
    List<Case> cases = in(directory + "/prompt.json.gz");
    for (Case c : cases) {
      c.test.asMap().putAll(answers.get(c.number("tcId")).asMap());
    }
    return cases;
  }

  static List<Case> where(List<Case> cases, Predicate<Case> condition) {
    return cases.stream().filter(condition).toList();
  }

  /** Checks every case, and that there are as many as published. A failure names its case. */
  static void checkAll(int count, List<Case> cases, ThrowingConsumer<Case> check) {
    assertEquals(count, cases.size(), "the number of cases");
    for (Case c : cases) {
      try {
        check.accept(c);
      } catch (Throwable failure) {
        throw new AssertionError(c.name + ": " + failure, failure);
      }
    }
  }

  boolean has(String field) {
    return test.has(field) || group.has(field);
  }

  JsonElement get(String field) {
    assertTrue(has(field), () -> name + " has no " + field);
    return test.has(field) ? test.get(field) : group.get(field);
  }

  /** False also if the field is absent. */
  boolean is(String field, String value) {
    return has(field) && text(field).equals(value);
  }

  /** False also if the field is absent. */
  boolean is(String flag) {
    return is(flag, "true");
  }

  String text(String field) {
    return get(field).getAsString();
  }

  int number(String field) {
    return get(field).getAsInt();
  }

  byte[] hex(String field) {
    return HexFormat.of().parseHex(text(field));
  }

  byte[] hexOrEmpty(String field) {
    return has(field) ? hex(field) : new byte[0];
  }

  byte[] asciiOrEmpty(String field) {
    return has(field) ? text(field).getBytes(US_ASCII) : new byte[0];
  }

  List<String> texts(String field) {
    return get(field).getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }

  byte[][] tuple() {
    return texts("tuple").stream().map(HexFormat.of()::parseHex).toArray(byte[][]::new);
  }

  ParameterSet parameterSet() {
    return ParameterSet.find(text("parameterSet")).orElseThrow();
  }

  @Override
  public String toString() {
    return name;
  }
}
