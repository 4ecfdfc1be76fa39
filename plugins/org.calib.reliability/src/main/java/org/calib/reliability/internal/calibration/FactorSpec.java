package org.calib.reliability.internal.calibration;

import java.math.BigDecimal;

/**
 * A factor that a calibration may set.
 *
 * @param lower its bound, or −∞
 * @param upper its bound, or ∞
 * @param step the spacing of its grid, or zero if it has none
 */
public record FactorSpec(double start, double lower, double upper, double step) {
  public double clamp(double value) {
    return Math.min(Math.max(value, lower), upper);
  }

  /** The size against which a change of the factor is measured. */
  public double scale(double value) {
    double span = upper - lower;
    double least =
        Double.isFinite(span) && span > 0 ? 0.05 * span : start == 0 ? 0.1 : 0.1 * Math.abs(start);
    return Math.max(Math.abs(value), Math.min(least, start == 0 ? least : Math.abs(start)));
  }

  /** A multiple of the step, in decimal arithmetic, so that 19 · 0.05 is 0.95. */
  double gridPoint(long index) {
    return BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(index)).doubleValue();
  }

  /** The value within the bounds, and on the grid if there is one, that is nearest the given. */
  public double nearestAllowed(double value) {
    if (step == 0) {
      return clamp(value);
    }
    long index = Math.round(clamp(value) / step);
    return gridPoint(
        gridPoint(index) < lower ? index + 1 : gridPoint(index) > upper ? index - 1 : index);
  }

  /** At least the number of its grid points; infinite without a step or a bound. */
  double gridSize() {
    return Math.ceil((upper - lower) / step - 1e-9) + 1;
  }

  /** The value at a share of the range, or of a range around the start if there is none. */
  double spread(double share) {
    return Double.isFinite(upper - lower)
        ? lower + share * (upper - lower)
        : clamp(start + (1.5 * share - 0.5) * scale(start));
  }

  /** Whether a multiple of the step lies within the bounds. */
  public boolean hasGridPoint() {
    return step == 0
        || Double.isInfinite(lower)
        || gridPoint((long) Math.ceil(lower / step - 1e-9)) <= upper;
  }
}
