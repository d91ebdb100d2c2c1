package org.porifera.interop.peers;

import static org.bouncycastle.util.Arrays.concatenate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.peers.Peers.BOUNCY_CASTLE;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.porifera.hash.MuCalculator;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.interop.vectors.Signing;
import org.porifera.spec.ParameterSet;
import org.porifera.spec.PreHash;
import org.porifera.spec.SigningParameterSpec;

/**
 * The modes that Bouncy Castle has no service for. M' and mu are built here from its hashes and
 * OIDs, as FIPS 204 and FIPS 205 say, and its external-mu service is the judge.
 */
class SignatureModesIT {
  private static final SignatureInputs ML_DSA = new SignatureInputs(ParameterSet.ML_DSA_44, 3);
  private static final SignatureInputs SLH_DSA =
      new SignatureInputs(ParameterSet.SLH_DSA_SHA2_128F, 3);
  private static final SigningParameterSpec RAW = SigningParameterSpec.DEFAULT.raw();

  @Test
  void mlDsaFromAnExternalMuAndRaw() throws GeneralSecurityException {
    PoriferaPrivateKey key = ML_DSA.key();
    byte[] mPrime = mPrime(0, ML_DSA, ML_DSA.message());
    byte[] mu = mu(key, mPrime);
    byte[] expected = theirSignatureOfMu(key, mu);

    assertArrayEquals(
        mu, MuCalculator.of(key.getPublicKey(), ML_DSA.context()).update(ML_DSA.message()).mu());
    assertArrayEquals(
        expected, sign(Signing.EXTERNAL_MU, SigningParameterSpec.DEFAULT, key, mu, ML_DSA));
    assertArrayEquals(expected, sign("ML-DSA", RAW, key, mPrime, ML_DSA));
  }

  @ParameterizedTest
  @EnumSource
  void mlDsaWithEachPreHash(PreHash hash) throws GeneralSecurityException, IOException {
    PoriferaPrivateKey key = ML_DSA.key().toPreHash();
    byte[] digest = theirDigest(hash, ML_DSA.message());
    byte[] expected =
        theirSignatureOfMu(
            key.toPure(), mu(key, mPrime(1, ML_DSA, concatenate(theirOid(hash), digest))));
    SigningParameterSpec spec = ML_DSA.spec().withPreHash(hash);

    assertArrayEquals(expected, sign("HashML-DSA", spec, key, ML_DSA.message(), ML_DSA));
    assertArrayEquals(expected, sign("HashML-DSA", spec.digestInput(), key, digest, ML_DSA));
  }

  /** Bouncy Castle judges the pure mode, so this makes the raw mode fit to judge the next test. */
  @Test
  void slhDsaRawSignsMPrime() throws GeneralSecurityException {
    PoriferaPrivateKey key = SLH_DSA.key();
    assertArrayEquals(
        sign("SLH-DSA", SLH_DSA.spec(), key, SLH_DSA.message(), SLH_DSA),
        sign("SLH-DSA", RAW, key, mPrime(0, SLH_DSA, SLH_DSA.message()), SLH_DSA));
  }

  @ParameterizedTest
  @EnumSource
  void slhDsaWithEachPreHash(PreHash hash) throws GeneralSecurityException, IOException {
    PoriferaPrivateKey key = SLH_DSA.key();
    byte[] mPrime =
        mPrime(1, SLH_DSA, concatenate(theirOid(hash), theirDigest(hash, SLH_DSA.message())));
    byte[] signature =
        sign(
            "HashSLH-DSA",
            SLH_DSA.spec().withPreHash(hash),
            key.toPreHash(),
            SLH_DSA.message(),
            SLH_DSA);
    assertTrue(Signing.verify(key.getPublicKey(), RAW, mPrime, signature));
  }

  private static byte[] sign(
      String algorithm, SigningParameterSpec spec, PrivateKey key, byte[] input, SignatureInputs in)
      throws GeneralSecurityException {
    return Signing.sign(Signing.service(algorithm, spec), key, input, in.hedge());
  }

  private static byte[] mPrime(int separator, SignatureInputs in, byte[] body) {
    return concatenate(
        new byte[] {(byte) separator, (byte) in.context().length}, in.context(), body);
  }

  private static byte[] mu(PoriferaPrivateKey key, byte[] mPrime) throws GeneralSecurityException {
    byte[] tr = theirDigest(PreHash.SHAKE256, key.getPublicKey().getRawBytes());
    return theirDigest(PreHash.SHAKE256, concatenate(tr, mPrime));
  }

  private static byte[] theirSignatureOfMu(PrivateKey key, byte[] mu)
      throws GeneralSecurityException {
    PrivateKey theirKey =
        KeyFactory.getInstance("ML-DSA", BOUNCY_CASTLE)
            .generatePrivate(new PKCS8EncodedKeySpec(key.getEncoded()));
    return Signing.sign(
        Signature.getInstance(Signing.EXTERNAL_MU, BOUNCY_CASTLE), theirKey, mu, ML_DSA.hedge());
  }

  private static byte[] theirDigest(PreHash hash, byte[] message) throws GeneralSecurityException {
    return MessageDigest.getInstance(hash.standardName(), BOUNCY_CASTLE).digest(message);
  }

  private static byte[] theirOid(PreHash hash) throws IOException {
    ASN1ObjectIdentifier oid =
        switch (hash) {
          case SHA_224 -> NISTObjectIdentifiers.id_sha224;
          case SHA_256 -> NISTObjectIdentifiers.id_sha256;
          case SHA_384 -> NISTObjectIdentifiers.id_sha384;
          case SHA_512 -> NISTObjectIdentifiers.id_sha512;
          case SHA_512_224 -> NISTObjectIdentifiers.id_sha512_224;
          case SHA_512_256 -> NISTObjectIdentifiers.id_sha512_256;
          case SHA3_224 -> NISTObjectIdentifiers.id_sha3_224;
          case SHA3_256 -> NISTObjectIdentifiers.id_sha3_256;
          case SHA3_384 -> NISTObjectIdentifiers.id_sha3_384;
          case SHA3_512 -> NISTObjectIdentifiers.id_sha3_512;
          case SHAKE128 -> NISTObjectIdentifiers.id_shake128;
          case SHAKE256 -> NISTObjectIdentifiers.id_shake256;
        };
    return oid.getEncoded();
  }
}
