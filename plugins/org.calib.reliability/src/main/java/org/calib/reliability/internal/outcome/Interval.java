package org.calib.reliability.internal.outcome;

/** A 95 % confidence interval of a probability. */
public record Interval(double lower, double upper) {
  public Interval complement() {
    return new Interval(1 - upper, 1 - lower);
  }
}
