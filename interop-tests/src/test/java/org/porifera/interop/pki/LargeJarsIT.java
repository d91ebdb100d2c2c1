package org.porifera.interop.pki;

import java.io.BufferedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.porifera.interop.tools.JdkTool;
import org.porifera.pki.JarSigner;

/** Signs and verifies in a heap of 256 MB. jarsigner then shows that the archive is sound. */
@Tag("slow")
class LargeJarsIT extends PkiTestCase {
  @ParameterizedTest
  @CsvSource({"100000, 100", "1, 1073741824", "2, 2200000000"})
  void aLargeJar(int entries, long entryBytes) throws Exception {
    Path jar = directory.resolve("large.jar");
    byte[] block = new byte[1 << 20];
    new Random(1).nextBytes(block);
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar), 1 << 20))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (int i = 0; i < entries; i++) {
        out.putNextEntry(new ZipEntry("org/example/package" + i / 100 + "/Class" + i + ".class"));
        for (long left = entryBytes; left > 0; left -= block.length) {
          out.write(block, 0, (int) Math.min(left, block.length));
        }
      }
      out.putNextEntry(new ZipEntry("last")); // beyond 4 GiB, its offset needs ZIP64
    }
    Party ec = Party.of("EC");
    JarSigner.of(ec.identity()).withDigest("SHA-256").sign(jar, jar);
    runProgram("256m", "jar", jar).assertSuccess("signed by [CN=Root");
    JdkTool.JARSIGNER
        .run("-J-XX:TieredStopAtLevel=4", "-verify", "-strict", keyStore(ec), jar)
        .assertSuccess("jar verified.");
  }
}
