package org.calib.reliability.internal.problem;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A limit state function g(x), negative where the structure fails and NaN where its formula is
 * undefined. An instance may hold scratch space, and belongs to one thread.
 */
public interface Margin {
  /**
   * A margin, or with a negative sign its opposite. A margin of exactly zero holds, so its opposite
   * fails.
   */
  static double oriented(double sign, double margin) {
    return sign > 0 ? margin : margin == 0 ? -Double.MIN_NORMAL : -margin;
  }

  double value(double[] x);

  /**
   * The same values, from a function that may be quicker for as long as only the variables at these
   * positions change.
   */
  default ToDoubleFunction<double[]> moving(List<Integer> variables) {
    return this::value;
  }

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

  /**
   * The proven trend in each variable, between its least and greatest value. Where a variable that
   * rises or falls is NaN, g is NaN or rests on parts that do not use the variable.
   */
  default List<Trend> trends(double[] least, double[] greatest) {
    return Collections.nCopies(least.length, Trend.UNKNOWN);
  }

  /** Writes ∂g/∂x into the gradient, and returns g. */
  double gradient(double[] x, double[] gradient);

  /** Returns ∂²g/∂x². */
  double[][] hessian(double[] x);

  /** The values of its structure's {@link LimitStateSystem#switches}, in a new array. */
  default double[] switches(double[] x) {
    return new double[0];
  }

  /** The calls of the limit that its derivatives of an order take. */
  default long cost(int order) {
    return 1;
  }
}
