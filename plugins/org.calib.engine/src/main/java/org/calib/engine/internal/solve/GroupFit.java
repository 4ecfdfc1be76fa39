package org.calib.engine.internal.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.calib.dsl.internal.builtins.BuiltinValue;
import org.calib.dsl.internal.builtins.Pooling;
import org.calib.dsl.internal.builtins.TaskKind;
import org.calib.dsl.internal.model.FitClauses;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.program.FitPlan;
import org.calib.engine.internal.result.Answer;
import org.calib.engine.internal.result.Datum;
import org.calib.engine.internal.result.Fields;
import org.calib.engine.internal.result.Heading;
import org.calib.engine.internal.result.Question;
import org.calib.reliability.internal.distribution.DeclaredDistribution;
import org.calib.reliability.internal.distribution.Family;
import org.calib.reliability.internal.fitting.ConjugatePrior;
import org.calib.reliability.internal.fitting.Fit;
import org.calib.reliability.internal.fitting.NoFit;
import org.calib.reliability.internal.fitting.Predictive;
import org.calib.reliability.internal.fitting.Sample;
import org.calib.reliability.internal.numerics.Monitor;
import org.jspecify.annotations.Nullable;

/** One family, fitted to one group of specimens: its answers, or the reason why it has no fit. */
final class GroupFit {
  private static final String NO_ERROR =
      "This estimate has no standard error, since the values are too few or the likelihood is not"
          + " regular.";

  private final FitPlan plan;
  private final Family family;
  private final Sample sample;
  private final @Nullable Fit fit;
  private final String failure;

  GroupFit(FitPlan plan, Family family, Sample sample, Monitor monitor) {
    this.plan = plan;
    this.family = family;
    this.sample = sample;
    Fit found = null;
    String reason = "";
    try {
      found =
          Fit.of(
              family,
              sample,
              family == plan.families().get(0).family()
                  ? plan.options()
                  : plan.options().withoutPrior(),
              monitor);
    } catch (NoFit none) {
      reason = none.reason();
    }
    fit = found;
    failure = reason;
  }

  Family family() {
    return family;
  }

  Sample sample() {
    return sample;
  }

  Optional<Fit> fit() {
    return Optional.ofNullable(fit);
  }

  /** Empty if it has a fit. */
  String failure() {
    return failure;
  }

  List<String> doubts() {
    return fit().map(Fit::doubts).orElse(List.of());
  }

  /** A built-in result, or that of a 'result' clause. */
  Answer answer(Question question) {
    Optional<Heading> formula =
        plan.results().headings().stream()
            .filter(heading -> heading.name().equals(question.name()))
            .findFirst();
    if (formula.isEmpty()) {
      return builtin(question);
    }
    List<String> doubts = new ArrayList<>();
    List<Fault> faults = new ArrayList<>();
    OptionalDouble value =
        results(question.name()::equals, doubts::add, faults::add).values().get(0).number();
    return value.isEmpty()
        ? new Answer.None(faults.get(0).diagnostic().message())
        : new Answer.Figure(value.getAsDouble() * formula.get().factor(), doubts);
  }

  Fields results(Predicate<String> wanted, Consumer<String> doubts, Consumer<Fault> faults) {
    return plan.results()
        .answered(
            wanted,
            question -> {
              Answer answer = builtin(question);
              answer.doubts().forEach(doubts);
              return answer;
            })
        .read(new double[0], faults);
  }

  private Answer builtin(Question question) {
    BuiltinValue which = BuiltinValue.named(question.name()).orElseThrow();
    if (which == BuiltinValue.COUNT) {
      return Answer.of(sample.count(), "");
    } else if (sample.count() == 0) {
      return new Answer.None("That group has no specimens.");
    } else if (which == BuiltinValue.FRACTILE) {
      return Answer.of(
          sample.fractile(question.p().orElseThrow()).orElse(Double.NaN),
          "It lies among the censored values. Use the quantile of the fitted distribution.");
    }
    return fit == null
        ? new Answer.None("There is no fit of " + family.label() + ". " + failure)
        : ofFit(fit, which, question);
  }

  private Answer ofFit(Fit found, BuiltinValue which, Question question) {
    String ruledOut = "The fitted distribution gives one of the values no probability.";
    String censored =
        "Only the first family has a prior, and with censoring or a tail its posterior is not"
            + " conjugate.";
    return switch (which) {
      case DISTRIBUTION ->
          new Answer.Law(
              DeclaredDistribution.fitted(found.distribution(), found.tail()), List.of());
      case PREDICTIVE -> predictive(found);
      case LOG_LIKELIHOOD -> Answer.of(found.logLikelihood(plan.logUnit()), ruledOut);
      case AIC -> Answer.of(found.aic(plan.logUnit()), ruledOut);
      case ANDERSON_DARLING ->
          Answer.of(
              found.andersonDarling(),
              "It is infinite, since a value lies at or beyond a bound of the fitted"
                  + " distribution.");
      case THRESHOLD -> Answer.of(found.threshold().orElseThrow(), "");
      case TAIL_COUNT -> Answer.of(found.seenCount(), "");
      case POSTERIOR_N ->
          Answer.of(found.posterior().map(ConjugatePrior::n).orElse(Double.NaN), censored);
      case POSTERIOR_DOF ->
          Answer.of(found.posterior().map(ConjugatePrior::dof).orElse(Double.NaN), censored);
      case STANDARD_ERROR -> error(found, question);
      default -> Answer.of(quantity(which).applyAsDouble(found.member()), lacking(which));
    };
  }

  private Answer error(Fit found, Question question) {
    if (question.p().isPresent()) {
      return Answer.of(
          found.errorOf(member -> member.distribution().quantile(question.p().getAsDouble())),
          NO_ERROR);
    }
    BuiltinValue of = BuiltinValue.named(question.of()).orElseThrow();
    return Double.isFinite(quantity(of).applyAsDouble(found.member()))
        ? Answer.of(found.errorOf(quantity(of)), NO_ERROR)
        : new Answer.None(lacking(of));
  }

  private static Answer predictive(Fit found) {
    try {
      Predictive predictive = found.predictive();
      return new Answer.Law(
          DeclaredDistribution.fitted(predictive.distribution(), found.tail()),
          predictive.doubts());
    } catch (NoFit none) {
      return new Answer.None("There is no predictive distribution. " + none.reason());
    }
  }

  /** A parameter or a moment; NaN where the fit has none. */
  private ToDoubleFunction<Fit.Member> quantity(BuiltinValue which) {
    int index = FitClauses.parametersOf(family).indexOf(which);
    if (index >= 0) {
      return member ->
          member.parameters().get(index)
              - (which == BuiltinValue.MU_LN ? Math.log(plan.logUnit()) : 0);
    }
    return member ->
        switch (isOfExcesses() ? BuiltinValue.THRESHOLD : which) {
          case MEAN -> member.distribution().mean();
          case STD -> member.distribution().std();
          case COV -> member.distribution().std() / Math.abs(member.distribution().mean());
          default -> Double.NaN;
        };
  }

  private boolean isOfExcesses() {
    return family == Family.GPD && plan.options().tail().isPresent();
  }

  private String lacking(BuiltinValue which) {
    if (!TaskKind.FIT.results().contains(which)) {
      return "A fit of " + family.label() + " has no '" + which.label() + "'.";
    }
    return isOfExcesses()
        ? "gpd was fitted to the tail alone, which does not tell the moments of all values."
        : "The fitted distribution has none: its tail is too heavy, or its mean is zero.";
  }

  /** Some built-in results, or their standard errors, in the units that the reports show. */
  Fields fields(List<BuiltinValue> wanted, boolean errors) {
    Map<Heading, Datum> fields = new LinkedHashMap<>();
    for (BuiltinValue which : wanted) {
      Heading own = plan.fitted();
      Heading heading =
          switch (own.unit().isEmpty() ? Family.Unit.NONE : which.unit()) {
            case OWN -> new Heading(which.label(), own.unit(), own.factor());
            case INVERSE ->
                new Heading(
                    which.label(), plan.perUnit(), plan.perUnit().isEmpty() ? 1 : 1 / own.factor());
            case NONE -> new Heading(which.label());
          };
      Question question =
          errors
              ? new Question(
                  BuiltinValue.STANDARD_ERROR.label(),
                  Map.of(),
                  Pooling.SPECIMENS,
                  "",
                  OptionalDouble.empty(),
                  which.label())
              : new Question(which.label());
      fields.put(heading, Datum.of(heading.shown(builtin(question).number())));
    }
    return Fields.of(fields);
  }
}
