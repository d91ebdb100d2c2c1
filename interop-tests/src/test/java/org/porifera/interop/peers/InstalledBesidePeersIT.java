package org.porifera.interop.peers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.peers.Peers.BOUNCY_CASTLE;
import static org.porifera.interop.vectors.Signing.PORIFERA;

import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.Security;
import java.security.Signature;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.porifera.interfaces.MlDsaPrivateKey;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.interop.vectors.Signing;
import org.porifera.spec.ParameterSet;

/**
 * ML-DSA keys and signatures cross with Bouncy Castle and with the JDK's own, as objects and as
 * encodings, while Porifera is installed before or after them.
 */
@ParameterizedClass
@CsvSource({
  "ML_DSA_44, true",
  "ML_DSA_65, true",
  "ML_DSA_87, true",
  "ML_DSA_44, false",
  "ML_DSA_65, false",
  "ML_DSA_87, false"
})
class InstalledBesidePeersIT {
  /** The first JDK whose SUN provider has ML-DSA. */
  private static final int JDK_WITH_ML_DSA = 24;

  private final SignatureInputs in;
  private final String name;
  private final boolean first;

  InstalledBesidePeersIT(ParameterSet set, boolean first) {
    this.in = new SignatureInputs(set, 5);
    this.name = set.standardName();
    this.first = first;
  }

  @BeforeEach
  void install() {
    assertNotEquals(-1, Security.addProvider(BOUNCY_CASTLE));
    assertNotEquals(
        -1, first ? Security.insertProviderAt(PORIFERA, 1) : Security.addProvider(PORIFERA));
  }

  @AfterEach
  void remove() {
    Security.removeProvider(PORIFERA.getName());
    Security.removeProvider(BOUNCY_CASTLE.getName());
  }

  @Test
  void bouncyCastle() throws GeneralSecurityException {
    checkCrossing(BOUNCY_CASTLE, MlDsaPrivateKey.Form.SEED);
  }

  @Test
  @EnabledForJreRange(minVersion = JDK_WITH_ML_DSA)
  void sun() throws GeneralSecurityException {
    checkCrossing(Security.getProvider("SUN"), MlDsaPrivateKey.Form.EXPANDED_KEY);
  }

  /** A peer that cannot read a form must leave it to the next provider. */
  @Test
  void everyFormLoadsAndSignsWhenNoProviderIsNamed() throws GeneralSecurityException {
    MlDsaPrivateKey key = (MlDsaPrivateKey) in.key();
    assertEquals(
        first, KeyFactory.getInstance(name).getProvider().getName().equals(PORIFERA.getName()));
    for (MlDsaPrivateKey.Form form : MlDsaPrivateKey.Form.values()) {
      MlDsaPrivateKey ours = key.withForm(form);
      PrivateKey loaded =
          KeyFactory.getInstance(name).generatePrivate(new PKCS8EncodedKeySpec(ours.getEncoded()));
      for (PrivateKey signer : List.of(ours, loaded)) {
        byte[] signature =
            Signing.sign(Signature.getInstance(name), signer, in.message(), in.hedge());
        assertTrue(
            Signing.verify(
                Signature.getInstance(name), key.getPublicKey(), in.message(), signature),
            form.name());
        assertArrayEquals(sign(PORIFERA, key), signature, form.name());
      }
    }
  }

  /** With one seed and one hedge, every mix of provider and key must give the same bytes. */
  private void checkCrossing(Provider peer, MlDsaPrivateKey.Form form)
      throws GeneralSecurityException {
    KeyPair theirs =
        Signing.generate(
            KeyPairGenerator.getInstance(name, peer), new NamedParameterSpec(name), in.seed());
    MlDsaPrivateKey ours = ((MlDsaPrivateKey) in.key()).withForm(form);
    assertArrayEquals(theirs.getPublic().getEncoded(), ours.getPublicKey().getEncoded());
    byte[] expected = sign(peer, theirs.getPrivate());

    for (KeyPair pair : List.of(theirs, new KeyPair(ours.getPublicKey(), ours))) {
      for (Provider provider : List.of(PORIFERA, peer)) {
        KeyFactory factory = KeyFactory.getInstance(name, provider);
        KeyPair decoded =
            new KeyPair(
                factory.generatePublic(new X509EncodedKeySpec(pair.getPublic().getEncoded())),
                factory.generatePrivate(new PKCS8EncodedKeySpec(pair.getPrivate().getEncoded())));
        for (KeyPair used : List.of(pair, decoded)) {
          String what = provider.getName() + " with " + used.getPrivate().getClass().getName();
          if (provider.getName().equals(BOUNCY_CASTLE.getName())
              && used.getPrivate() instanceof PoriferaPrivateKey) {
            // It signs with no other provider's key object: the key must cross as its encoding.
            assertThrows(InvalidKeyException.class, () -> sign(provider, used.getPrivate()), what);
          } else {
            assertArrayEquals(expected, sign(provider, used.getPrivate()), what);
          }
          Signature verifier = Signature.getInstance(name, provider);
          assertTrue(Signing.verify(verifier, used.getPublic(), in.message(), expected), what);
          assertFalse(
              Signing.verify(verifier, used.getPublic(), Signing.altered(in.message()), expected),
              what);
        }
      }
    }
  }

  private byte[] sign(Provider provider, PrivateKey key) throws GeneralSecurityException {
    return Signing.sign(Signature.getInstance(name, provider), key, in.message(), in.hedge());
  }
}
