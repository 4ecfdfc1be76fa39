package org.calib.reliability.internal.statistics;

import java.util.Objects;

/** A moment or quantile that does not exist or cannot be found. The message is for the user. */
public final class NoStatistic extends RuntimeException {
  private static final long serialVersionUID = 1;

  NoStatistic(String message) {
    super(message);
  }

  public String reason() {
    return Objects.requireNonNull(getMessage());
  }
}
