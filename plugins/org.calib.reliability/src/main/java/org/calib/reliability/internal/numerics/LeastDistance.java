package org.calib.reliability.internal.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The point nearest the origin that satisfies linear inequalities, by an active-set method on the
 * dual (Lawson and Hanson, Solving Least Squares Problems, 1974, chapter 23). Commons Math has no
 * quadratic programming.
 */
public final class LeastDistance {
  private static final double RIDGE = 1e-13;
  private static final double TOLERANCE = 1e-11;

  /** The half-space normal · x ≥ offset. */
  public record HalfSpace(double[] normal, double offset) {}

  /** The point, and the Lagrange multiplier of each half-space. */
  public record Solution(double[] point, double[] multipliers) {}

  private final double[][] normals;
  private final double[] offsets;
  private final double[] lengths;
  private final double[] multipliers;
  private final List<Integer> active = new ArrayList<>();

  private LeastDistance(List<HalfSpace> halfSpaces) {
    int count = halfSpaces.size();
    normals = new double[count][];
    offsets = new double[count];
    lengths = new double[count];
    multipliers = new double[count];
    for (int i = 0; i < count; i++) {
      lengths[i] = Math.max(Vectors.norm(halfSpaces.get(i).normal()), 1e-100);
      normals[i] = Vectors.scaled(halfSpaces.get(i).normal(), 1 / lengths[i]);
      offsets[i] = halfSpaces.get(i).offset() / lengths[i];
    }
  }

  /** Empty if the half-spaces have no point in common. */
  public static Optional<Solution> solve(int dimension, List<HalfSpace> halfSpaces) {
    return new LeastDistance(halfSpaces).search(dimension);
  }

  private Optional<Solution> search(int dimension) {
    double[] point = new double[dimension];
    for (int step = 0; step < 50 + 10 * dimension; step++) {
      int worst = -1;
      double scale = Vectors.norm(point);
      double violation = TOLERANCE * scale;
      for (int i = 0; i < offsets.length; i++) {
        double shortfall = offsets[i] - Vectors.dot(normals[i], point);
        if (active.contains(i) && shortfall > 1e-6 * scale) {
          return Optional.empty();
        } else if (shortfall > violation && !active.contains(i)) {
          worst = i;
          violation = shortfall;
        }
      }
      if (worst < 0) {
        Arrays.setAll(multipliers, i -> multipliers[i] / lengths[i]);
        return Optional.of(new Solution(point, multipliers));
      }
      active.add(worst);
      if (!settleMultipliers()) {
        return Optional.empty();
      }
      point = new double[dimension];
      for (int i : active) {
        point = Vectors.plus(point, multipliers[i], normals[i]);
      }
    }
    return Optional.empty();
  }

  /** Solves for the active multipliers, dropping each half-space whose multiplier reaches zero. */
  private boolean settleMultipliers() {
    while (!active.isEmpty()) {
      int count = active.size();
      double[][] gram = new double[count][count];
      double[] right = new double[count];
      for (int a = 0; a < count; a++) {
        right[a] = offsets[active.get(a)];
        for (int b = 0; b < count; b++) {
          gram[a][b] =
              Vectors.dot(normals[active.get(a)], normals[active.get(b)]) + (a == b ? RIDGE : 0);
        }
      }
      Optional<Cholesky> factor = Cholesky.of(gram);
      if (factor.isEmpty()) {
        return false;
      }
      double[] wanted = factor.get().solveUpper(factor.get().solveLower(right));
      double share = 1;
      int blocking = -1;
      for (int a = 0; a < count; a++) {
        double now = multipliers[active.get(a)];
        if (wanted[a] < 0 && now / (now - wanted[a]) < share) {
          share = now / (now - wanted[a]);
          blocking = a;
        }
      }
      for (int a = 0; a < count; a++) {
        multipliers[active.get(a)] += share * (wanted[a] - multipliers[active.get(a)]);
      }
      if (blocking < 0) {
        break;
      }
      multipliers[active.remove(blocking)] = 0;
    }
    return true;
  }
}
