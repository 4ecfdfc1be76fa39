package org.calib.reliability.internal.distribution;

import java.util.OptionalDouble;

/**
 * A change of the distribution whose parameters were given. Its nominal value stays, and so do the
 * bounds at which it is cut.
 *
 * @param ofMean the share by which the mean grows at the same CoV; a mean of zero grows by this
 *     share of the standard deviation
 * @param ofSpread the share by which the standard deviation grows at the same mean
 */
public record MomentChange(double ofMean, double ofSpread) {
  /** Whether a mean is zero but for rounding, so that there is no CoV. */
  public static boolean isCentred(Marginal marginal) {
    return Math.abs(marginal.mean()) < 1e-9 * marginal.std();
  }

  /** Throws an {@link InvalidDistribution} if there is no such distribution. */
  public DeclaredDistribution applyTo(DeclaredDistribution given) {
    Marginal changed = applyTo(given.declared());
    return new DeclaredDistribution(
        given.from(changed),
        OptionalDouble.of(given.nominal()),
        changed,
        given.modifiers(),
        given.tail());
  }

  private Marginal applyTo(Marginal marginal) {
    double mean = marginal.mean();
    double std = marginal.std();
    if (!Double.isFinite(mean + std)) {
      throw new InvalidDistribution(
          "std", "Its tails are too heavy for it to have a standard deviation.");
    }
    double scale = isCentred(marginal) ? 1 : 1 + ofMean;
    double shift = isCentred(marginal) ? ofMean * std : 0;
    if (!(marginal instanceof Mixed)) {
      return with(marginal, scale * mean + shift, scale * (1 + ofSpread) * std);
    } else if (ofSpread != 0) {
      throw new InvalidDistribution(
          "cov", "The CoV of a discrete variable or a mixture can change in many ways.");
    }
    return Mixed.of(
        Mixed.partsOf(marginal).stream()
            .map(
                part ->
                    new Mixed.Part(
                        with(
                            part.marginal(),
                            scale * part.marginal().mean() + shift,
                            scale * part.marginal().std()),
                        part.weight()))
            .toList());
  }

  private static Marginal with(Marginal marginal, double mean, double std) {
    return std == 0 ? new Deterministic(mean) : marginal.withMoments(mean, std);
  }
}
