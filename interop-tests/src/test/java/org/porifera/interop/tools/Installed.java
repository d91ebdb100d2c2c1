package org.porifera.interop.tools;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.security.Security;
import java.util.concurrent.Callable;
import org.porifera.PoriferaProvider;

/** Runs code with the provider in this JVM's list, and takes it out again. */
public enum Installed {
  FIRST,
  LAST;

  public <T> T call(Callable<T> action) throws Exception {
    int position = this == FIRST ? 1 : Security.getProviders().length + 1;
    assertNotEquals(
        -1, Security.insertProviderAt(new PoriferaProvider(), position), "already installed");
    try {
      return action.call();
    } finally {
      Security.removeProvider(PoriferaProvider.NAME);
    }
  }
}
