package org.calib.engine.internal.crossed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.calib.dsl.internal.diagnostic.Diagnostic;
import org.calib.engine.internal.JavaProgram;
import org.calib.engine.internal.Outcomes;
import org.calib.engine.internal.result.SituationResult;
import org.calib.engine.internal.result.Sweep;
import org.calib.reliability.internal.numerics.Decimals;

/** A generated reliability model that crosses features, and the judge of its results. */
final class CrossedModel {
  private static final Set<String> CAUSES =
      Set.of(
          "form-inaccurate",
          "sorm-inaccurate",
          "form-unchecked",
          "methods-disagree",
          "cov-not-reached",
          "few-samples",
          "surrogate-unsure");
  private static final double HEAVIER = 1.08;

  private final Dice dice;
  private final Oracle oracle;
  private final String method;
  private final double target;
  private final double[] scales;
  private final double unitOfSize;
  private final boolean withCase;
  private final boolean withProgram;
  private final StringBuilder text = new StringBuilder();
  private final List<String> findings = new ArrayList<>();
  private final Optional<CrossedCalibration> calibration;
  private final String task;

  CrossedModel(long seed, boolean withProgram) {
    this.withProgram = withProgram;
    dice = new Dice(seed);
    List<Variable> members = IntStream.range(0, 3).mapToObj(i -> member(dice)).toList();
    // A stream of its own, so that its choices shift no others.
    Dice extra = new Dice(~seed);
    Resistance plain = Resistance.of(dice, members);
    Resistance resistance = extra.chance(0.3) ? Multiplier.of(extra).times(plain) : plain;
    List<String> units = units(dice);
    unitOfSize = Double.parseDouble(units.get(2));
    Loading loading = Loading.of(dice, members.get(0), units.get(0));
    oracle = new Oracle(members, resistance, loading);
    String chosen =
        dice.oneOf(
            "form",
            "form",
            "form",
            "form",
            "sorm",
            "importance",
            "subset",
            "line",
            "integration",
            "auto",
            "monte_carlo");
    method = suited(chosen, resistance.variables() + loading.variables());
    target = method.equals("monte_carlo") ? dice.between(1.5, 2.4) : dice.between(2, 4.8);
    boolean quick = method.equals("form") || method.equals("sorm");
    task =
        method.equals("subset")
            ? "analyse"
            : dice.oneOf("analyse", "analyse", "solve", "calibrate");
    int count =
        quick
            ? dice.oneOf(1, 3, task.equals("calibrate") || resistance.variables() > 2 ? 2 : 30)
            : dice.oneOf(1, 1, method.equals("auto") && resistance.variables() < 3 ? 26 : 2);
    scales =
        IntStream.range(0, count).mapToDouble(i -> i == 0 ? 1 : dice.between(0.88, 1.12)).toArray();
    withCase = quick && dice.chance(0.3);

    text.append("let scale = given * heavier\nparam heavier = 1\nparam given = 1\nparam z = ")
        .append(size() * unitOfSize)
        .append(units.get(1))
        .append('\n');

    Resistance written =
        withProgram
            ? resistance.throughProgram(extra, size() * unitOfSize + units.get(1))
            : resistance;
    text.append(written.declarations())
        .append(loading.declarations())
        .append("limit g: ")
        .append(written.limit())
        .append('\n');
    text.append("situations all { vary given in ").append(Arrays.toString(scales)).append(" }\n");
    String clauses =
        "over all "
            + loading.clause()
            + " method "
            + method
            + (method.equals("subset") || method.equals("monte_carlo") ? "(cov = 0.05)" : "");
    calibration =
        task.equals("calibrate")
            ? Optional.of(new CrossedCalibration(dice, oracle, target))
            : Optional.empty();
    text.append(
        calibration
            .map(each -> each.written(clauses, units.get(0)))
            .orElse(
                "analysis t of g { "
                    + clauses
                    + (task.equals("solve") ? " solve z for beta = " + target : "")
                    + " }\n"));
    text.append(withCase ? "case other { set heavier = " + HEAVIER + " }\n" : "");
  }

  /** The loads' unit, the size's, and how many of the second make the first. */
  private static List<String> units(Dice dice) {
    return dice.oneOf(
        List.of("", "", "1"),
        List.of("[kN]", "[N]", "1e3"),
        List.of("[MN*m]", "[kN*m]", "1e3"),
        List.of("[mm^2]", "[mm^2]", "1"),
        List.of("[nm]", "[mm]", "1e-6"));
  }

  private String suited(String chosen, int variables) {
    if (withProgram && !chosen.equals("form") && !chosen.equals("sorm")) {
      return "surrogate";
    }
    return chosen.equals("integration") && variables > 2 ? "auto" : chosen;
  }

  private static Variable member(Dice dice) {
    return dice.chance(0.75)
        ? new Variable("lognormal", dice.between(1, 1.3), dice.between(0.07, 0.18))
        : new Variable("normal", dice.between(1, 1.3), dice.between(0.07, 0.11));
  }

  private double size() {
    return Double.parseDouble(Decimals.significant(oracle.sizeFor(target), 3));
  }

  String text() {
    return text.toString();
  }

  Verdict judge() {
    Outcomes run =
        withProgram ? new JavaProgram(Resistance::program).run(text()) : Outcomes.of(text());
    List<String> errors =
        run.result().diagnostics().stream()
            .filter(Diagnostic::isError)
            .map(each -> each.code().label())
            .toList();
    if (!errors.isEmpty()) {
      return Verdict.of(
          mayBeRefused() ? Verdict.Grade.REFUSED : Verdict.Grade.WRONGLY_REFUSED,
          run,
          findings,
          text());
    }
    boolean exact = judge(run.inCase("base"), 1);
    exact &= !withCase || judge(run.inCase("other"), HEAVIER);
    boolean warned = run.codes().stream().anyMatch(CAUSES::contains);
    // The oracle follows the rule of load combination, so it cannot judge a warning about that.
    boolean quiet = run.codes().stream().allMatch("rule-inaccurate"::equals);
    Verdict.Grade grade =
        !exact
            ? Verdict.Grade.WRONG
            : !findings.isEmpty()
                ? (warned ? Verdict.Grade.WARNED : Verdict.Grade.WRONG)
                : quiet ? Verdict.Grade.RIGHT : Verdict.Grade.NEEDLESS_WARNING;
    return Verdict.of(grade, run, findings, text());
  }

  /** SORM needs a smooth surface, and subset simulation a margin that falls towards failure. */
  private boolean mayBeRefused() {
    return (method.equals("sorm")
            && !text().matches("(?s).*limit g: ((R0|P) ≥ S|S < (R0|P)|not (R0|P) ≤ S)\n.*"))
        || (method.equals("subset") && text().contains("max(0, S - R0)"));
  }

  /** Notes what is outside the method's tolerance. False for a fault that no warning can excuse. */
  private boolean judge(Outcomes run, double heavier) {
    double tolerance = 0;
    List<Sweep> sweeps =
        calibration.isPresent()
            ? List.of(run.task("t").sweep(), run.calibration("t").before())
            : List.of(run.task("t").sweep());
    for (Sweep sweep : sweeps) {
      for (int i = 0; i < scales.length; i++) {
        SituationResult row = sweep.situations().get(i);
        double size = row.params().get("z").number().orElse(size() * unitOfSize) / unitOfSize;
        double truth = oracle.exact(size / (scales[i] * heavier));
        double beta = row.beta().orElseThrow();
        double allowed = tolerance(row);
        tolerance = sweep == sweeps.get(0) ? Math.max(tolerance, allowed) : tolerance;
        if (Math.abs(beta - truth) > allowed
            || (task.equals("solve") && Math.abs(truth - target) > 1.5 * allowed)) {
          findings.add("situation " + (i + 1) + ": β is " + beta + ", and should be " + truth);
        }
      }
    }
    double slack = tolerance;
    return calibration
        .map(
            each ->
                each.judge(
                    run,
                    Arrays.stream(scales).map(scale -> scale * heavier).toArray(),
                    slack,
                    findings))
        .orElse(true);
  }

  /** The manual's 0.1 for FORM and SORM; else 4.5 standard errors. */
  private double tolerance(SituationResult row) {
    if (method.equals("form") || method.equals("sorm")) {
      return 0.1;
    }
    return 0.003
        + row.pfInterval()
            .map(
                interval ->
                    4.5
                        / 3.92
                        * (Variable.phiInverse(interval.upper())
                            - Variable.phiInverse(interval.lower())))
            .orElse(0.0);
  }
}
