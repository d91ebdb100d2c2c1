package org.porifera.interop.peers;

import static org.porifera.interop.peers.Peers.randomBytes;

import java.security.GeneralSecurityException;
import java.util.Objects;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.interop.vectors.Signing;
import org.porifera.spec.ParameterSet;
import org.porifera.spec.SigningParameterSpec;

/** Seeded inputs for one parameter set. Tests that differ in {@code round} share none of them. */
record SignatureInputs(ParameterSet set, int round) {
  private static final int[] CONTEXT_BYTES = {0, 1, 255, 32, 100};

  boolean isMlDsa() {
    return set.family().endsWith("ML-DSA");
  }

  /** The "s" sets of SLH-DSA. */
  boolean signsSlowly() {
    return set.name().endsWith("S");
  }

  byte[] seed() {
    return bytes(1, isMlDsa() ? 32 : 3 * hedgeBytes());
  }

  /** The randomness of one hedged signature. */
  byte[] hedge() {
    return bytes(2, hedgeBytes());
  }

  byte[] context() {
    return bytes(3, CONTEXT_BYTES[round % CONTEXT_BYTES.length]);
  }

  byte[] message() {
    return bytes(4, round * 67 % 1000);
  }

  PoriferaPrivateKey key() throws GeneralSecurityException {
    return Signing.fromSeed(set, seed());
  }

  SigningParameterSpec spec() {
    return SigningParameterSpec.DEFAULT.withContext(context());
  }

  private int hedgeBytes() {
    return isMlDsa() ? 32 : set.publicKeyBytes() / 2;
  }

  private byte[] bytes(int purpose, int length) {
    return randomBytes(Objects.hash(set.standardName(), round, purpose), length);
  }
}
