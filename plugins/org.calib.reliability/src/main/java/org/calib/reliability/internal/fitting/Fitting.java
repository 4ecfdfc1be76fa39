package org.calib.reliability.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.calib.reliability.internal.distribution.Compound;
import org.calib.reliability.internal.distribution.Family;
import org.calib.reliability.internal.distribution.FittedTail;
import org.calib.reliability.internal.distribution.InvalidDistribution;
import org.calib.reliability.internal.distribution.Marginal;
import org.calib.reliability.internal.distribution.Maximum;
import org.calib.reliability.internal.numerics.Monitor;

/** The work of fitting one family to one sample. */
final class Fitting {
  private final Family family;
  private final FitOptions options;
  private final Monitor monitor;
  private final OptionalDouble threshold;
  private final Likelihood likelihood;
  private final Parametrisation form;
  private final Likelihood standard;

  /** A stand-in for a long sample, for the search and the posterior. */
  private final Likelihood condensed;

  private final List<String> doubts = new ArrayList<>();
  private List<Posterior.Node> shallow = List.of();

  Fitting(Family family, Sample sample, FitOptions options, Monitor monitor) {
    this.family = family;
    this.options = options;
    this.monitor = monitor;
    FitOptions.TailChoice tail = options.tail().orElse(null);
    threshold =
        tail == null ? OptionalDouble.empty() : OptionalDouble.of(thresholdOf(sample, tail));
    likelihood =
        tail == null
            ? Likelihood.of(sample)
            : Likelihood.ofTail(sample, tail.upper(), threshold.orElseThrow());
    new Admission(family, likelihood, options).check();
    form = Coordinates.of(family, likelihood, options, threshold.orElse(0));
    standard = likelihood.mapped(form.standardisation()::of);
    condensed = standard.condensed();
  }

  private static double thresholdOf(Sample sample, FitOptions.TailChoice tail) {
    return !tail.byShare()
        ? tail.value()
        : sample
            .fractile(tail.upper() ? 1 - tail.value() : tail.value())
            .orElseThrow(
                () ->
                    new NoFit(
                        "The values are too few, or too many are censored, to tell where this share"
                            + " of them ends. Give the tail with 'at'."));
  }

  Family family() {
    return family;
  }

  Likelihood likelihood() {
    return likelihood;
  }

  OptionalDouble threshold() {
    return threshold;
  }

  Optional<FittedTail> fittedTail() {
    return options
        .tail()
        .map(
            chosen ->
                new FittedTail(
                    chosen.upper(),
                    threshold.orElseThrow(),
                    options.units().quote(threshold.orElseThrow())));
  }

  List<String> doubts() {
    return doubts;
  }

  /** Whether the estimate is a regular maximum of the likelihood alone. */
  boolean isEfficient() {
    return options.estimator() == FitOptions.Estimator.LIKELIHOOD
        && options.prior().isEmpty()
        && !(form instanceof Bounds);
  }

  Fit fit() {
    try {
      if (options.estimator() == FitOptions.Estimator.MOMENTS) {
        Fit.Estimated matched = new MomentMatch(family, likelihood, form).estimate();
        return new Fit(this, matched, likelihood.logOf(matched.member().distribution()));
      }
      Peak peak = peak();
      if (form instanceof LocationScale normal
          && likelihood.isComplete()
          && normal.prior().agreementWith(standard.seen()) < 0.001) {
        doubts.add(
            "The mean of the values is too far from that of the prior for both to be right."
                + (family == Family.LOGNORMAL
                    ? " The prior's mean and std are those of the logarithm of the value, in the"
                        + " unit of 'observed'."
                    : ""));
      }
      return new Fit(
          this,
          new Fit.Estimated(memberAt(peak.theta()), peak.theta().length, errorsAt(peak)),
          standard.logOf(form.standard(peak.theta()))
              - standard.seen().sum(form.standardisation()::logStretch));
    } catch (InvalidDistribution invalid) {
      throw new NoFit("The parameters are beyond what can be computed: " + invalid.reason());
    }
  }

  private Fit.Member memberAt(double[] theta) {
    return new Fit.Member(
        Arrays.stream(form.parameters(theta)).boxed().toList(), form.distribution(family, theta));
  }

  /** ln L plus a term of θ alone; −∞ where there is no such distribution. */
  private ToDoubleFunction<double[]> objective(Likelihood sample, ToDoubleFunction<double[]> term) {
    return theta -> {
      monitor.checkCancelled();
      try {
        double extra = term.applyAsDouble(theta);
        double log = Double.isFinite(extra) ? extra + sample.logOf(form.standard(theta)) : extra;
        return Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY;
      } catch (IllegalArgumentException | ArithmeticException outsideFamily) {
        return Double.NEGATIVE_INFINITY;
      }
    };
  }

  /** The highest maximum inside the family; the likelihood may be higher still at its edge. */
  private Peak peak() {
    ToDoubleFunction<double[]> quick = objective(condensed, form::penalty);
    ToDoubleFunction<double[]> exact = objective(standard, form::penalty);
    boolean shortened =
        condensed.seen().size() + condensed.exceeded().size()
            < standard.seen().size() + standard.exceeded().size();
    List<double[]> ends =
        form.starts().stream()
            .map(start -> Peak.climb(quick, Peak.climb(quick, start, 0.3), 0.05))
            .filter(end -> Double.isFinite(quick.applyAsDouble(end)))
            .sorted(Comparator.comparingDouble(end -> -quick.applyAsDouble(end)))
            .toList();
    for (double[] end : ends.stream().filter(each -> form.edgeAt(each).isEmpty()).toList()) {
      Optional<Peak> smooth = form instanceof Bounds ? Optional.empty() : Peak.near(quick, end);
      if (smooth.isPresent()) {
        return shortened ? smooth.get().stepped(exact).stepped(exact) : smooth.get();
      } else if (!form.isRegularAt(end)) {
        return new Peak(shortened ? Peak.climb(exact, end, 0.01) : end, List.of());
      }
    }
    throw new NoFit(
        "The likelihood has no maximum"
            + ends.stream()
                .flatMap(end -> form.edgeAt(end).stream())
                .findFirst()
                .map(edge -> ": " + edge)
                .orElse(" that the values determine")
            + ". Use more values, or another family.");
  }

  private Fit.Errors errorsAt(Peak peak) {
    if (form instanceof Bounds) {
      return this::posteriorStd;
    } else if (!form.isRegularAt(peak.theta())) {
      doubts.add(
          "The shape is below −0.5, so the distribution ends just beyond the most extreme value,"
              + " and the estimates have no standard errors. Make sure that the values have such a"
              + " bound.");
      return quantity -> Double.NaN;
    }
    return quantity -> peak.errorOf(theta -> quantity.applyAsDouble(memberAt(theta)));
  }

  /** For a bound, at which the likelihood has no curvature. It is finite from four values up. */
  private synchronized double posteriorStd(ToDoubleFunction<Fit.Member> quantity) {
    if (likelihood.seen().count() < 5) {
      return Double.NaN;
    }
    shallow = shallow.isEmpty() ? nodes(0.7, 10) : shallow;
    double[] values =
        shallow.stream()
            .mapToDouble(node -> quantity.applyAsDouble(memberAt(node.theta())))
            .toArray();
    double size = form.standardisation().spread();
    double first = 0;
    double second = 0;
    for (int i = 0; i < values.length; i++) {
      double weight = Math.exp(shallow.get(i).logWeight());
      double change = (values[i] - values[0]) / size;
      first += weight * change;
      second += weight * change * change;
    }
    return size * Math.sqrt(second - first * first);
  }

  private List<Posterior.Node> nodes(double fineness, double depth) {
    ToDoubleFunction<double[]> density = objective(condensed, form::logPrior);
    double[] start =
        form.starts().stream()
            .limit(3)
            .map(each -> Peak.climb(density, each, 0.3))
            .filter(each -> form.edgeAt(each).isEmpty())
            .max(Comparator.comparingDouble(density))
            .orElseThrow(
                () ->
                    new NoFit("The values say too little about the parameters. Use more values."));
    return Posterior.nodes(
        density,
        start,
        form instanceof Bounds ? 1 : 1 / Math.sqrt(likelihood.seen().count()),
        fineness,
        depth);
  }

  /** Of the standardised values. */
  private Optional<ConjugatePrior> updated() {
    return form instanceof LocationScale plain && plain.isNormal() && likelihood.isComplete()
        ? Optional.of(plain.prior().updated(standard.seen()))
        : Optional.empty();
  }

  Optional<ConjugatePrior> posterior() {
    Standardisation scaling = form.standardisation();
    return updated()
        .filter(after -> options.prior().isPresent())
        .map(
            after ->
                new ConjugatePrior(
                    scaling.linked(after.mean()),
                    after.n(),
                    scaling.spread() * after.std(),
                    after.dof()));
  }

  Predictive predictive() {
    Predictive whole =
        updated()
            .map(
                after ->
                    new Predictive(form.standardisation().restore(after.predictive()), List.of()))
            .orElseGet(() -> mixture(1));
    if (!(form instanceof LocationScale || form instanceof ExtremeShape.Maxima)) {
      // A small fraction of any other family lies at its lower bound, or has tails as heavy as
      // these.
      return whole;
    }
    Map<Double, Marginal> fractions = new ConcurrentHashMap<>();
    return new Predictive(
        new Compound(
            whole.distribution(),
            n -> fractions.computeIfAbsent(n, power -> fraction(whole, power))),
        whole.doubts());
  }

  private Marginal fraction(Predictive whole, double power) {
    try {
      return mixture(power).distribution();
    } catch (NoFit none) {
      // With so few values that no table can be made, the parts are taken as independent.
      return Maximum.of(whole.distribution(), power);
    }
  }

  private Predictive mixture(double power) {
    // Each uniform member has a kink at its bounds, which needs closer nodes.
    List<Posterior.Node> nodes =
        nodes(family == Family.UNIFORM ? 0.15 : 0.6, PosteriorMixture.DEPTH);
    Optional<Boolean> upper = options.tail().map(FitOptions.TailChoice::upper);
    try {
      return new PosteriorMixture(form, nodes, power, monitor)
          .predictive(!upper.orElse(false), upper.orElse(true));
    } catch (IllegalArgumentException | ArithmeticException beyondLibrary) {
      throw new NoFit("Its probabilities cannot be computed for these parameters.");
    }
  }
}
