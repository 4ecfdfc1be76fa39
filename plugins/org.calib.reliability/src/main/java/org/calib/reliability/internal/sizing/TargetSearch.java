package org.calib.reliability.internal.sizing;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.calib.reliability.internal.numerics.Crossing;

/** Finds the value of a parameter, near a start, at which β meets a target. */
public final class TargetSearch {
  private TargetSearch() {}

  /**
   * Steps outwards from the start until the target is passed, then closes in.
   *
   * @param excess β less the target; infinite where only its sign is known, NaN where nothing is
   * @param firstStep as a share of the start, or of the range where that includes zero
   * @param precision the relative width at which to stop
   */
  public static Optional<Crossing> find(
      DoubleUnaryOperator excess,
      SearchRange range,
      double start,
      double firstStep,
      double precision) {
    double from =
        range.contains(start)
            ? start
            : range.equals(SearchRange.POSITIVE) ? 1 : (range.lower() + range.upper()) / 2;
    double[] at = {from, from};
    double atStart = excess.applyAsDouble(from);
    double[] values = {atStart, atStart};
    double[] steps = {firstStep, -firstStep};
    while (at[0] < range.upper() || at[1] > range.lower()) {
      int side = nextSide(at, values, steps, range);
      double next =
          range.lower() > 0
              ? at[side] * Math.exp(steps[side])
              : at[side] + steps[side] * (range.upper() - range.lower()) / 4;
      next = Math.min(Math.max(next, range.lower()), range.upper());
      double value = excess.applyAsDouble(next);
      if (!Double.isNaN(value)
          && !Double.isNaN(values[side])
          && (value >= 0) != (values[side] >= 0)) {
        Crossing coarse = Crossing.of(at[side], values[side], next, value);
        double scale = range.lower() > 0 ? Math.min(at[side], next) : range.upper() - range.lower();
        return Optional.of(coarse.refine(excess, precision * scale));
      }
      at[side] = next;
      values[side] = value;
      steps[side] = Math.copySign(Math.min(2 * Math.abs(steps[side]), 4), steps[side]);
    }
    return Optional.empty();
  }

  /**
   * The side that is nearer the target; where that says nothing, the one that has gone less far.
   */
  private static int nextSide(double[] at, double[] values, double[] steps, SearchRange range) {
    if (at[0] >= range.upper() || at[1] <= range.lower()) {
      return at[0] >= range.upper() ? 1 : 0;
    }
    double advantage = Math.abs(values[1]) - Math.abs(values[0]);
    if (Math.abs(advantage) > 1e-6) {
      return advantage > 0 ? 0 : 1;
    }
    return steps[0] <= -steps[1] ? 0 : 1;
  }
}
