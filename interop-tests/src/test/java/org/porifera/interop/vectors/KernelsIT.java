package org.porifera.interop.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.porifera.PoriferaProvider;

/** Each of the two runs uses the kernels that it is meant to test. */
@Tag("kernels")
class KernelsIT {
  @Test
  void everyKernelIsOfTheKindThatThisRunExpects() {
    String expected = System.getProperty("expectedKernels", "plain");
    Map<String, String> kernels = new PoriferaProvider().kernels();
    assertEquals(Set.of("Keccak", "SHA-256", "SHA-512", "ML-DSA"), kernels.keySet());
    kernels.forEach(
        (kind, status) -> assertTrue(status.startsWith(expected), kind + ": " + status));
  }
}
