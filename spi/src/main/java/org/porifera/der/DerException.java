package org.porifera.der;

import java.io.IOException;
import java.io.Serial;

/** Input that is not the expected DER. The message holds tags and lengths, never content. */
public final class DerException extends IOException {
  @Serial private static final long serialVersionUID = 1;

  public DerException(String message) {
    super(message);
  }
}
