package org.calib.engine.internal.result;

import org.calib.dsl.internal.builtins.BuiltinValue;
import org.calib.reliability.internal.numerics.StandardNormal;

/**
 * β over the situations: its weighted mean, range and weighted standard deviation, and the mean pf.
 */
public record Summary(double beta, double min, double max, double std, double pf) {
  /** The weights sum to 1. */
  public static Summary of(double[] weights, double[] betas) {
    double mean = 0;
    double pf = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < betas.length; i++) {
      mean += weights[i] * betas[i];
      pf += weights[i] * StandardNormal.cdf(-betas[i]);
      min = Math.min(min, betas[i]);
      max = Math.max(max, betas[i]);
    }
    mean = Math.min(Math.max(mean, min), max);
    double variance = 0;
    for (int i = 0; i < betas.length; i++) {
      variance += weights[i] * (betas[i] - mean) * (betas[i] - mean);
    }
    return new Summary(mean, min, max, Math.sqrt(variance), Math.min(pf, 1));
  }

  public double get(BuiltinValue which) {
    return switch (which) {
      case BETA -> beta;
      case BETA_MIN -> min;
      case BETA_MAX -> max;
      case BETA_STD -> std;
      case PF -> pf;
      default -> throw new IllegalArgumentException(which.label());
    };
  }
}
