package org.calib.reliability.internal.problem;

/** How a function moves as one variable grows, anywhere in a box. */
public enum Trend {
  NONE,
  /** It never falls. */
  RISES,
  /** It never rises. */
  FALLS,
  UNKNOWN;

  public Trend reversed() {
    return this == RISES ? FALLS : this == FALLS ? RISES : this;
  }

  /** The trend of what rises with both. */
  public Trend and(Trend other) {
    return this == NONE || this == other ? other : other == NONE ? this : UNKNOWN;
  }
}
