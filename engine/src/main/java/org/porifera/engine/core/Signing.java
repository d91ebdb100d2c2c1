package org.porifera.engine.core;

import java.security.MessageDigest;
import java.security.SignatureException;
import java.util.random.RandomGenerator;

/** One signature, with its key, message and randomness fixed, so that it can be computed again. */
public interface Signing {
  byte[] compute() throws SignatureException;

  /**
   * The same signature again, by a route that a fault is unlikely to hit in the same way.
   *
   * @param order for any choice that does not change the result
   */
  byte[] recompute(RandomGenerator order) throws SignatureException;

  /** The signature, if both computations give it. Otherwise both results are wiped. */
  default byte[] computeHardened(RandomGenerator order) throws SignatureException {
    byte[] first = compute();
    byte[] second = null;
    boolean agree = false;
    try {
      second = recompute(order);
      agree = MessageDigest.isEqual(first, second);
    } finally {
      Wipe.bytes(second);
      if (!agree) {
        Wipe.bytes(first);
      }
    }
    if (!agree) {
      throw fault("two computations of the signature differ");
    }
    return first;
  }

  static SignatureException fault(String finding) {
    return new SignatureException("a fault was detected, and no signature is released: " + finding);
  }
}
