package org.calib.dsl.internal.validation;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.calib.dsl.internal.ast.AstPackage;
import org.calib.dsl.internal.ast.Combine;
import org.calib.dsl.internal.ast.During;
import org.calib.dsl.internal.ast.Expr;
import org.calib.dsl.internal.ast.Given;
import org.calib.dsl.internal.ast.MethodClause;
import org.calib.dsl.internal.ast.Random;
import org.calib.dsl.internal.ast.Target;
import org.calib.dsl.internal.ast.Task;
import org.calib.dsl.internal.builtins.TaskKind;
import org.calib.dsl.internal.diagnostic.Code;
import org.calib.dsl.internal.model.Clauses;
import org.calib.dsl.internal.resource.CalibResource;
import org.calib.dsl.internal.resource.Places;
import org.calib.dsl.internal.text.Span;
import org.calib.dsl.internal.types.ExpressionRules;
import org.calib.dsl.internal.types.Type;
import org.calib.reliability.internal.method.MethodKind;

/** Periods and evidence, and what cannot go with them. */
record LifeCheck(Review review, Clauses clauses) {
  static void run(Review review) {
    ExpressionRules rules = review.typer().rules();
    for (During during : review.all(During.class)) {
      Stream.of(during.getFirst(), during.getSecond(), during.getPer())
          .filter(Objects::nonNull)
          .forEach(time -> rules.fixed(time, Type.DURATION, "A time after 'during'"));
    }
    review.all(Given.class).forEach(given -> evidence(review, given.getCondition()));
    for (Task task : review.all(Task.class)) {
      if (TaskKind.of(task).assessesReliability() && !CalibResource.isDamaged(task)) {
        new Clauses(task).parts().forEach(part -> new LifeCheck(review, part).check());
      }
    }
  }

  private static void evidence(Review review, Expr condition) {
    ExpressionRules rules = review.typer().rules();
    Type whole = rules.of(condition);
    Type type =
        rules.beforeAnalysis(
            condition,
            rules.fit(condition, whole.item(), Type.CONDITION, "What follows 'given'"),
            "Evidence");
    Optional<Random> load =
        type.randoms().stream()
            .filter(variable -> isDrawnAnew(variable) || isCombined(variable))
            .findFirst();
    if (type.usesTime()) {
      review.error(
          Code.MISPLACED,
          condition,
          "Evidence is of one moment, so it cannot use 'time'. Call a def with the time of the"
              + " inspection, as in depth(10[years]).");
    } else if (load.isPresent()) {
      review.error(
          Code.MISPLACED,
          condition,
          "Evidence is of variables that are drawn once, but '"
              + load.get().getName()
              + "' is drawn again and again. For years survived, start the period later, as in"
              + " 'during 30[years] .. 80[years]'. For one past load, declare a variable of its"
              + " own.");
    } else if (type.has(Type.Trait.WEAKEST)) {
      review.error(
          Code.WRONG_TYPE,
          condition,
          "weakest is no event that can be observed. Join the parts with 'and'.");
    } else if (!type.isUnknown() && !type.has(Type.Trait.RANDOM)) {
      review.error(
          Code.NOTHING_RANDOM,
          condition,
          "Nothing in this evidence is random, so it updates nothing. Use a variable that is"
              + " declared with 'random'.");
    }
  }

  private static boolean isDrawnAnew(Random variable) {
    return variable.getEvery() != null || variable.getPulses() != null;
  }

  private static boolean isCombined(Random variable) {
    return variable.getRepeats() != null || variable.getCompanion() != null;
  }

  private void check() {
    Optional<During> during = clauses.first(During.class);
    Type limit = clauses.limit().map(review.typer()::of).orElse(Type.UNKNOWN);

    if (during.isPresent()) {
      withPeriod(during.get(), limit);
    } else {
      withoutPeriod(limit);
    }
    if (clauses.goesBeyondAnInstant() && clauses.method() != MethodKind.AUTO) {
      once(
          Code.METHOD_NOT_APPLICABLE,
          Places.of(
              clauses.first(MethodClause.class).orElseThrow(),
              AstPackage.Literals.METHOD_CLAUSE__METHOD),
          "The method "
              + clauses.method().label()
              + " solves a single instant. With 'during', 'given' or 'combine exact', leave the"
              + " method out, or write 'method auto'.");
    }
  }

  private void withPeriod(During during, Type limit) {
    limit.randoms().stream()
        .filter(LifeCheck::isCombined)
        .findFirst()
        .ifPresent(
            load ->
                once(
                    Code.MISPLACED,
                    Places.keywordOf(during),
                    "'"
                        + load.getName()
                        + "' has '"
                        + (load.getRepeats() != null ? "repeats" : "companion")
                        + "', which describes a period of no stated length. Give it the"
                        + " distribution of one interval and write 'every', as in 'every"
                        + " 1[year]'."));
    clauses
        .first(Combine.class)
        .filter(clause -> !clauses.combinesExactly())
        .ifPresent(
            clause ->
                once(
                    Code.MISPLACED,
                    Places.keywordOf(clause),
                    "With 'during', loads are combined exactly, by their intervals. Remove"
                        + " 'combine'."));
  }

  private void withoutPeriod(Type limit) {
    Span name =
        clauses.also() == null ? Places.nameOf(clauses.task()) : Places.keywordOf(clauses.also());
    Stream.concat(
            limit.randoms().stream()
                .filter(LifeCheck::isDrawnAnew)
                .map(load -> "'" + load.getName() + "', which is drawn anew"),
            limit.usesTime() ? Stream.of("'time'") : Stream.empty())
        .findFirst()
        .ifPresent(
            cause ->
                once(
                    Code.MISSING_CLAUSE,
                    name,
                    "The limit uses "
                        + cause
                        + ", so this "
                        + clauses.kind().label()
                        + " needs a period, as in 'during 50[years]'."));
    clauses
        .first(Target.class)
        .filter(target -> clauses.kind() == TaskKind.ANALYSIS)
        .ifPresent(
            target ->
                once(
                    Code.MISPLACED,
                    Places.keywordOf(target),
                    "'target' fits an analysis only with 'during', where it is drawn beside the"
                        + " curves. To size to a target, use 'solve'; to test one, 'expect'."));
    clauses
        .first(Combine.class)
        .filter(clause -> clauses.combinesExactly())
        .ifPresent(
            clause ->
                limit.randoms().stream()
                    .filter(load -> load.getCompanion() != null)
                    .findFirst()
                    .ifPresent(
                        load ->
                            once(
                                Code.MISSING_CLAUSE,
                                Places.of(clause),
                                "An exact combination needs each load's intervals, but '"
                                    + load.getName()
                                    + "' has only a companion. Declare it with 'repeats', or"
                                    + " write 'combine turkstra'.")));
  }

  /** An 'also' sees the task's clauses again. */
  private void once(Code code, Span at, String message) {
    if (review.findings().stream()
        .noneMatch(known -> known.code() == code && known.span().equals(at))) {
      review.error(code, at, message);
    }
  }
}
