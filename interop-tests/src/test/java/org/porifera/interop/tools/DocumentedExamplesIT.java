package org.porifera.interop.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles and runs the Java blocks of a page, in order, as one program. A line that ends in a
 * comment of hex digits, or of {@code true}, must give that value. Those come from published
 * examples.
 */
class DocumentedExamplesIT {
  private static final Pattern BLOCK = Pattern.compile("(?s)```java\n(.*?)```");
  private static final Pattern CLAIM =
      Pattern.compile("(?m)^(?:byte\\[]|boolean) (\\w+) = [^;]*; *// (true|[0-9a-f]{16,}).*$");

  private static final String PROGRAM =
      """
      import static java.nio.charset.StandardCharsets.UTF_8;
      import java.io.*;
      import java.nio.file.*;
      import java.security.*;
      import java.security.spec.*;
      import java.util.*;
      import javax.crypto.*;
      import javax.crypto.spec.*;
      import org.porifera.*;
      import org.porifera.hash.*;
      import org.porifera.interfaces.*;
      import org.porifera.spec.*;

      public class Examples {
        static byte[] message = "abc".getBytes(UTF_8);

        public static void main(String[] args) throws Exception {
          Path path = Files.write(Path.of(args[0]), message);
          Security.addProvider(new PoriferaProvider());
          %s
        }

        static void check(Object value, String claim) {
          String text = value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
          System.out.println(text.startsWith(claim) ? "holds" : text + " is not " + claim);
        }
      }
      """;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/hashing.md", "docs/signatures.md"})
  void examplesRunAndGiveWhatTheySay(String page, @TempDir Path directory) throws Exception {
    String code =
        BLOCK
            .matcher(Files.readString(JdkTool.ROOT.resolve(page)))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    List<MatchResult> claims = CLAIM.matcher(code).results().toList();
    assertFalse(claims.isEmpty());
    Path source =
        Files.writeString(
            directory.resolve("Examples.java"),
            PROGRAM.formatted(CLAIM.matcher(code).replaceAll("$0\ncheck($1, \"$2\");")));
    Outcome outcome =
        JdkTool.JAVA
            .run("-cp", JdkTool.PORIFERA_JAR, source, directory.resolve("abc"))
            .assertSuccess();
    assertEquals(Collections.nCopies(claims.size(), "holds"), outcome.output().lines().toList());
  }
}
