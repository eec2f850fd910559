package org.salpa.wire.registry;

import java.io.IOException;

/** The registry could not be asked, or refused. It says nothing about the record at hand. */
public final class RegistryException extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean passing;

  public RegistryException(String message, boolean passing) {
    super(message);
    this.passing = passing;
  }

  /** Whether asking again may help without anyone stepping in. */
  public boolean isPassing() {
    return passing;
  }
}
