package org.calib.reliability.internal.distribution;

/** The greatest of n independent values: F(x) = F_base(x)ⁿ. The count need not be whole. */
public record Maximum(Marginal base, double n) implements Derived {
  public static Marginal of(Marginal base, double n) {
    InvalidDistribution.positive("n", n);
    if (base instanceof Gumbel gumbel) {
      return new Gumbel(gumbel.location() + gumbel.scale() * Math.log(n), gumbel.scale());
    }
    return n == 1 || base instanceof Certain ? base : new Maximum(base, n);
  }

  /** The least of n independent values. */
  public static Marginal minimum(Marginal base, double n) {
    InvalidDistribution.positive("n", n);
    return base instanceof Certain ? base : Affine.reflected(of(Affine.reflected(base), n));
  }

  @Override
  public double density(double x) {
    double density = base.density(x);
    return density == 0 ? 0 : n * Math.exp((n - 1) * logBaseCdf(x)) * density;
  }

  @Override
  public double logDensitySlope(double x) {
    return (n - 1) * base.density(x) / base.cdf(x) + base.logDensitySlope(x);
  }

  @Override
  public double cdf(double x) {
    return Math.exp(n * logBaseCdf(x));
  }

  @Override
  public double survival(double x) {
    return -Math.expm1(n * logBaseCdf(x));
  }

  @Override
  public double quantile(double p) {
    return baseQuantileOfLog(Math.log(p) / n);
  }

  @Override
  public double upperQuantile(double q) {
    return baseQuantileOfLog(Math.log1p(-q) / n);
  }

  private double logBaseCdf(double x) {
    double above = base.survival(x);
    return above < 0.5 ? Math.log1p(-above) : Math.log(base.cdf(x));
  }

  private double baseQuantileOfLog(double log) {
    // With n below 1 the probability can underflow, which would put the value at infinity.
    double p = Math.exp(Double.isFinite(log) ? Math.max(log, -700) : log);
    return p < 0.5 ? base.quantile(p) : base.upperQuantile(Math.abs(Math.expm1(log)));
  }
}
