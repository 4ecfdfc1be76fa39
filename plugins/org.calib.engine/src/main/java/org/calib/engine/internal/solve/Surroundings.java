package org.calib.engine.internal.solve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.graph.Workers;
import org.calib.engine.internal.program.CalibrationPlan;
import org.calib.engine.internal.program.Job;
import org.calib.engine.internal.program.Perturbations;
import org.calib.engine.internal.program.Program;
import org.calib.engine.internal.program.Requirements;
import org.calib.engine.internal.program.Slot;
import org.calib.reliability.internal.calibration.FactorSpec;
import org.calib.reliability.internal.calibration.OptimumShift;
import org.calib.reliability.internal.method.MethodKind;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.Outcome;

/**
 * The objective and the constraints just beside an optimum, where the factors and at most one
 * assumption have changed. A situation is solved again for an assumption only if its design point
 * cannot give the slope of β.
 */
final class Surroundings {
  /** Posing a problem costs about as much as so many calls of its limit. */
  static final int CALLS_TO_POSE = 30;

  /** The step of a factor, in its scale, that stands out from the noise of samples. */
  private static final double SAMPLED_STEP = 0.08;

  /**
   * One situation at one point.
   *
   * @param error the standard error of β
   * @param slopes those of β by each assumption; none if they are not wanted here
   * @param seed tells its noise from that of other readings
   */
  private record Reading(
      double[] inputs,
      double beta,
      double error,
      double target,
      List<Outcome> outcomes,
      double[] slopes,
      long seed) {}

  /** What one assumption does in one situation. */
  private record Effect(boolean movesBeta, boolean needsSolving, boolean movesPenalty) {}

  private final String activity;
  private final Perturbations plan;
  private final Workers workers;
  private final Search search;
  private final BetaCurves curves;
  private final Requirements.Alternative alternative;
  private final double[] optimum;
  private final int factors;
  private final double[] weights;
  private final boolean sampled;
  private final List<List<Effect>> effects;
  private final WideStencil wide;
  private final List<Reading> centre;
  private final Map<List<Double>, List<Reading>> known = new HashMap<>();

  /**
   * The optimum holds the factors, and then a zero for each assumption. It may throw an {@link
   * Underivable}.
   */
  Surroundings(
      String activity,
      Perturbations plan,
      Workers workers,
      SensitivityRun.Answer answer,
      double[] optimum,
      List<FactorSpec> specs) {
    this.activity = activity;
    this.plan = plan;
    this.workers = workers;
    search = answer.search();
    curves = answer.curves();
    alternative = plan.requirements().alternatives().get(answer.alternative());
    this.optimum = optimum;
    factors = optimum.length - plan.assumptions().size();
    weights = plan.jobs().stream().mapToDouble(Job::weight).toArray();
    sampled = plan.jobs().stream().anyMatch(CalibrationRun::samples);
    IdentityHashMap<Program, List<Effect>> byProgram = new IdentityHashMap<>();
    effects =
        plan.jobs().stream()
            .map(job -> byProgram.computeIfAbsent(job.program(), program -> effectsOn(job)))
            .toList();
    double[] steps = new double[optimum.length];
    Arrays.setAll(
        steps,
        i ->
            i < factors
                ? SAMPLED_STEP * specs.get(i).scale(optimum[i])
                : plan.assumptions().get(i - factors).quantity().change());
    wide = new WideStencil(optimum, steps, factors);
    centre = pass(index -> solve(index, optimum, WarmStart.NONE, true));
    known.put(key(optimum), centre);
  }

  /** Whether each β is one smooth function of the factors, found to nearly all its digits. */
  boolean isPlain() {
    return IntStream.range(0, centre.size())
        .allMatch(
            index -> {
              MethodKind kind =
                  plan.jobs()
                      .get(index)
                      .program()
                      .assessment()
                      .orElseThrow()
                      .method()
                      .solver()
                      .kind();
              return centre.get(index).outcomes().size() == 1
                  && (kind == MethodKind.FOSM
                      || kind == MethodKind.FOSM_LOGNORMAL
                      || Arrays.stream(centre.get(index).slopes()).anyMatch(Double::isFinite));
            });
  }

  boolean combinesLoads() {
    return centre.stream().anyMatch(reading -> reading.outcomes().size() > 1);
  }

  /**
   * The calls of the limits that one pass takes, over the situations that must be solved again for
   * an assumption; over all for none.
   */
  double cost(OptionalInt assumption) {
    return IntStream.range(0, centre.size())
        .filter(
            index ->
                assumption.isEmpty()
                    || Double.isNaN(slope(index, centre.get(index), assumption.getAsInt())))
        .mapToDouble(
            index ->
                centre.get(index).outcomes().stream()
                    .mapToDouble(outcome -> outcome.calls() + CALLS_TO_POSE)
                    .sum())
        .sum();
  }

  OptimumShift.Values at(double[] point) {
    return values(point, reading -> reading.beta());
  }

  /** The same, as other random numbers might have given it. */
  OptimumShift.Values resampled(double[] point, int replicate) {
    return values(
        point,
        reading ->
            reading.beta()
                + reading.error()
                    * new SplittableRandom(reading.seed() * 64 + replicate).nextGaussian());
  }

  private OptimumShift.Values values(double[] point, ToDoubleFunction<Reading> beta) {
    double[] betas = new double[weights.length];
    double[] targets = new double[weights.length];
    List<Reading> readings = centre;
    // Only the default penalty is differentiated where β is sampled, and it needs no inputs.
    for (WideStencil.Node node :
        sampled ? wide.around(point) : List.of(new WideStencil.Node(point, 1))) {
      readings = readings(node.point());
      for (int i = 0; i < betas.length; i++) {
        betas[i] += node.weight() * beta.applyAsDouble(readings.get(i));
        targets[i] += node.weight() * readings.get(i).target();
      }
    }
    try {
      double objective = 0;
      for (int i = 0; i < betas.length; i++) {
        Job<CalibrationPlan.Terms> job = plan.jobs().get(i);
        objective +=
            weights[i]
                * (job.terms().ownPenalty().isEmpty()
                    ? Math.pow(betas[i] - targets[i], 2)
                    : Trials.penalty(job, readings.get(i).inputs(), betas[i]));
      }
      return new OptimumShift.Values(
          objective,
          plan.requirements()
              .constraints(
                  alternative,
                  point,
                  new Requirements.Reliabilities(weights, betas, targets),
                  sampled));
    } catch (Fault fault) {
      throw Underivable.of(fault);
    }
  }

  private List<Reading> readings(double[] point) {
    List<Reading> readings = known.get(key(point));
    if (readings != null) {
      return readings;
    }
    OptionalInt changed =
        IntStream.range(factors, point.length).filter(i -> point[i] != 0).findFirst();
    if (changed.isEmpty()) {
      boolean onAxis = IntStream.range(0, factors).filter(i -> point[i] != optimum[i]).count() == 1;
      readings =
          pass(
              index ->
                  solve(index, point, new WarmStart(centre.get(index).outcomes(), false), onAxis));
    } else {
      double[] unchanged = point.clone();
      unchanged[changed.getAsInt()] = 0;
      List<Reading> base = readings(unchanged);
      int assumption = changed.getAsInt() - factors;
      IntFunction<Reading> read = index -> changed(index, base.get(index), point, assumption);
      boolean solves =
          IntStream.range(0, base.size())
              .anyMatch(index -> Double.isNaN(slope(index, base.get(index), assumption)));
      readings = solves ? pass(read) : IntStream.range(0, base.size()).mapToObj(read).toList();
    }
    if (changed.isEmpty() || sampled) {
      known.put(key(point), readings);
    }
    return readings;
  }

  private List<Reading> pass(IntFunction<Reading> read) {
    return workers.map(activity, weights.length, read);
  }

  private static List<Double> key(double[] point) {
    return Arrays.stream(point).boxed().toList();
  }

  /** By the positions of the assumptions. */
  private List<Effect> effectsOn(Job<CalibrationPlan.Terms> job) {
    Perturbations.Reach reach = plan.reachOf(job);
    boolean readsAnalysis =
        job.terms().ownPenalty().isPresent()
            && (job.program().usesDesignPoint()
                || !job.program().assessment().orElseThrow().asked().isEmpty());
    return plan.assumptions().stream()
        .map(
            each ->
                new Effect(
                    reach.movesBeta(each),
                    readsAnalysis || reach.inDesign().contains(each),
                    reach.inPenalty().contains(each)))
        .toList();
  }

  /** That of β by an assumption; NaN if the situation must be solved again. */
  private double slope(int index, Reading reading, int assumption) {
    Effect effect = effects.get(index).get(assumption);
    if (!effect.movesBeta()) {
      return 0;
    }
    return effect.needsSolving() || reading.slopes().length == 0
        ? Double.NaN
        : reading.slopes()[assumption];
  }

  private Reading changed(int index, Reading base, double[] point, int assumption) {
    double slope = slope(index, base, assumption);
    if (Double.isNaN(slope)) {
      return solve(index, point, new WarmStart(base.outcomes(), false), false);
    }
    Job<CalibrationPlan.Terms> job = plan.jobs().get(index);
    double change = point[factors + assumption];
    double[] inputs = base.inputs();
    double target = base.target();
    if (effects.get(index).get(assumption).movesPenalty()) {
      inputs = inputs.clone();
      job.program().slots().put(inputs, new Slot.OfFactor(factors + assumption), change);
      target = target(job, inputs);
    }
    return new Reading(
        inputs,
        base.beta() + slope * change,
        base.error(),
        target,
        base.outcomes(),
        base.slopes(),
        base.seed());
  }

  private Reading solve(int index, double[] point, WarmStart start, boolean withSlopes) {
    Job<CalibrationPlan.Terms> job = plan.jobs().get(index);
    boolean asAssumed = IntStream.range(factors, point.length).allMatch(i -> point[i] == 0);
    Solution solution =
        (asAssumed ? curves : BetaCurves.NONE)
            .solve(
                index,
                new SituationSolver(
                    job, workers.monitor().silent(), search.among(weights.length), start),
                point);
    Estimate estimate =
        solution.estimate().orElseThrow(() -> Underivable.of(solution.failure().orElseThrow()));
    return new Reading(
        job.terms().ownPenalty().isEmpty() ? solution.inputs() : solution.inputsAfterAnalysis(),
        estimate.beta(),
        estimate.standardError(),
        target(job, solution.inputs()),
        Objects.requireNonNull(solution.assessed()).outcomes(),
        withSlopes ? DesignPointSlopes.of(solution, plan.assumptions()) : new double[0],
        ((long) Arrays.hashCode(point) << 24) + index);
  }

  private static double target(Job<CalibrationPlan.Terms> job, double[] inputs) {
    try {
      return job.terms().targetAt(inputs);
    } catch (Fault fault) {
      throw Underivable.of(fault);
    }
  }
}
