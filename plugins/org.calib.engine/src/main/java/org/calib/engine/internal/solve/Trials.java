package org.calib.engine.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.calib.dsl.internal.builtins.BuiltinValue;
import org.calib.dsl.internal.model.TaskKind;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.graph.Workers;
import org.calib.engine.internal.program.CalibrationPlan;
import org.calib.engine.internal.program.Job;
import org.calib.engine.internal.program.Program;
import org.calib.engine.internal.program.Slot;
import org.calib.engine.internal.program.Slots;
import org.calib.engine.internal.result.Summary;
import org.calib.reliability.internal.calibration.Trial;
import org.calib.reliability.internal.method.MethodKind;
import org.calib.reliability.internal.numerics.StandardNormal;
import org.calib.reliability.internal.numerics.Vectors;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.Outcome;

/**
 * Evaluates sets of factors for the optimiser: every situation's β and penalty, and the
 * constraints.
 */
final class Trials {
  private static final double BETA_STEP = 0.01;

  /** How FORM searches. Each way is slower than the one before, and surer. */
  enum Search {
    FROM_LAST_TRIAL,
    FROM_ORIGIN,
    THOROUGH
  }

  /**
   * β, the target, the penalty, its second derivative by β, and each load combination's outcome.
   */
  private record Score(
      double beta, double target, double penalty, double curvature, List<Outcome> outcomes) {}

  private final CalibrationPlan plan;
  private final Workers workers;
  private final Search search;
  private final double[] weights;
  private final boolean usesDesignPoint;
  private int count;
  private double[] lastFactors = {};
  private List<Score> last = List.of();

  Trials(CalibrationPlan plan, Workers workers, Search search) {
    this.plan = plan;
    this.workers = workers;
    this.search = search;
    weights = plan.jobs().stream().mapToDouble(Job::weight).toArray();
    usesDesignPoint =
        plan.jobs().stream()
            .map(Job::program)
            .anyMatch(
                program ->
                    program.penalty() != null
                        && program.slots().all().keySet().stream()
                            .anyMatch(Slot.AtPoint.class::isInstance));
  }

  /** Whether any trial can start from another's design points. */
  boolean startsWarm() {
    return search == Search.FROM_LAST_TRIAL
        && plan.jobs().stream()
            .anyMatch(
                job ->
                    Objects.requireNonNull(job.program().assessment()).method().solver().kind()
                        == MethodKind.FORM);
  }

  /** Empty if a situation cannot be solved with these factors. */
  Optional<Trial> at(double[] factors) {
    Optional<List<Score>> scores = scores(factors, false);
    if (scores.isPresent() && startsWarm()) {
      last = scores.get();
      lastFactors = factors.clone();
    }
    return scores.flatMap(all -> trial(factors, all));
  }

  /** The same from the centre's design points, and roughly, unless the penalty needs the points. */
  Optional<Trial> near(Trial centre, double[] factors) {
    if (startsWarm() && !Arrays.equals(centre.factors(), lastFactors)) {
      at(centre.factors());
    }
    return scores(factors, !usesDesignPoint).flatMap(all -> trial(factors, all));
  }

  private Optional<List<Score>> scores(double[] factors, boolean rough) {
    List<Optional<Score>> found =
        workers.map(
            plan.info().name() + ": trial " + ++count,
            weights.length,
            index ->
                score(
                    plan.jobs().get(index),
                    factors,
                    last.isEmpty()
                        ? WarmStart.NONE
                        : new WarmStart(last.get(index).outcomes(), rough)));
    return found.contains(Optional.<Score>empty())
        ? Optional.empty()
        : Optional.of(found.stream().map(Optional::orElseThrow).toList());
  }

  private Optional<Trial> trial(double[] factors, List<Score> scores) {
    double[] betas = scores.stream().mapToDouble(Score::beta).toArray();
    try {
      double[] constraints =
          constraints(factors, betas, scores.stream().mapToDouble(Score::target).toArray());
      return Optional.of(
          new Trial(
              factors.clone(),
              weights,
              betas,
              scores.stream().mapToDouble(Score::penalty).toArray(),
              scores.stream().mapToDouble(Score::curvature).toArray(),
              constraints));
    } catch (Fault undefinedRequirement) {
      return Optional.empty();
    }
  }

  private Optional<Score> score(Job job, double[] factors, WarmStart start) {
    Solution solution =
        Solution.of(
            new SituationSolver(job, workers.monitor().silent(), search == Search.THOROUGH, start),
            factors,
            false);
    Optional<Estimate> estimate = solution.estimate();
    if (estimate.isEmpty()) {
      return Optional.empty();
    }
    double beta = estimate.get().beta();
    List<Outcome> outcomes = Objects.requireNonNull(solution.assessed()).outcomes();
    try {
      double target = solution.solver().target(solution.inputs());
      if (job.program().penalty() == null) {
        return Optional.of(new Score(beta, target, (beta - target) * (beta - target), 2, outcomes));
      }
      double[] inputs = solution.inputsAfterAnalysis();
      double penalty = penalty(job.program(), inputs, beta);
      double curvature =
          (penalty(job.program(), inputs, beta + BETA_STEP)
                  - 2 * penalty
                  + penalty(job.program(), inputs, beta - BETA_STEP))
              / (BETA_STEP * BETA_STEP);
      return Optional.of(new Score(beta, target, penalty, Math.max(curvature, 0), outcomes));
    } catch (Fault undefinedPenalty) {
      return Optional.empty();
    }
  }

  /** The penalty of a situation at a given β, or a {@link Fault}. */
  static double penalty(Program program, double[] inputsAfterAnalysis, double beta) {
    if (program.penalty() == null) {
      return Math.pow(
          beta - Objects.requireNonNull(program.target()).numbers(inputsAfterAnalysis)[0], 2);
    }
    double[] inputs = inputsAfterAnalysis.clone();
    program.slots().put(inputs, new Slot.Own(BuiltinValue.BETA), beta);
    program.slots().put(inputs, new Slot.Own(BuiltinValue.PF), StandardNormal.cdf(-beta));
    return program.penalty().numbers(inputs)[0];
  }

  /**
   * The requirements' margins. A least or greatest β has a kink where two situations tie, so each
   * situation that could become that extreme adds smooth constraints of its own. A floor for the
   * least β, or a ceiling for the greatest, thus holds in every situation, with that situation's
   * target.
   */
  double[] constraints(double[] factors, double[] betas, double[] targets) {
    CalibrationPlan.Requirements requirements = plan.requirements();
    if (requirements.places().isEmpty()) {
      return new double[0];
    }
    Summary summary = Summary.of(weights, betas);
    Slots slots = requirements.slots();
    double[] inputs = slots.inputs(new double[0]);
    IntStream.range(0, factors.length)
        .forEach(i -> slots.put(inputs, new Slot.OfFactor(i), factors[i]));
    TaskKind.SUMMARIES.forEach(which -> slots.put(inputs, new Slot.Own(which), summary.get(which)));
    slots.put(inputs, new Slot.Own(BuiltinValue.TARGET), Vectors.dot(weights, targets));
    double[] margins = requirements.margins().numbers(inputs);
    double[] overall = margins.clone();
    DoubleStream.Builder each = DoubleStream.builder();
    for (BuiltinValue extreme : List.of(BuiltinValue.BETA_MIN, BuiltinValue.BETA_MAX)) {
      Slot slot = new Slot.Own(extreme);
      if (!slots.all().containsKey(slot)) {
        continue;
      }
      double[] standIn = inputs.clone();
      slots.put(
          standIn,
          slot,
          summary.get(extreme) + (extreme == BuiltinValue.BETA_MIN ? BETA_STEP : -BETA_STEP));
      double[] eased = requirements.margins().numbers(standIn);
      for (int i = 0; i < betas.length; i++) {
        slots.put(standIn, slot, betas[i]);
        slots.put(standIn, new Slot.Own(BuiltinValue.TARGET), targets[i]);
        double[] own = requirements.margins().numbers(standIn);
        for (int c = 0; c < own.length; c++) {
          boolean forEach = eased[c] > margins[c];
          each.add(forEach ? own[c] : margins[c]);
          overall[c] = forEach ? own[c] : overall[c];
        }
      }
    }
    return DoubleStream.concat(Arrays.stream(overall), each.build()).toArray();
  }
}
