package org.porifera.interop.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;

/** A keystore file, and the options with which keytool and jarsigner load a provider for it. */
record Keystore(Path file, String type, List<String> loading) {
  static final String PASSWORD = "changeit";

  Keystore(Path directory, String type) {
    this(directory.resolve("keys." + type), type, JdkTool.LOAD_PORIFERA);
  }

  Keystore loadedWith(List<String> options) {
    return new Keystore(file, type, options);
  }

  Outcome keytool(Object... arguments) {
    return JdkTool.KEYTOOL.run(options(), List.of(arguments));
  }

  Outcome jarsigner(Object... arguments) {
    return JdkTool.JARSIGNER.run(options(), List.of(arguments));
  }

  /** Generates a key pair, and a certificate for CN=alias. */
  Outcome generate(String alias, String keyAlgorithm, String signatureAlgorithm, Object... more) {
    return keytool(
        List.of("-genkeypair", "-alias", alias, "-dname", "CN=" + alias),
        List.of("-keyalg", keyAlgorithm, "-sigalg", signatureAlgorithm),
        List.of(more));
  }

  KeyStore open() throws IOException, GeneralSecurityException {
    return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
  }

  private List<?> options() {
    return List.of(
        loading,
        List.of("-keystore", file, "-storetype", type, "-storepass", PASSWORD),
        type.equals("JKS") ? List.of("-keypass", PASSWORD) : List.of());
  }
}
