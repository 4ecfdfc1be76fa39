package org.calib.reliability.internal.problem;

/**
 * A limit state function g(x), negative where the structure fails and NaN where its formula is
 * undefined. An instance may hold scratch space, and belongs to one thread.
 */
public interface Margin {
  double value(double[] x);

  /** Writes ∂g/∂x into the gradient, and returns g. */
  double gradient(double[] x, double[] gradient);

  /** Returns ∂²g/∂x². */
  double[][] hessian(double[] x);
}
