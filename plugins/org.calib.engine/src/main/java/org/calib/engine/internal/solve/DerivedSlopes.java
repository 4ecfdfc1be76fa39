package org.calib.engine.internal.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.graph.Workers;
import org.calib.engine.internal.program.CalibrationPlan;
import org.calib.engine.internal.program.Perturbations;
import org.calib.engine.internal.program.SizingRule;
import org.calib.engine.internal.program.Slot;
import org.calib.engine.internal.result.Fields;
import org.calib.engine.internal.result.Sensitivities;
import org.calib.reliability.internal.calibration.OptimumShift;
import org.calib.reliability.internal.numerics.Vectors;
import org.calib.reliability.internal.outcome.Estimate;

/**
 * The slopes of derived factors by the assumptions. After a small change, one Newton step sizes
 * each situation to its target again; its error is of second order, and cancels in the central
 * difference.
 */
final class DerivedSlopes {
  private static final double STEP = 1e-3;

  /** A design that meets the target, and the slope of β less the target by its unknown. */
  private record Sized(String loading, Assessed assessed, double excess, double slope) {}

  /** A situation sized as a whole, and in each load combination that its formulas may look into. */
  private record Designs(SituationSolver solver, Sized whole, List<Sized> alone, double[] found) {}

  private final Derivation derivation;
  private final Workers workers;
  private final String activity;
  private final double[] incoming;
  private final List<Designs> designs;
  private final double[] derived;

  /**
   * The incoming factors are followed by a zero for each assumption. It may throw an {@link
   * Underivable}.
   */
  DerivedSlopes(
      String activity,
      CalibrationPlan calibration,
      Perturbations plan,
      Workers workers,
      Search search,
      double[] incoming) {

    this.workers = workers;
    this.activity = activity;
    this.incoming = incoming;
    derivation = new Derivation(calibration, plan.jobs(), new Notices(""));
    designs =
        guarded(
            () ->
                workers.map(
                    activity,
                    plan.jobs().size(),
                    index ->
                        designs(
                            new SituationSolver(
                                Derivation.toTarget(plan.jobs().get(index)),
                                workers.monitor().silent(),
                                search.inFull(),
                                WarmStart.NONE))));
    derived =
        guarded(
            () ->
                derivation.pooled(
                    designs.stream().map(Designs::found).toList(), index -> Fields.NONE, incoming));
  }

  /** The calls of the limits that one assumption takes. */
  double cost() {
    return 4
        * designs.stream()
            .flatMap(each -> Stream.concat(Stream.of(each.whole()), each.alone().stream()))
            .flatMap(sized -> sized.assessed().outcomes().stream())
            .mapToDouble(outcome -> outcome.calls() + Surroundings.CALLS_TO_POSE)
            .sum();
  }

  /** The slopes of all factors as the input at a position rises, and as it falls. */
  OptimumShift.Sides along(int input) {
    return guarded(() -> new OptimumShift.Sides(oneSided(input, STEP), oneSided(input, -STEP)));
  }

  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (Fault fault) {
      throw Underivable.of(fault);
    } catch (Stopped undefinedFormula) {
      throw new Underivable(Sensitivities.Obstacle.UNSOLVED);
    }
  }

  private double[] oneSided(int input, double step) {
    double[] point = incoming.clone();
    point[input] += step;
    List<double[]> found =
        workers.map(activity, designs.size(), index -> resized(designs.get(index), point));
    return Vectors.scaled(
        Vectors.plus(derivation.pooled(found, index -> Fields.NONE, point), -1, derived), 1 / step);
  }

  private Designs designs(SituationSolver solver) {
    Solution solution = Solution.of(solver, incoming);
    if (solution.estimate().isEmpty()) {
      throw solution.failure().orElseThrow();
    }
    boolean namesLeader =
        solver.job().program().slots().all().keySet().stream()
            .anyMatch(
                slot ->
                    (slot instanceof Slot.AtPoint point && point.leadingSerial() != Slot.GOVERNING)
                        || (slot instanceof Slot.Solved solved
                            && solved.leadingSerial() != Slot.GOVERNING));
    List<Sized> alone = new ArrayList<>();
    if (namesLeader) {
      solution
          .sizedAlone()
          .forEach(
              (loading, own) ->
                  own.filter(each -> each.outcome() instanceof Estimate)
                      .ifPresent(each -> alone.add(sized(solver, loading, each))));
    }
    return new Designs(
        solver,
        sized(solver, SituationSolver.ALL, Objects.requireNonNull(solution.assessed())),
        alone,
        solution.inputsAfterAnalysis());
  }

  private static Sized sized(SituationSolver solver, String loading, Assessed assessed) {
    double[] inputs = assessed.inputs().clone();
    double value = inputs[solver.unknown().slot()];
    double step = 1e-4 * (value == 0 ? 1 : Math.abs(value));
    inputs[solver.unknown().slot()] += step;
    double excess = excess(solver, assessed);
    return new Sized(
        loading,
        assessed,
        excess,
        (excess(solver, assess(solver, loading, assessed, inputs)) - excess) / step);
  }

  /** The inputs after the analysis, of the design that meets the target at another point. */
  private static double[] resized(Designs own, double[] point) {
    SituationSolver solver = own.solver();
    Assessed whole = resized(solver, own.whole(), point);
    Map<String, Optional<Assessed>> alone = new HashMap<>();
    own.alone()
        .forEach(each -> alone.put(each.loading(), Optional.of(resized(solver, each, point))));
    return new Solution(
            solver,
            whole.inputs(),
            "",
            OptionalDouble.empty(),
            whole,
            alone,
            solver.asked(whole),
            null)
        .inputsAfterAnalysis();
  }

  private static Assessed resized(SituationSolver solver, Sized sized, double[] point) {
    int unknown = solver.unknown().slot();
    double[] inputs = solver.job().inputsWith(point);
    inputs[unknown] = sized.assessed().inputs()[unknown];
    double miss =
        excess(solver, assess(solver, sized.loading(), sized.assessed(), inputs)) - sized.excess();
    double[] corrected = inputs.clone();
    corrected[unknown] -= miss / sized.slope();
    return assess(solver, sized.loading(), sized.assessed(), corrected);
  }

  private static Assessed assess(
      SituationSolver solver, String loading, Assessed near, double[] inputs) {
    Assessed assessed =
        new SituationSolver(
                solver.job(),
                solver.monitor(),
                solver.variant(),
                new WarmStart(near.outcomes(), false))
            .assess(inputs, solver.solver(), loading);
    if (!(assessed.outcome() instanceof Estimate)) {
      throw solver.faultOf(assessed);
    }
    return assessed;
  }

  private static double excess(SituationSolver solver, Assessed assessed) {
    return assessed.beta()
        - ((SizingRule.ToTarget) solver.job().program().sizing())
            .target()
            .numbers(assessed.inputs())[0];
  }
}
