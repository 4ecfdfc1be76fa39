package org.calib.reliability.internal.problem;

import java.util.Objects;

/** Correlations that no joint distribution has. The message is meant for the user. */
public final class InvalidCorrelation extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int index;

  InvalidCorrelation(int index, String message) {
    super(message);
    this.index = index;
  }

  /** The position of the correlation to blame. */
  public int index() {
    return index;
  }

  public String reason() {
    return Objects.requireNonNull(getMessage());
  }
}
