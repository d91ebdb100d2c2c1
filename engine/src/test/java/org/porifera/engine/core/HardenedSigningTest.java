package org.porifera.engine.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.security.SignatureException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.porifera.engine.lanes.FaultyBackend;
import org.porifera.engine.mldsa.KeyGeneration;
import org.porifera.engine.mldsa.MlDsaParams;
import org.porifera.engine.slhdsa.SlhDsa;
import org.porifera.engine.slhdsa.SlhDsaParams;

/**
 * One flipped bit at a seeded place in each signature, from a kernel behind the engine's
 * interfaces.
 */
class HardenedSigningTest {
  private static final Message MESSAGE = sink -> sink.update(new byte[] {1, 2, 3});

  private final Random random = new Random(8);
  private final FaultyBackend backend = new FaultyBackend(1);

  @Test
  void slhDsaReleasesNoWrongSignature() throws SignatureException {
    checkSlhDsa(SlhDsaParams.SLH_DSA_SHA2_128F, 100);
    checkSlhDsa(SlhDsaParams.SLH_DSA_SHAKE_128F, 10);
  }

  @Test
  @Tag("slow")
  void slhDsaReleasesNoWrongSignatureInAThousandFaults() throws SignatureException {
    checkSlhDsa(SlhDsaParams.SLH_DSA_SHA2_128F, 1000);
    checkSlhDsa(SlhDsaParams.SLH_DSA_SHAKE_128F, 200);
  }

  @Test
  void mlDsaReleasesNoWrongSignature() throws SignatureException {
    check(
        KeyGeneration.fromSeed(MlDsaParams.ML_DSA_65, new byte[32], backend)
            .signing(new byte[64], null, backend),
        1000);
  }

  private void checkSlhDsa(SlhDsaParams params, int faults) throws SignatureException {
    SlhDsa scheme = new SlhDsa(params, backend);
    check(scheme.signing(scheme.generate(new byte[params.seedBytes()]), MESSAGE, null), faults);
  }

  private void check(Signing signing, int faults) throws SignatureException {
    byte[] right = signing.compute();
    assertArrayEquals(right, signing.computeHardened(random));
    backend.arm(0, null);
    signing.compute();
    int callsPerSignature = backend.calls();

    int wrongWithoutHardening = 0;
    for (int fault = 0; fault < faults; fault++) {
      assertFalse(
          isWrong(() -> signing.computeHardened(random), 2 * callsPerSignature, right),
          "fault " + fault);
      if (wrongWithoutHardening < 3 && isWrong(signing::compute, callsPerSignature, right)) {
        wrongWithoutHardening++;
      }
    }
    assertEquals(3, wrongWithoutHardening, "the faults must be ones that matter");
  }

  private boolean isWrong(Attempt attempt, int calls, byte[] right) {
    backend.arm(1 + random.nextInt(calls), result -> result.flipBit(random));
    try {
      return !Arrays.equals(right, attempt.sign());
    } catch (SignatureException refusal) {
      assertTrue(refusal.getMessage().contains("fault"), refusal.getMessage());
      return false;
    }
  }

  private interface Attempt {
    byte[] sign() throws SignatureException;
  }
}
