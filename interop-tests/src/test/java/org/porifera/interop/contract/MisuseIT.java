package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.porifera.interop.tools.JdkTool;

/** Misuse of the direct API does not compile, and for the reason intended. */
class MisuseIT {
  @TempDir static Path classes;

  @Test
  void properUseCompilesWithoutAWarning() {
    assertEquals(
        List.of(),
        diagnostics(
            "XofReader reader = Xof.shake128().update(in).copy().finish(); reader.read(32);"
                + "Kmac.kmac128(in).update(in).verify(Digest.sha3_256().update(in).digest());"
                + "TupleHash.tupleHash128(32, in).add(in).digest();"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Xof.shake128().finish().update(in);                 | cant.resolve.location.args",
        "Xof.shake128().update(in).read(32);                 | cant.resolve.location.args",
        "Xof.shake128().digest();                            | cant.resolve.location.args",
        "Digest.sha3_256().finish();                         | cant.resolve.location.args",
        "Digest.sha3_256().output(in, 64);                   | cant.resolve.location.args",
        "Kmac.kmac128(in).finish();                          | cant.resolve.location.args",
        "KmacXof.kmacXof128(in, in).verify(in);              | cant.apply.symbol",
        "TupleHash.tupleHash128(32, in).update(in);          | cant.resolve.location.args",
        "TupleHash.tupleHash128(32, in).finish();            | cant.resolve.location.args",
        "Digest digest = Xof.shake128();                     | prob.found.req",
        "Xof xof = Digest.sha3_256();                        | prob.found.req",
        "Object cast = (Xof) Xof.shake128().finish();        | prob.found.req",
        "Absorber<?> any = TupleXof.tupleHashXof128(in);     | prob.found.req",
        "org.porifera.engine.sponge.Sponge sponge;           | package.not.visible",
      })
  void misuseDoesNot(String statement, String error) {
    assertEquals(List.of("compiler.err." + error), diagnostics(statement));
  }

  private static List<String> diagnostics(String statements) {
    JavaFileObject source =
        new SimpleJavaFileObject(URI.create("string:///Use.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return "import org.porifera.hash.*; class Use { void use(byte[] in) {"
                + statements
                + "}}";
          }
        };
    List<String> options =
        List.of(
            "-Xlint:all",
            "-proc:none",
            "-d",
            classes.toString(),
            "-cp",
            classes.toString(),
            "--module-path",
            JdkTool.PORIFERA_JAR.toString(),
            "--add-modules",
            "org.porifera");
    DiagnosticCollector<JavaFileObject> collector = new DiagnosticCollector<>();
    boolean compiled =
        ToolProvider.getSystemJavaCompiler()
            .getTask(null, null, collector, options, null, List.of(source))
            .call();
    assertEquals(
        collector.getDiagnostics().isEmpty(), compiled, collector.getDiagnostics()::toString);
    return collector.getDiagnostics().stream().map(Diagnostic::getCode).toList();
  }
}
