package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.contract.Fixtures.assertRefused;

import java.security.MessageDigest;
import java.security.ProviderException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.PoriferaProvider;

/** The provider's options, as system properties and through {@code configure}. */
class OptionsIT {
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
  })
  void aBadValueIsRefusedWithTheValidOnes(String name, String value, String valid) {
    String[] texts = {name, '"' + value + '"', valid};
    assertRefused(
        RuntimeException.class, () -> new PoriferaProvider().configure(name + "=" + value), texts);
    assertRefused(
        RuntimeException.class,
        () -> SystemProperty.with("porifera." + name, value, PoriferaProvider::new),
        texts);
  }

  @ParameterizedTest
  @ValueSource(strings = {"thread=1", "fast", "=1"})
  void anUnknownOptionIsRefusedWithTheValidOnes(String option) {
    assertRefused(
        RuntimeException.class,
        () -> new PoriferaProvider().configure(option),
        option,
        "threads",
        "vector");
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
