package org.porifera.interop.tools;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** A copy of the provider's jar, as a real JAR to sign. */
record SampleJar(Path file) {
  private static final String ENTRY = "org/porifera/PoriferaProvider.class";

  static SampleJar in(Path directory) throws IOException {
    return new SampleJar(Files.copy(JdkTool.PORIFERA_JAR, directory.resolve("sample.jar")));
  }

  byte[] read(String entry) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      return Files.readAllBytes(zip.getPath(entry));
    }
  }

  /** A copy with one bit of one class flipped. */
  SampleJar altered() throws IOException {
    byte[] content = read(ENTRY);
    content[content.length / 2] ^= 1;
    Path copy = Files.copy(file, file.resolveSibling("altered.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(copy)) {
      Files.write(zip.getPath(ENTRY), content);
    }
    return new SampleJar(copy);
  }

  /** The signers that {@link JarFile} finds for that class, or null. */
  CodeSigner[] signers() throws IOException {
    try (JarFile jar = new JarFile(file.toFile(), true)) {
      JarEntry entry = jar.getJarEntry(ENTRY);
      jar.getInputStream(entry).readAllBytes();
      return entry.getCodeSigners();
    }
  }
}
