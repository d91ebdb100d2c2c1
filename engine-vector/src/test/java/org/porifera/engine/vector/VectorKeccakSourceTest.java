package org.porifera.engine.vector;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class VectorKeccakSourceTest {
  @Test
  void sourceIsWhatItsGeneratorWrites() throws IOException {
    Path source = Path.of("src/main/java/org/porifera/engine/vector/VectorKeccakKernel.java");
    if (Boolean.getBoolean("porifera.regenerate")) {
      Files.writeString(source, VectorKeccakGenerator.source());
    }
    assertEquals(VectorKeccakGenerator.source(), Files.readString(source));
  }
}
