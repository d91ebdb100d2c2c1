package org.porifera.interop.vectors;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Signs all of ACVP's SLH-DSA inputs, and rebuilds NIST's answer file, whose SHA-256 is known. */
@Tag("slow")
@Tag("kernels")
class AllSlhDsaSignaturesIT {
  private static final String FOLDER = "acvp/SLH-DSA-sigGen-FIPS205/";

  @Test
  void answersHashToThePublishedDigest() throws GeneralSecurityException {
    Map<JsonElement, JsonArray> answersByGroup = new LinkedHashMap<>();
    Case.checkAll(
        624,
        Case.in(FOLDER + "prompt.json.gz"),
        c -> {
          JsonObject answer = new JsonObject();
          answer.add("tcId", c.get("tcId"));
          answer.addProperty(
              "signature", HexFormat.of().withUpperCase().formatHex(new AcvpSignature(c).sign()));
          answersByGroup.computeIfAbsent(c.get("tgId"), id -> new JsonArray()).add(answer);
        });

    JsonArray groups = new JsonArray();
    answersByGroup.forEach(
        (id, answers) -> {
          JsonObject group = new JsonObject();
          group.add("tgId", id);
          group.add("tests", answers);
          groups.add(group);
        });
    JsonObject file = Vectors.json(FOLDER + "prompt.json.gz"); // for its header
    file.add("testGroups", groups);
    byte[] bytes = new GsonBuilder().setPrettyPrinting().create().toJson(file).getBytes(US_ASCII);

    assertEquals(32_595_492, bytes.length);
    assertEquals(
        Vectors.text(FOLDER + "expectedResults.json.sha256").substring(0, 64),
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256", "SUN").digest(bytes)));
  }
}
