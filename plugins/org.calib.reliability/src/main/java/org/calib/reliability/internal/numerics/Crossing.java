package org.calib.reliability.internal.numerics;

import java.util.function.DoubleUnaryOperator;

/**
 * Where a function passes between holding (zero or more) and failing (negative or undefined), as
 * the nearest known point on each side.
 *
 * <p>Library root finders return one point and reject undefined values. Callers here need the side
 * that holds, and must tell a root from a jump.
 */
public record Crossing(double holding, double holdingValue, double failing, double failingValue) {
  private static final int MAX_STEPS = 300;

  /** Orders two points of which exactly one holds. */
  public static Crossing of(double a, double valueA, double b, double valueB) {
    return valueA >= 0 ? new Crossing(a, valueA, b, valueB) : new Crossing(b, valueB, a, valueA);
  }

  /** Narrows to the last few bits. */
  public Crossing refine(DoubleUnaryOperator function) {
    return refine(function, 0);
  }

  /**
   * Narrows until the sides are within the tolerance, by the Illinois method (Dowell and Jarratt,
   * 1971), with a bisection whenever three steps have not halved the gap.
   */
  public Crossing refine(DoubleUnaryOperator function, double tolerance) {
    Crossing best = this;
    double above = holdingValue;
    double below = failingValue;
    double earlierGap = gap();
    int lastSide = 0;
    for (int step = 1; step <= MAX_STEPS; step++) {
      double gap = best.gap();
      double least = Math.max(tolerance, 2 * Math.ulp(best.holding));
      if (gap <= least) {
        break;
      }
      double share = above / (above - below);
      boolean slow = step % 3 == 0 && gap > 0.5 * earlierGap;
      if (slow || !Double.isFinite(above - below)) {
        share = 0.5;
      }
      if (step % 3 == 0) {
        earlierGap = gap;
      }
      double edge = 0.5 * least / gap;
      double x =
          best.holding + Math.min(Math.max(share, edge), 1 - edge) * (best.failing - best.holding);
      double value = function.applyAsDouble(x);
      if (value >= 0) {
        best = new Crossing(x, value, best.failing, best.failingValue);
        above = value;
        below *= lastSide > 0 ? 0.5 : 1;
        lastSide = 1;
      } else {
        best = new Crossing(best.holding, best.holdingValue, x, value);
        below = value;
        above *= lastSide < 0 ? 0.5 : 1;
        lastSide = -1;
      }
    }
    return best;
  }

  public double gap() {
    return Math.abs(holding - failing);
  }

  /** The change of the function across the gap; undefined where the failing side is. */
  public double rise() {
    return holdingValue - failingValue;
  }

  /** The best estimate of the root, by the secant. */
  public double root() {
    double share = holdingValue / rise();
    return Double.isFinite(share) ? holding + share * (failing - holding) : holding;
  }
}
