package org.calib.reliability.internal.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.calib.reliability.internal.numerics.LeastDistance;
import org.calib.reliability.internal.numerics.StandardNormal;
import org.calib.reliability.internal.numerics.Vectors;

/**
 * The standard normal probability of an intersection of half-spaces, by separation of variables
 * (Genz, 1992) on Sobol points. It allows more half-spaces than dimensions, and is deterministic,
 * so that a calibration sees a smooth function.
 */
final class Polyhedron {
  private static final int POINTS = 2048;

  /** The half-spaces in a basis in which each involves only the first few coordinates. */
  private final List<List<LeastDistance.HalfSpace>> byLastCoordinate = new ArrayList<>();

  private Polyhedron(List<LeastDistance.HalfSpace> halfSpaces) {
    List<double[]> basis = new ArrayList<>();
    // The least likely half-space comes first, which keeps the relative error small in the tail.
    for (LeastDistance.HalfSpace half :
        halfSpaces.stream().sorted(Comparator.comparingDouble(half -> -half.offset())).toList()) {
      double[] rest = half.normal();
      double[] coordinates = new double[basis.size() + 1];
      for (int i = 0; i < basis.size(); i++) {
        coordinates[i] = Vectors.dot(rest, basis.get(i));
        rest = Vectors.plus(rest, -coordinates[i], basis.get(i));
      }
      int last = basis.size();
      coordinates[last] = Vectors.norm(rest);
      while (Math.abs(coordinates[last]) < 1e-6) {
        last--;
      }
      if (last == basis.size()) {
        basis.add(Vectors.normalized(rest));
        byLastCoordinate.add(new ArrayList<>());
      }
      byLastCoordinate
          .get(last)
          .add(new LeastDistance.HalfSpace(Arrays.copyOf(coordinates, last + 1), half.offset()));
    }
  }

  /** The half-spaces have unit normals. */
  static double probability(List<LeastDistance.HalfSpace> halfSpaces) {
    Polyhedron polyhedron = new Polyhedron(halfSpaces);
    int size = polyhedron.byLastCoordinate.size();
    int points = size == 1 ? 1 : POINTS;
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(Math.min(size, 1000));
    double sum = 0;
    for (int point = 0; point < points; point++) {
      sum += polyhedron.conditionalProduct(sobol.nextVector(), 0.5 / points);
    }
    return sum / points;
  }

  private double conditionalProduct(double[] uniform, double offset) {
    double[] y = new double[byLastCoordinate.size()];
    double product = 1;
    for (int i = 0; i < y.length; i++) {
      double lower = Double.NEGATIVE_INFINITY;
      double upper = Double.POSITIVE_INFINITY;
      for (LeastDistance.HalfSpace half : byLastCoordinate.get(i)) {
        double bound = (half.offset() - Vectors.dot(half.normal(), y)) / half.normal()[i];
        if (half.normal()[i] > 0) {
          lower = Math.max(lower, bound);
        } else {
          upper = Math.min(upper, bound);
        }
      }
      double mass = StandardNormal.between(lower, upper);
      if (!(mass > 1e-300)) {
        return 0;
      }
      product *= mass;
      double share = (uniform[i % uniform.length] + offset) * mass;
      y[i] =
          lower > -upper
              ? -StandardNormal.quantile(StandardNormal.cdf(-upper) + share)
              : StandardNormal.quantile(StandardNormal.cdf(lower) + share);
    }
    return product;
  }
}
