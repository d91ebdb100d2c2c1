package org.porifera.interop.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.tools.JdkTool.PORIFERA_JAR;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.porifera.PoriferaProvider;

/** What porifera.jar holds. */
class PackagingIT {
  static final Set<String> API_PACKAGES =
      Set.of("org.porifera", "org.porifera.hash", "org.porifera.interfaces", "org.porifera.spec");

  private static final int JAVA_17_CLASS_VERSION = 61;

  @Test
  void theTestsRunAgainstTheJar() throws Exception {
    var source = PoriferaProvider.class.getProtectionDomain().getCodeSource();
    assertTrue(Files.isSameFile(PORIFERA_JAR, Path.of(source.getLocation().toURI())));
  }

  @Test
  void isAtMostFourHundredKilobytes() throws IOException {
    long bytes = Files.size(PORIFERA_JAR);
    assertTrue(bytes <= 400_000, bytes + " bytes");
  }

  @Test
  void holdsOnlyOurClassesForJava17AndText() throws IOException {
    try (JarFile jar = new JarFile(PORIFERA_JAR.toFile())) {
      assertFalse(jar.isMultiRelease());
      assertNotNull(jar.getEntry("META-INF/LICENSE"));
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        byte[] content = jar.getInputStream(entry).readAllBytes();
        if (name.endsWith(".class")) {
          assertTrue(name.startsWith("org/porifera/") || name.equals("module-info.class"), name);
          assertEquals(JAVA_17_CLASS_VERSION, ByteBuffer.wrap(content).getInt(4), name);
        } else if (!entry.isDirectory()) {
          assertTrue(name.startsWith("META-INF/"), name);
          assertFalse(new String(content, UTF_8).contains("\0"), name + " is binary");
        }
      }
    }
  }

  @Test
  void isAModuleThatExportsOnlyTheApi() {
    ModuleDescriptor module =
        ModuleFinder.of(PORIFERA_JAR).find("org.porifera").orElseThrow().descriptor();

    assertFalse(module.isAutomatic() || module.isOpen());
    assertEquals(Set.of(), module.opens());
    assertEquals(
        API_PACKAGES,
        module.exports().stream()
            .filter(e -> !e.isQualified())
            .map(e -> e.source())
            .collect(toSet()));
    assertEquals(List.of("java.base"), module.requires().stream().map(r -> r.name()).toList());
    assertEquals(
        List.of("java.security.Provider with [org.porifera.PoriferaProvider]"),
        module.provides().stream().map(p -> p.service() + " with " + p.providers()).toList());
    assertEquals(module.rawVersion().orElseThrow(), new PoriferaProvider().getVersionStr());
  }
}
