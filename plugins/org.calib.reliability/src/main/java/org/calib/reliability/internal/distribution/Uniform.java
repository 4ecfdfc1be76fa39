package org.calib.reliability.internal.distribution;

/** A constant density between two bounds. */
record Uniform(double lower, double upper) implements Marginal {
  @Override
  public double mean() {
    return (lower + upper) / 2;
  }

  @Override
  public double std() {
    return width() / Math.sqrt(12);
  }

  @Override
  public double density(double x) {
    return x < lower || x > upper ? 0 : 1 / width();
  }

  @Override
  public double logDensitySlope(double x) {
    return 0;
  }

  @Override
  public double cdf(double x) {
    return Math.min(Math.max((x - lower) / width(), 0), 1);
  }

  @Override
  public double survival(double x) {
    return Math.min(Math.max((upper - x) / width(), 0), 1);
  }

  @Override
  public double quantile(double p) {
    return lower + p * width();
  }

  @Override
  public double upperQuantile(double q) {
    return upper - q * width();
  }

  private double width() {
    return upper - lower;
  }
}
