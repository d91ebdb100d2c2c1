package org.porifera.interop.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** How a subprocess ended. The output holds standard output and standard error together. */
public record Outcome(List<String> command, int exitCode, String output) {
  /** Runs a process with no input. One that outlasts the limit is ended, and fails the test. */
  public static Outcome of(ProcessBuilder builder, Duration limit) {
    try {
      Path log = Files.createTempFile("porifera-subprocess", ".log");
      try {
        return await(builder, log, limit);
      } finally {
        Files.delete(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("interrupted while waiting for " + builder.command(), e);
    }
  }

  private static Outcome await(ProcessBuilder builder, Path log, Duration limit)
      throws IOException, InterruptedException {
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      process.getOutputStream().close();
      boolean ended = process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
      String output = new String(Files.readAllBytes(log), UTF_8);
      assertTrue(ended, () -> builder.command() + " still ran after " + limit + ":\n" + output);
      return new Outcome(List.copyOf(builder.command()), process.exitValue(), output);
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
      }
    }
  }

  /** Asserts exit code 0, and that each text was printed. */
  public Outcome assertSuccess(String... texts) {
    assertEquals(0, exitCode, this::toString);
    return assertPrinted(texts);
  }

  /** Asserts another exit code than 0, and that each text was printed. */
  public Outcome assertFailure(String... texts) {
    assertNotEquals(0, exitCode, this::toString);
    return assertPrinted(texts);
  }

  private Outcome assertPrinted(String... texts) {
    for (String text : texts) {
      assertTrue(output.contains(text), () -> "expected \"" + text + "\" from " + this);
    }
    return this;
  }

  @Override
  public String toString() {
    return String.join(" ", command) + "\nwhich exited with " + exitCode + " after:\n" + output;
  }
}
