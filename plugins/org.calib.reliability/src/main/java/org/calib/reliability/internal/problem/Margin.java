package org.calib.reliability.internal.problem;

/**
 * A limit state function g(x), negative where the structure fails and NaN where its formula is
 * undefined. An instance may hold scratch space, and belongs to one thread.
 */
public interface Margin {
  double value(double[] x);

  /** Writes g for the first samples of the columns, of which each variable has one. */
  default void values(double[][] columns, int count, double[] results) {
    double[] x = new double[columns.length];
    for (int i = 0; i < count; i++) {
      for (int variable = 0; variable < x.length; variable++) {
        x[variable] = columns[variable][i];
      }
      results[i] = value(x);
    }
  }

  /** Writes ∂g/∂x into the gradient, and returns g. */
  double gradient(double[] x, double[] gradient);

  /** Returns ∂²g/∂x². */
  double[][] hessian(double[] x);
}
