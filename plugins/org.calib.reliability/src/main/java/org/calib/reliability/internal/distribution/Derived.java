package org.calib.reliability.internal.distribution;

import java.util.function.DoubleUnaryOperator;
import org.calib.reliability.internal.numerics.Quadrature;
import org.calib.reliability.internal.numerics.StandardNormal;

/** A distribution made from another one. Its moments come from quadrature of x(u) φ(u). */
interface Derived extends Marginal {
  Marginal base();

  @Override
  default double mean() {
    if (!Double.isFinite(base().mean()) && !isBounded()) {
      return Double.POSITIVE_INFINITY;
    }
    double median = quantile(0.5);
    return median + expectation(x -> x - median, 1e-13 * (upperQuantile(0.25) - quantile(0.25)));
  }

  @Override
  default double std() {
    if (!Double.isFinite(base().std()) && !isBounded()) {
      return Double.POSITIVE_INFINITY;
    }
    double mean = mean();
    return Math.sqrt(expectation(x -> (x - mean) * (x - mean), 0));
  }

  @Override
  default boolean invertsByIteration() {
    return base().invertsByIteration();
  }

  private double expectation(DoubleUnaryOperator function, double tolerance) {
    double[] edges = {-30, -16, -8, -4, -2, 0, 2, 4, 8, 16, 30};
    DoubleUnaryOperator weighted =
        u -> function.applyAsDouble(fromStandard(u)) * StandardNormal.density(u);
    return Quadrature.integrate(weighted, edges, 1e-11, tolerance).value();
  }
}
