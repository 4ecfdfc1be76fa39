package org.calib.reliability.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.calib.reliability.internal.distribution.Family;
import org.calib.reliability.internal.distribution.FittedTail;
import org.calib.reliability.internal.distribution.InvalidDistribution;
import org.calib.reliability.internal.distribution.Link;
import org.calib.reliability.internal.distribution.Marginal;
import org.calib.reliability.internal.numerics.Decimals;
import org.calib.reliability.internal.numerics.Monitor;
import org.jspecify.annotations.Nullable;

/** A family, fitted to a sample. All values are in SI units. */
public final class Fit {
  /** One distribution of a family, with its parameters in the order of {@link #parameterNames}. */
  public record Member(List<Double> parameters, Marginal distribution) {
    static Member of(Family family, double... values) {
      Map<String, Double> named = new HashMap<>();
      List<String> names = parameterNames(family);
      IntStream.range(0, values.length).forEach(i -> named.put(names.get(i), values[i]));
      return new Member(
          Arrays.stream(values).boxed().toList(),
          family == Family.NORMAL
              ? family.ofMoments(values[0], values[1])
              : family.ofNative(named));
    }
  }

  /** The standard error of any function of the fitted member; NaN where there is none. */
  interface Errors {
    double of(ToDoubleFunction<Member> quantity);
  }

  /**
   * What an estimator gives.
   *
   * @param free the number of parameters that it chose
   */
  record Estimated(Member member, int free, Errors errors) {}

  private final Fitting fitting;
  private final Estimated estimate;
  private final double logLikelihood;
  private final AndersonDarling distance;
  private @Nullable Predictive predictive;
  private @Nullable NoFit noPredictive;

  Fit(Fitting fitting, Estimated estimate, double logLikelihood) {
    this.fitting = fitting;
    this.estimate = estimate;
    this.logLikelihood = logLikelihood;
    distance = AndersonDarling.of(fitting.likelihood(), estimate.member().distribution());
  }

  /**
   * Fits a family to a sample.
   *
   * @throws NoFit if the sample has no fit in this family
   */
  public static Fit of(Family family, Sample sample, FitOptions options, Monitor monitor) {
    return new Fitting(family, sample, options, monitor).fit();
  }

  /** The parameters that a fit of a family has. */
  public static List<String> parameterNames(Family family) {
    return family == Family.NORMAL
        ? List.of("mean", "std")
        : family == Family.BETA ? List.of("a", "b") : family.usualParameters();
  }

  /** The scale on which a family's values are unbounded. */
  public static Link linkOf(Family family) {
    return switch (family) {
      case LOGNORMAL, WEIBULL, FRECHET, GAMMA, EXPONENTIAL -> Link.LOG;
      case BETA -> Link.LOGIT;
      default -> Link.IDENTITY;
    };
  }

  public Family family() {
    return fitting.family();
  }

  /** That of any one value, also where only a tail was fitted. */
  public Marginal distribution() {
    return estimate.member().distribution();
  }

  public Member member() {
    return estimate.member();
  }

  /** The standard error of a function of the fit; NaN where there is none. */
  public double errorOf(ToDoubleFunction<Member> quantity) {
    try {
      return estimate.errors().of(quantity);
    } catch (NoFit | InvalidDistribution none) {
      return Double.NaN;
    }
  }

  /** With densities per unit of this size; −∞ if the fit rules out one of the values. */
  public double logLikelihood(double unit) {
    return logLikelihood + seenCount() * Math.log(unit);
  }

  /** Akaike's criterion, 2 k − 2 ln L. */
  public double aic(double unit) {
    return 2 * estimate.free() - 2 * logLikelihood(unit);
  }

  public double andersonDarling() {
    return distance.statistic();
  }

  /** The number of values that count in full: those in the tail that are not censored. */
  public double seenCount() {
    return fitting.likelihood().seen().count();
  }

  /** Where the fitted tail starts. */
  public OptionalDouble threshold() {
    return fitting.threshold();
  }

  public Optional<FittedTail> tail() {
    return fitting.fittedTail();
  }

  /** The prior after the sample, where the update has a closed form. */
  public Optional<ConjugatePrior> posterior() {
    return fitting.posterior();
  }

  /** What speaks against it, in sentences for the user. */
  public List<String> doubts() {
    List<String> doubts = new ArrayList<>(fitting.doubts());
    if (logLikelihood == Double.NEGATIVE_INFINITY) {
      doubts.add(
          "The fitted distribution rules out some of the values. Use 'method likelihood', or"
              + " another family.");
    } else if (distance.isPoor(fitting.isEfficient() && estimate.free() > 1)) {
      doubts.add(
          "The values depart from the fitted distribution by more than chance explains"
              + (Double.isFinite(andersonDarling())
                  ? " (Anderson–Darling " + Decimals.significant(andersonDarling(), 3) + ")"
                  : "")
              + ". Look at the probability paper, and try another family or a tail.");
    }
    return doubts;
  }

  /**
   * It is found when first asked for.
   *
   * @throws NoFit if there is none
   */
  public synchronized Predictive predictive() {
    if (noPredictive != null) {
      throw noPredictive;
    }
    try {
      predictive = predictive == null ? fitting.predictive() : predictive;
      return predictive;
    } catch (NoFit none) {
      noPredictive = none;
      throw none;
    }
  }
}
