package org.porifera.benchmarks;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Provider;
import java.security.Signature;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.porifera.PoriferaProvider;

/**
 * Prints the milliseconds that a fresh JVM takes to construct a provider and use it once: for a
 * digest, or for a key pair, a signature and its verification. It uses no lambda, whose cost would
 * hide ours.
 */
public final class FirstUse {
  private FirstUse() {}

  public static void main(String[] args) throws GeneralSecurityException {
    String algorithm = args[1];
    byte[] message = new byte[64];
    long start = System.nanoTime();
    Provider provider = args[0].equals("BC") ? Peer.create() : new PoriferaProvider();
    if (algorithm.contains("-DSA")) {
      KeyPair pair = KeyPairGenerator.getInstance(algorithm, provider).generateKeyPair();
      Signature signature = Signature.getInstance(algorithm, provider);
      signature.initSign(pair.getPrivate());
      signature.update(message);
      byte[] signed = signature.sign();
      signature.initVerify(pair.getPublic());
      signature.update(message);
      if (!signature.verify(signed)) {
        throw new IllegalStateException("the signature did not verify");
      }
    } else {
      MessageDigest.getInstance(algorithm, provider).digest(message);
    }
    System.out.println((System.nanoTime() - start) / 1e6);
  }

  /**
   * Kept apart, so that verifying the class above does not open the peer's jar before the clock
   * starts.
   */
  private static final class Peer {
    static Provider create() {
      return new BouncyCastleProvider();
    }
  }
}
