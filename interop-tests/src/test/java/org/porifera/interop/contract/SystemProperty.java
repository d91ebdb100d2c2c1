package org.porifera.interop.contract;

import java.util.concurrent.Callable;

/** Sets a system property for the length of one call. */
final class SystemProperty {
  private SystemProperty() {}

  static <T> T with(String name, String value, Callable<T> action) throws Exception {
    String old = System.setProperty(name, value);
    try {
      return action.call();
    } finally {
      if (old == null) {
        System.clearProperty(name);
      } else {
        System.setProperty(name, old);
      }
    }
  }
}
