package org.calib.reliability.internal.calibration;

import org.calib.reliability.internal.numerics.Vectors;

/**
 * What one set of factors gives, in each situation.
 *
 * @param weights they sum to 1
 * @param curvatures the second derivative of each penalty by its β; 2 for squares
 * @param constraints each must be zero or more
 */
public record Trial(
    double[] factors,
    double[] weights,
    double[] betas,
    double[] penalties,
    double[] curvatures,
    double[] constraints) {
  /** The weighted mean of the penalties. */
  public double objective() {
    return Vectors.dot(weights, penalties);
  }

  /** By how much the worst constraint is missed. */
  public double violation() {
    double worst = 0;
    for (double constraint : constraints) {
      worst = Math.max(worst, -constraint);
    }
    return worst;
  }
}
