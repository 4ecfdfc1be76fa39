package org.calib.reliability.internal.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.calib.reliability.internal.numerics.Crossing;
import org.calib.reliability.internal.numerics.CrossingScan;
import org.jspecify.annotations.Nullable;

/**
 * Solves a design format: finds the value of its unknown at which all checks hold and one just
 * does. That may be a least value (a section) or a greatest (a load).
 */
public final class Sizing {
  private static final double[] POSITIVE_GRID = SearchRange.POSITIVE.grid();

  /**
   * A check as a function of the unknown: zero or more where it holds.
   *
   * @param line its slope and intercept, where it is known to be straight
   * @param mayJump whether it may jump, as where a strength drops above some thickness
   */
  public record Condition(DoubleUnaryOperator margin, @Nullable Line line, boolean mayJump) {}

  /** The function slope · z + intercept. */
  public record Line(double slope, double intercept) {}

  /** What the search found. Checks are named by their position. */
  public sealed interface Answer {}

  /** The one solution, and the check that just holds there. */
  public record Solved(double value, int governing) implements Answer {}

  /** The checks hold between two values, or outside them, so either could be meant. */
  public record Ambiguous(Solved first, Solved second) implements Answer {}

  /** The check holds for no value; or, unless alone, for none that satisfies the others. */
  public record Unsatisfiable(int check, boolean alone) implements Answer {}

  /** Every check holds with room to spare, throughout the range. */
  public record NeverGoverns() implements Answer {}

  private Sizing() {}

  public static Answer solve(List<Condition> checks, SearchRange range) {
    List<Solved> solutions = new ArrayList<>();
    for (int index = 0; index < checks.size(); index++) {
      for (double value : boundaries(checks.get(index), range)) {
        if (othersHold(checks, index, value)
            && solutions.stream()
                .noneMatch(known -> Math.abs(known.value() - value) <= 1e-9 * Math.abs(value))) {
          solutions.add(new Solved(value, index));
        }
      }
    }
    if (solutions.size() > 1) {
      solutions.sort(Comparator.comparingDouble(Solved::value));
      return new Ambiguous(solutions.get(0), solutions.get(1));
    }
    return solutions.isEmpty() ? whyNone(checks, range) : solutions.get(0);
  }

  private static List<Double> boundaries(Condition check, SearchRange range) {
    Line line = check.line();
    if (line != null) {
      double root = -line.intercept() / line.slope();
      double slack = 1e-12 * Math.abs(root);
      return root + slack >= range.lower() && root - slack <= range.upper()
          ? List.of(clamp(root, range))
          : List.of();
    }
    List<Double> boundaries = boundariesAlong(check, grid(range));
    if (check.mayJump() && boundaries.size() == 1 && boundaries.get(0) != 0) {
      // A jump just beside the solution can open a gap that is narrower than the grid.
      double found = boundaries.get(0);
      double reach = 0.3 * Math.abs(found);
      boundaries.addAll(
          boundariesAlong(
              check,
              CrossingScan.evenGrid(
                  clamp(found - reach, range), clamp(found + reach, range), 199)));
    }
    for (double end : new double[] {range.lower(), range.upper()}) {
      if (!range.equals(SearchRange.POSITIVE) && check.margin().applyAsDouble(end) == 0) {
        boundaries.add(end);
      }
    }
    return boundaries;
  }

  private static List<Double> boundariesAlong(Condition check, double[] grid) {
    List<Double> boundaries = new ArrayList<>();
    for (Crossing coarse : CrossingScan.along(check.margin(), grid)) {
      Crossing fine = coarse.refine(check.margin());
      // A step is a boundary; a pole or the edge of the formula's domain is not.
      if (fine.rise() <= 1e3 * coarse.rise()
          || (Double.isNaN(coarse.rise()) && Double.isFinite(fine.rise()))) {
        boundaries.add(fine.holding());
      }
    }
    return boundaries;
  }

  /** Two checks that govern together may miss each other by rounding. */
  private static boolean othersHold(List<Condition> checks, int own, double value) {
    for (int index = 0; index < checks.size(); index++) {
      DoubleUnaryOperator margin = checks.get(index).margin();
      if (index != own
          && !(margin.applyAsDouble(value) >= 0
              || margin.applyAsDouble(value * (1 + 4e-12)) >= 0
              || margin.applyAsDouble(value * (1 - 4e-12)) >= 0)) {
        return false;
      }
    }
    return true;
  }

  private static Answer whyNone(List<Condition> checks, SearchRange range) {
    double[] grid = grid(range);
    int sometimesFails = -1;
    for (int index = 0; index < checks.size(); index++) {
      DoubleUnaryOperator margin = checks.get(index).margin();
      boolean everHolds = Arrays.stream(grid).anyMatch(value -> margin.applyAsDouble(value) >= 0);
      boolean hasBoundary = !boundaries(checks.get(index), range).isEmpty();
      if (!everHolds && !hasBoundary) {
        return new Unsatisfiable(index, true);
      }
      sometimesFails = hasBoundary ? index : sometimesFails;
    }
    return sometimesFails < 0 ? new NeverGoverns() : new Unsatisfiable(sometimesFails, false);
  }

  private static double[] grid(SearchRange range) {
    return range.equals(SearchRange.POSITIVE) ? POSITIVE_GRID : range.grid();
  }

  private static double clamp(double value, SearchRange range) {
    return Math.min(Math.max(value, range.lower()), range.upper());
  }
}
