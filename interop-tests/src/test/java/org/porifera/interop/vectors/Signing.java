package org.porifera.interop.vectors;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import org.porifera.PoriferaProvider;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.interfaces.PoriferaPublicKey;
import org.porifera.spec.ParameterSet;
import org.porifera.spec.RawKeySpec;
import org.porifera.spec.SeedKeySpec;
import org.porifera.spec.SigningParameterSpec;

/** Porifera's keys and signatures, one call each. */
public final class Signing {
  /** Not installed, so a test that uses it cannot reach another provider by mistake. */
  public static final PoriferaProvider PORIFERA = new PoriferaProvider();

  public static final String EXTERNAL_MU = "ML-DSA-EXTERNAL-MU";

  private Signing() {}

  public static KeyFactory factory(ParameterSet set) throws GeneralSecurityException {
    return KeyFactory.getInstance(set.standardName(), PORIFERA);
  }

  public static PoriferaPublicKey publicKey(ParameterSet set, byte[] raw)
      throws GeneralSecurityException {
    return (PoriferaPublicKey) factory(set).generatePublic(new RawKeySpec(set, raw));
  }

  public static PoriferaPrivateKey privateKey(ParameterSet set, byte[] raw)
      throws GeneralSecurityException {
    return (PoriferaPrivateKey) factory(set).generatePrivate(new RawKeySpec(set, raw));
  }

  public static PoriferaPrivateKey fromSeed(ParameterSet set, byte[] seed)
      throws GeneralSecurityException {
    return (PoriferaPrivateKey) factory(set).generatePrivate(new SeedKeySpec(set, seed));
  }

  /** The pair that a provider's generator makes when its source of randomness gives the seed. */
  public static KeyPair generate(
      KeyPairGenerator generator, AlgorithmParameterSpec set, byte[] seed)
      throws GeneralSecurityException {
    generator.initialize(set, new FixedRandom(seed));
    return generator.generateKeyPair();
  }

  public static Signature service(String algorithm, SigningParameterSpec spec)
      throws GeneralSecurityException {
    Signature service = Signature.getInstance(algorithm, PORIFERA);
    service.setParameter(spec);
    return service;
  }

  /** With a service of any provider, which may draw {@code random} and no more. */
  public static byte[] sign(Signature service, PrivateKey key, byte[] message, byte[] random)
      throws GeneralSecurityException {
    service.initSign(key, new FixedRandom(random));
    service.update(message);
    return service.sign();
  }

  /** With a service of any provider. */
  public static boolean verify(Signature service, PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    service.initVerify(key);
    service.update(message);
    return service.verify(signature);
  }

  /** With Porifera's service for the key's set. */
  public static boolean verify(
      PoriferaPublicKey key, SigningParameterSpec spec, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    return verify(service(key.getParameterSet().standardName(), spec), key, message, signature);
  }

  /** A copy with its last bit changed; for an empty array, one byte. */
  public static byte[] altered(byte[] bytes) {
    byte[] copy = Arrays.copyOf(bytes, Math.max(1, bytes.length));
    copy[copy.length - 1] ^= 1;
    return copy;
  }
}
