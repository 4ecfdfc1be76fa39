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
import org.calib.reliability.internal.numerics.StandardNormal;
import org.calib.reliability.internal.numerics.Vectors;
import org.calib.reliability.internal.outcome.Estimate;

/**
 * Evaluates sets of factors for the optimiser: every situation's β and penalty, and the
 * constraints.
 */
final class Trials {
  private static final double BETA_STEP = 0.01;

  /** β, the target, the penalty, and the penalty's second derivative by β. */
  private record Score(double beta, double target, double penalty, double curvature) {}

  private final CalibrationPlan plan;
  private final Workers workers;
  private final boolean thorough;
  private final double[] weights;
  private int count;

  Trials(CalibrationPlan plan, Workers workers, boolean thorough) {
    this.plan = plan;
    this.workers = workers;
    this.thorough = thorough;
    weights = plan.jobs().stream().mapToDouble(Job::weight).toArray();
  }

  /** Empty if a situation cannot be solved with these factors. */
  Optional<Trial> at(double[] factors) {
    List<Optional<Score>> found =
        workers.map(
            plan.info().name() + ": trial " + ++count,
            weights.length,
            index -> score(plan.jobs().get(index), factors));
    if (found.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    List<Score> scores = found.stream().map(Optional::orElseThrow).toList();
    double[] betas = scores.stream().mapToDouble(Score::beta).toArray();
    try {
      double[] constraints =
          constraints(
              factors,
              betas,
              Vectors.dot(weights, scores.stream().mapToDouble(Score::target).toArray()));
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

  private Optional<Score> score(Job job, double[] factors) {
    Solution solution =
        Solution.of(new SituationSolver(job, workers.monitor().silent(), thorough), factors, false);
    Optional<Estimate> estimate = solution.estimate();
    if (estimate.isEmpty()) {
      return Optional.empty();
    }
    double beta = estimate.get().beta();
    try {
      double target = solution.solver().target(solution.inputs());
      if (job.program().penalty() == null) {
        return Optional.of(new Score(beta, target, (beta - target) * (beta - target), 2));
      }
      double[] inputs = solution.inputsAfterAnalysis();
      double penalty = penalty(job.program(), inputs, beta);
      double curvature =
          (penalty(job.program(), inputs, beta + BETA_STEP)
                  - 2 * penalty
                  + penalty(job.program(), inputs, beta - BETA_STEP))
              / (BETA_STEP * BETA_STEP);
      return Optional.of(new Score(beta, target, penalty, Math.max(curvature, 0)));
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
   * situation that could become that extreme adds smooth constraints of its own.
   */
  double[] constraints(double[] factors, double[] betas, double target) {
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
    slots.put(inputs, new Slot.Own(BuiltinValue.TARGET), target);
    double[] margins = requirements.margins().numbers(inputs);
    DoubleStream.Builder all = DoubleStream.builder();
    Arrays.stream(margins).forEach(all);
    for (BuiltinValue extreme : List.of(BuiltinValue.BETA_MIN, BuiltinValue.BETA_MAX)) {
      for (int i = 0; i < betas.length && slots.all().containsKey(new Slot.Own(extreme)); i++) {
        double[] standIn = inputs.clone();
        slots.put(standIn, new Slot.Own(extreme), betas[i]);
        double[] own = requirements.margins().numbers(standIn);
        IntStream.range(0, own.length).forEach(c -> all.add(Math.max(own[c], margins[c])));
      }
    }
    return all.build().toArray();
  }
}
