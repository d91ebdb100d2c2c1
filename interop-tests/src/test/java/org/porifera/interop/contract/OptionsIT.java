package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.contract.Fixtures.assertRefused;

import java.security.InvalidParameterException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Provider;
import java.security.ProviderException;
import java.security.Signature;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.PoriferaProvider;
import org.porifera.spec.ParameterSet;

/** The provider's options, as system properties and through {@code configure}. */
class OptionsIT {
  /** Each refusal is logged too, which here would only clutter the build's output. */
  private static final Logger LOG = Logger.getLogger("org.porifera");

  @BeforeAll
  static void silenceLog() {
    LOG.setUseParentHandlers(false);
  }

  @AfterAll
  static void restoreLog() {
    LOG.setUseParentHandlers(true);
  }

  @ParameterizedTest
  @MethodSource(Fixtures.FAMILIES)
  void hardeningChangesNoKeyOrSignature(ParameterSet set) throws Exception {
    Provider hardened = new PoriferaProvider().configure("threads=1,hardened=true");
    KeyPairGenerator generator = KeyPairGenerator.getInstance(set.family(), hardened);
    generator.initialize(set, Fixtures.seeded(0));
    KeyPair pair = generator.generateKeyPair();
    assertEquals(Fixtures.key(set), pair.getPrivate());

    Signature signer = Signature.getInstance(set.family(), hardened);
    signer.initSign(pair.getPrivate());
    signer.setParameter(Fixtures.DETERMINISTIC);
    assertArrayEquals(
        Fixtures.signer(pair.getPrivate(), Fixtures.DETERMINISTIC).sign(), signer.sign());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vector=off",
        "threads=1,vector=off",
        " threads = 3 , VECTOR = Off ,",
        "porifera.vector=off",
        "vector=require,vector=off"
      })
  void configureReturnsANewProviderWithTheOptions(String options) {
    PoriferaProvider original = new PoriferaProvider();
    PoriferaProvider configured = original.configure(options);

    assertTrue(isOff(configured));
    assertTrue(isOff(configured.configure("threads=2")), "earlier options stay");
    assertFalse(isOff(original));
    assertEquals("Porifera", configured.getName());
  }

  @Test
  void configureOverridesTheProperty() throws Exception {
    SystemProperty.with(
        "porifera.vector",
        "off",
        () -> {
          assertTrue(isOff(new PoriferaProvider()));
          assertFalse(isOff(new PoriferaProvider().configure("vector=auto")));
          return null;
        });
  }

  @ParameterizedTest
  @CsvSource({
    "threads, 0, number from 1", "threads, -1, number from 1",
    "threads, many, number from 1", "threads, 99999999999, number from 1",
    "threads, '', number from 1", "vector, on, 'off, auto or require'",
    "hardened, yes, true or false",
  })
  void aBadValueIsRefusedWithTheValidOnes(String name, String value, String valid) {
    String[] texts = {name, '"' + value + '"', valid};
    assertRefused(
        InvalidParameterException.class,
        () -> new PoriferaProvider().configure(name + "=" + value),
        texts);
    assertRefused(
        InvalidParameterException.class,
        () -> SystemProperty.with("porifera." + name, value, PoriferaProvider::new),
        texts);
  }

  @ParameterizedTest
  @ValueSource(strings = {"thread=1", "fast", "=1"})
  void anUnknownOptionIsRefusedWithTheValidOnes(String option) {
    assertRefused(
        InvalidParameterException.class,
        () -> new PoriferaProvider().configure(option),
        option,
        "threads",
        "vector",
        "hardened");
  }

  @Test
  void requiringVectorKernelsWithoutTheModuleNamesTheFlag() {
    assertRefused(
        ProviderException.class,
        () -> new PoriferaProvider().configure("vector=require"),
        "--add-modules jdk.incubator.vector");
  }

  @Test
  void aSerializedProviderKeepsItsOptionsAndServices() throws Exception {
    var copy =
        (PoriferaProvider)
            Serialization.read(Serialization.write(new PoriferaProvider().configure("vector=off")));
    assertTrue(isOff(copy));
    assertEquals(32, MessageDigest.getInstance("KT128", copy).digest().length);
  }

  private static boolean isOff(PoriferaProvider provider) {
    return provider.kernels().get("Keccak").contains("vector is off");
  }
}
