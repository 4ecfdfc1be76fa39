package org.calib.reliability.internal.problem;

/** The margin of a system: the least of its parts' in series, the greatest in parallel. */
final class GoverningMargin implements Margin {
  private final boolean series;
  private final Margin[] parts;
  private int governing;

  GoverningMargin(boolean series, Margin[] parts) {
    this.series = series;
    this.parts = parts;
  }

  @Override
  public double value(double[] x) {
    double best = parts[0].value(x);
    governing = 0;
    for (int i = 1; i < parts.length; i++) {
      double value = parts[i].value(x);
      // An undefined part counts as failed.
      if (series ? value < best || Double.isNaN(value) : value > best || Double.isNaN(best)) {
        best = value;
        governing = i;
      }
    }
    return best;
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    value(x);
    return parts[governing].gradient(x, gradient);
  }

  @Override
  public double[][] hessian(double[] x) {
    value(x);
    return parts[governing].hessian(x);
  }
}
