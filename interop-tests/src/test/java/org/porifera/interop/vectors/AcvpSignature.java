package org.porifera.interop.vectors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.vectors.Signing.PORIFERA;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.Signature;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.interfaces.PoriferaPublicKey;
import org.porifera.spec.ParameterSet;
import org.porifera.spec.PreHash;
import org.porifera.spec.SigningParameterSpec;

/** An ACVP sigGen or sigVer case of ML-DSA or SLH-DSA, in the terms of Porifera's API. */
record AcvpSignature(Case c) {
  ParameterSet set() {
    return isPreHash() ? c.parameterSet().toPreHash() : c.parameterSet();
  }

  boolean isPreHash() {
    return c.is("preHash", "preHash");
  }

  PreHash preHash() {
    return PreHash.valueOf(
        c.text("hashAlg")
            .replace("SHA2", "SHA")
            .replace("SHAKE-", "SHAKE")
            .replaceAll("[-/]", "_"));
  }

  SigningParameterSpec spec() {
    SigningParameterSpec spec = SigningParameterSpec.DEFAULT.withContext(c.hexOrEmpty("context"));
    if (c.is("deterministic")) {
      spec = spec.deterministic();
    }
    if (isPreHash()) {
      return spec.withPreHash(preHash());
    }
    return c.is("signatureInterface", "external") || c.is("externalMu") ? spec : spec.raw();
  }

  byte[] input() {
    return c.hex(c.is("externalMu") ? "mu" : "message");
  }

  PoriferaPrivateKey privateKey() throws GeneralSecurityException {
    return c.has("sk")
        ? Signing.privateKey(set(), c.hex("sk"))
        : Signing.fromSeed(set(), c.hex("seed"));
  }

  PoriferaPublicKey publicKey() throws GeneralSecurityException {
    return c.has("pk") ? Signing.publicKey(set(), c.hex("pk")) : privateKey().getPublicKey();
  }

  byte[] sign() throws GeneralSecurityException {
    byte[] random = c.hexOrEmpty(c.has("rnd") ? "rnd" : "additionalRandomness");
    return Signing.sign(service(), privateKey(), input(), random);
  }

  boolean verifies() throws GeneralSecurityException {
    return Signing.verify(service(), publicKey(), input(), c.hex("signature"));
  }

  /** Signing gives the published bytes, and those verify: from the digest too, if there is one. */
  void assertSignsAndVerifies() throws GeneralSecurityException {
    assertArrayEquals(c.hex("signature"), sign());
    assertTrue(verifies());
    if (isPreHash()) {
      assertTrue(Signing.verify(publicKey(), spec().digestInput(), digest(), c.hex("signature")));
    }
  }

  byte[] digest() throws GeneralSecurityException {
    String name = preHash().standardName();
    MessageDigest digest =
        PORIFERA.getService("MessageDigest", name) == null
            ? MessageDigest.getInstance(name)
            : MessageDigest.getInstance(name, PORIFERA);
    return digest.digest(input());
  }

  private Signature service() throws GeneralSecurityException {
    return Signing.service(c.is("externalMu") ? Signing.EXTERNAL_MU : set().standardName(), spec());
  }
}
