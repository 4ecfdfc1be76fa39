package org.calib.dsl.internal.units;

import java.util.Objects;

/** Text that is no unit. The message is meant for the user. */
public final class InvalidUnit extends Exception {
  private static final long serialVersionUID = 1;

  InvalidUnit(String message) {
    super(message, null, false, false);
  }

  public String reason() {
    return Objects.requireNonNull(getMessage());
  }
}
