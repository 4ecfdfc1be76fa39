package org.calib.engine.internal.solve;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.calib.engine.internal.program.CalibrationPlan;
import org.calib.engine.internal.program.CallPlan;
import org.calib.engine.internal.program.Job;
import org.calib.engine.internal.program.LimitProgram;
import org.calib.engine.internal.program.Program;
import org.calib.engine.internal.program.SizingRule;
import org.calib.engine.internal.program.Slot;
import org.calib.reliability.internal.method.MethodKind;
import org.calib.reliability.internal.numerics.Monitor;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Lets the trials of a sampled calibration read β from each situation's {@link BetaCurve}, where it
 * can have one.
 */
final class BetaCurves {
  static final BetaCurves NONE = new BetaCurves(List.of(), new Lever[0], Search.FROM_ORIGIN);

  /** A curve that misses a reported β by more than this and so many standard errors is given up. */
  private static final double MISS = 0.02;

  private static final double ERRORS = 5;

  /**
   * The number through which the factors reach a limit.
   *
   * @param factor empty for the unknown of the design
   */
  private record Lever(Optional<Slot> factor) {
    int positionIn(Program program) {
      return factor
          .map(program.slots().all()::get)
          .orElseGet(() -> program.sizing().solved().orElseThrow().slot());
    }
  }

  private final List<Job<CalibrationPlan.Terms>> jobs;
  private final @Nullable Lever[] levers;
  private final @Nullable BetaCurve[] curves;
  private final Search search;

  private BetaCurves(
      List<Job<CalibrationPlan.Terms>> jobs, @Nullable Lever[] levers, Search search) {
    this.jobs = jobs;
    this.levers = levers;
    this.search = search;
    curves = new BetaCurve[levers.length];
  }

  /** Empty if no situation can have a curve. */
  static Optional<BetaCurves> of(CalibrationPlan plan, Search search) {
    IdentityHashMap<Program, Optional<Lever>> byProgram = new IdentityHashMap<>();
    Lever[] levers =
        plan.jobs().stream()
            .map(
                job ->
                    byProgram.computeIfAbsent(job.program(), program -> leverOf(job)).orElse(null))
            .toArray(Lever[]::new);
    return plan.mayJump() || Arrays.stream(levers).allMatch(Objects::isNull)
        ? Optional.empty()
        : Optional.of(new BetaCurves(plan.jobs(), levers, search));
  }

  private static Optional<Lever> leverOf(Job<CalibrationPlan.Terms> job) {
    Program program = job.program();
    Program.Assessment assessment = program.assessment().orElseThrow();
    MethodKind kind = assessment.method().solver().kind();
    // Crude Monte Carlo would pay dearly for the safest design of a curve.
    if (!kind.samples()
        || kind == MethodKind.MONTE_CARLO
        || kind == MethodKind.SURROGATE
        || CallPlan.learns(program)
        || program.sizing() instanceof SizingRule.ToTarget
        || (job.terms().ownPenalty().isPresent()
            && (program.usesDesignPoint() || !assessment.asked().isEmpty()))) {
      return Optional.empty();
    }
    Set<Integer> read = assessment.limit().inputsRead();
    List<Lever> levers =
        Stream.concat(
                program.sizing().solved().stream().map(unknown -> new Lever(Optional.empty())),
                program.slots().all().keySet().stream()
                    .filter(Slot.OfFactor.class::isInstance)
                    .map(slot -> new Lever(Optional.of(slot))))
            .filter(lever -> read.contains(lever.positionIn(program)))
            .toList();
    return levers.size() == 1 ? Optional.of(levers.get(0)) : Optional.empty();
  }

  /** Whether there will be curves, whose middles the next trial sets. */
  boolean areUndrawn() {
    return curves.length > 0 && Arrays.stream(curves).allMatch(Objects::isNull);
  }

  /** Solves the situation at a position in the task; by its own method where it has no curve. */
  Solution solve(int index, SituationSolver solver, double[] factors) {
    Lever lever = index < levers.length ? levers[index] : null;
    if (lever == null) {
      return Solution.of(solver, factors);
    }
    return Solution.of(
        solver,
        factors,
        inputs -> {
          LimitProgram.Posed posed = solver.pose(inputs, SituationSolver.ALL);
          double value = inputs[lever.positionIn(solver.job().program())];
          return curve(index, lever, factors, value, solver.monitor())
              .at(value)
              .map(
                  estimate ->
                      new Assessed(
                          inputs,
                          posed,
                          Collections.<Outcome>nCopies(posed.loadings().size(), estimate)))
              .orElseGet(() -> solver.assess(inputs));
        });
  }

  private BetaCurve curve(int index, Lever lever, double[] factors, double value, Monitor monitor) {
    BetaCurve curve = curves[index];
    if (curve == null) {
      Job<CalibrationPlan.Terms> job = jobs.get(index);
      int slot = lever.positionIn(job.program());
      double[] inputs = job.inputsWith(factors);
      inputs[slot] = value;
      // The reported pass checks every curve, so its designs may be sampled sparingly.
      curve =
          new BetaCurve(
              new SituationSolver(job, monitor, search.sparingly(), WarmStart.NONE), inputs, slot);
      curves[index] = curve;
    }
    return curve;
  }

  /**
   * Moves each curve onto the β that was reported for its situation, or gives it up if it is far
   * off.
   */
  void anchorAt(List<RowMaker.Told> rows) {
    for (int index = 0; index < rows.size(); index++) {
      Lever lever = levers[index];
      BetaCurve curve = curves[index];
      RowMaker.Told row = rows.get(index);
      Estimate read =
          lever == null || curve == null
              ? null
              : curve.at(row.inputs()[lever.positionIn(jobs.get(index).program())]).orElse(null);
      if (curve != null && read != null) {
        double miss = row.result().beta().orElseThrow() - read.beta();
        curve.raise(miss);
        levers[index] = Math.abs(miss) <= MISS + ERRORS * read.standardError() ? lever : null;
      }
    }
  }
}
