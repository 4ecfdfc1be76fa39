package org.calib.reliability.internal.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Finds every crossing of a function along a grid, pairs between two grid points too. */
public final class CrossingScan {
  private static final double GOLDEN = 0.3819660112501051;
  private static final int DIP_STEPS = 32;

  private CrossingScan() {}

  /** Returns unrefined crossings in the order of the grid, which must rise. */
  public static List<Crossing> along(DoubleUnaryOperator function, double[] grid) {
    double[] values = new double[grid.length];
    for (int i = 0; i < grid.length; i++) {
      values[i] = function.applyAsDouble(grid[i]);
    }
    List<Crossing> crossings = new ArrayList<>();
    for (int i = 1; i < grid.length; i++) {
      if ((values[i - 1] >= 0) != (values[i] >= 0)) {
        crossings.add(Crossing.of(grid[i - 1], values[i - 1], grid[i], values[i]));
      } else if (i + 1 < grid.length && dips(values[i - 1], values[i], values[i + 1])) {
        searchDip(function, grid, values, i, crossings);
      }
    }
    return crossings;
  }

  /** Evenly spaced points, both ends included. */
  public static double[] evenGrid(double lower, double upper, int intervals) {
    double[] grid = new double[intervals + 1];
    for (int i = 0; i < intervals; i++) {
      grid[i] = lower + (upper - lower) * i / intervals;
    }
    grid[intervals] = upper;
    return grid;
  }

  /** Whether three values of one sign come near enough to zero, in the middle, to hide a pair. */
  private static boolean dips(double left, double middle, double right) {
    double sign = middle >= 0 ? 1 : -1;
    double depth = Math.max(sign * left, sign * right) - sign * middle;
    return sign * middle < sign * left
        && sign * middle <= sign * right
        && 4 * depth > sign * middle;
  }

  /** A golden-section search for the bottom of the dip, which stops at the other sign. */
  private static void searchDip(
      DoubleUnaryOperator function, double[] grid, double[] values, int at, List<Crossing> found) {
    double left = grid[at - 1];
    double right = grid[at + 1];
    double best = grid[at];
    double bestValue = values[at];
    for (int step = 0; step < DIP_STEPS; step++) {
      boolean toRight = right - best > best - left;
      double x = best + GOLDEN * (toRight ? right - best : left - best);
      double value = function.applyAsDouble(x);
      if ((value >= 0) != (bestValue >= 0)) {
        found.add(Crossing.of(grid[at - 1], values[at - 1], x, value));
        found.add(Crossing.of(x, value, grid[at + 1], values[at + 1]));
        return;
      }
      if (Math.abs(value) < Math.abs(bestValue)) {
        left = toRight ? best : left;
        right = toRight ? right : best;
        best = x;
        bestValue = value;
      } else {
        left = toRight ? left : x;
        right = toRight ? x : right;
      }
    }
  }
}
