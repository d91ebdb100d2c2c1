package org.porifera.interop.vectors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.porifera.hash.Xof;
import org.porifera.hash.XofReader;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.spec.ParameterSet;
import org.porifera.spec.SigningParameterSpec;

/** CCTV's accumulated ML-DSA results: one hash over many keys and deterministic signatures. */
@Tag("kernels")
class CctvIT {
  @Test
  void hundredKeysAndSignatures() {
    check(100);
  }

  @Test
  @Tag("slow")
  void tenThousandKeysAndSignatures() {
    check(10_000);
  }

  private static void check(int iterations) {
    List<Case> cases = new ArrayList<>();
    for (JsonElement row : Vectors.json("cctv/accumulated.json").getAsJsonArray("keyGenAndSign")) {
      cases.add(new Case(row.toString(), row.getAsJsonObject(), new JsonObject()));
    }
    Case.checkAll(
        3,
        Case.where(cases, c -> c.number("iterations") == iterations),
        c -> assertArrayEquals(c.hex("result"), accumulate(c.parameterSet(), iterations)));
  }

  private static byte[] accumulate(ParameterSet set, int iterations)
      throws GeneralSecurityException {
    byte[] empty = {};
    XofReader seeds = Xof.shake128().finish();
    Xof accumulator = Xof.shake128();
    Signature service =
        Signing.service(set.standardName(), SigningParameterSpec.DEFAULT.deterministic());
    for (int i = 0; i < iterations; i++) {
      PoriferaPrivateKey key = Signing.fromSeed(set, seeds.read(32));
      byte[] signature = Signing.sign(service, key, empty, empty);
      assertTrue(Signing.verify(service, key.getPublicKey(), empty, signature), "iteration " + i);
      accumulator.update(key.getPublicKey().getRawBytes()).update(signature);
    }
    return accumulator.finish().read(32);
  }
}
