package org.calib.reliability.internal.distribution;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * The families of distributions. Each is made from its mean and standard deviation, or from its
 * native parameters; with no spread, either way gives a {@link Certain} value.
 */
public enum Family {
  NORMAL(
      List.of(),
      (mean, std, given) -> new Normal(mean, std),
      given -> {
        throw new InvalidDistribution("", "A normal distribution is given by its mean and spread.");
      }),
  LOGNORMAL(
      List.of("mu_ln", "sigma_ln"),
      (mean, std, given) -> Lognormal.ofMoments(mean, std),
      given ->
          given.spread("sigma_ln") == 0
              ? new Certain(Math.exp(given.get("mu_ln")))
              : new Lognormal(given.get("mu_ln"), given.get("sigma_ln"))),
  GUMBEL(
      List.of("location", "scale"),
      (mean, std, given) -> Gumbel.ofMoments(mean, std),
      given -> given.located((location, scale) -> new Gumbel(location, scale))),
  GUMBEL_MIN(
      List.of("location", "scale"),
      (mean, std, given) -> Affine.reflected(Gumbel.ofMoments(-mean, std)),
      given -> given.located((location, scale) -> Affine.reflected(new Gumbel(-location, scale)))),
  WEIBULL(
      List.of("shape", "scale"),
      (mean, std, given) -> PowerLaw.weibullOfMoments(mean, std),
      given -> given.shaped((shape, scale) -> new PowerLaw(1 / shape, scale))),
  FRECHET(
      List.of("shape", "scale"),
      (mean, std, given) -> PowerLaw.frechetOfMoments(mean, std),
      given -> given.shaped((shape, scale) -> new PowerLaw(-1 / shape, scale))),
  GAMMA(
      List.of("shape", "scale"),
      (mean, std, given) -> Gamma.ofMoments(mean, std),
      given -> given.shaped(Gamma::new)),
  UNIFORM(
      List.of("lower", "upper"),
      (mean, std, given) -> new Uniform(mean - Math.sqrt(3) * std, mean + Math.sqrt(3) * std),
      given -> given.bounded(Uniform::new)),
  EXPONENTIAL(
      List.of("rate"),
      (mean, std, given) -> new Affine(new PowerLaw(1, 1), mean - std, std),
      given -> new PowerLaw(1, 1 / given.positive("rate"))),
  BETA(
      List.of("a", "b", "lower", "upper"),
      (mean, std, given) -> Beta.ofMoments(mean, std, given.get("lower"), given.get("upper")),
      given ->
          given.bounded(
              (lower, upper) -> new Beta(given.positive("a"), given.positive("b"), lower, upper))),
  STUDENT(
      List.of("dof", "location", "scale"),
      (mean, std, given) -> Student.ofMoments(mean, std, given.get("dof")),
      given ->
          given.located(
              (location, scale) ->
                  new Affine(new Student(given.positive("dof")), location, scale))),
  TRIANGULAR(
      List.of("lower", "mode", "upper"),
      (mean, std, given) ->
          new Triangular(mean - Math.sqrt(6) * std, mean, mean + Math.sqrt(6) * std),
      given ->
          given.bounded(
              (lower, upper) -> new Triangular(lower, given.within("mode", lower, upper), upper)));

  private interface OfMoments {
    Marginal make(double mean, double std, NamedValues given);
  }

  private final List<String> nativeParameters;
  private final OfMoments ofMoments;
  private final Function<NamedValues, Marginal> ofNative;

  Family(
      List<String> nativeParameters,
      OfMoments ofMoments,
      Function<NamedValues, Marginal> ofNative) {
    this.nativeParameters = nativeParameters;
    this.ofMoments = ofMoments;
    this.ofNative = ofNative;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<String> nativeParameters() {
    return nativeParameters;
  }

  /** The native parameters that may be left out, with the values that they then take. */
  public Map<String, Double> defaults() {
    return switch (this) {
      case BETA -> Map.of("lower", 0.0, "upper", 1.0);
      case STUDENT -> Map.of("location", 0.0, "scale", 1.0);
      default -> Map.of();
    };
  }

  /** The native parameters that the mean and standard deviation leave open. */
  public List<String> parametersBesideMoments() {
    return switch (this) {
      case BETA -> List.of("lower", "upper");
      case STUDENT -> List.of("dof");
      default -> List.of();
    };
  }

  /** Whether the family takes positive values only. */
  boolean isPositive() {
    return this == LOGNORMAL || this == WEIBULL || this == FRECHET || this == GAMMA;
  }

  public Marginal ofMoments(double mean, double std) {
    return ofMoments(mean, std, new NamedValues(Map.of(), defaults()));
  }

  Marginal ofMoments(double mean, double std, NamedValues given) {
    InvalidDistribution.require(Double.isFinite(mean), "mean", "a finite number", mean);
    InvalidDistribution.require(std >= 0 && Double.isFinite(std), "std", "zero or more", std);
    if (isPositive() && mean < 0) {
      InvalidDistribution.positive("mean", mean);
    }
    return std == 0 ? new Certain(mean) : ofMoments.make(mean, std, given);
  }

  public Marginal ofNative(Map<String, Double> parameters) {
    return ofNative.apply(new NamedValues(parameters, defaults()));
  }
}
