package org.calib.engine.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.calib.dsl.internal.source.Code;
import org.calib.dsl.internal.source.Diagnostic;
import org.calib.dsl.internal.source.Severity;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.program.DesignProgram;
import org.calib.engine.internal.program.Job;
import org.calib.engine.internal.program.LimitProgram;
import org.calib.engine.internal.program.Program;
import org.calib.engine.internal.program.Unknown;
import org.calib.reliability.internal.method.MethodKind;
import org.calib.reliability.internal.method.Solver;
import org.calib.reliability.internal.numerics.Crossing;
import org.calib.reliability.internal.numerics.Decimals;
import org.calib.reliability.internal.numerics.Monitor;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.NoEstimate;
import org.calib.reliability.internal.outcome.Outcome;
import org.calib.reliability.internal.problem.Question;
import org.calib.reliability.internal.sizing.SearchRange;
import org.calib.reliability.internal.sizing.TargetSearch;

/**
 * Sizes and assesses one situation. Its random numbers depend only on the seed and the situation,
 * so every trial of a calibration or a sizing sees the same ones.
 *
 * @param thorough whether FORM searches for all design points
 */
record SituationSolver(Job job, Monitor monitor, boolean thorough, WarmStart warmStart) {
  /** Stands for all load combinations. */
  static final int ALL = -1;

  /** Solves the format, if there is one, into the inputs; and names the governing check. */
  String design(double[] inputs) {
    Program program = job.program();
    if (program.design() == null) {
      return "";
    }
    DesignProgram.Sized sized = program.design().solve(inputs);
    inputs[unknown().slot()] = sized.value();
    return sized.governing();
  }

  Program.Assessment assessment() {
    return Objects.requireNonNull(job.program().assessment());
  }

  Unknown unknown() {
    return Objects.requireNonNull(job.program().unknown());
  }

  Solver solver() {
    Solver solver = assessment().method().solver();
    return thorough ? solver.searchingThoroughly() : solver;
  }

  double target(double[] inputs) {
    return Objects.requireNonNull(job.program().target()).numbers(inputs)[0];
  }

  Assessed assess(double[] inputs) {
    return assess(inputs, solver(), ALL);
  }

  private Assessed assess(double[] inputs, Solver solver, int loading) {
    LimitProgram.Posed posed =
        assessment()
            .limit()
            .pose(inputs, new Streams(assessment().method().seed()).branch(job.number()), monitor);
    if (loading != ALL) {
      posed = new LimitProgram.Posed(posed.instance(), List.of(posed.loadings().get(loading)));
    }
    List<Outcome> outcomes = new ArrayList<>(posed.loadings().size());
    posed
        .loadings()
        .forEach(each -> outcomes.add(warmStart.solve(solver, each.question(), outcomes.size())));
    return new Assessed(inputs, posed, outcomes);
  }

  /**
   * Finds the unknown at which the β of one load combination, or the least of all, is the target.
   */
  Assessed sizeToTarget(double[] inputs, double start, int loading) {
    SearchRange range = unknown().range(inputs);
    MethodKind kind = solver().kind();
    boolean costly = kind.samples() || kind == MethodKind.INTEGRATION;
    // FORM is cheap far from the answer, where sampling would find no failure.
    Optional<Crossing> found =
        TargetSearch.find(
            excess(inputs, costly ? Solver.of(MethodKind.FORM) : solver(), loading),
            range,
            start,
            0.25,
            costly ? 1e-3 : 1e-12);
    if (costly) {
      found =
          TargetSearch.find(
              excess(inputs, solver(), loading),
              range,
              found.map(Crossing::root).orElse(start),
              0.02,
              kind.samples() ? 1e-4 : 1e-9);
    }
    if (found.isEmpty()) {
      Assessed atStart =
          assess(
              withUnknown(inputs, Math.min(Math.max(start, range.lower()), range.upper())),
              solver(),
              loading);
      if (Double.isNaN(atStart.beta())) {
        return atStart;
      }
      throw unreachable(
          inputs,
          "No " + unknown().describe(range) + " gives",
          "Widen its range, or check that β can reach the target at all.");
    }
    Assessed sized = assess(withUnknown(inputs, found.get().root()), solver(), loading);
    double tolerance =
        sized.outcome() instanceof Estimate estimate
            ? 1e-3 + 4 * estimate.standardError()
            : Double.POSITIVE_INFINITY;
    if (Math.abs(sized.beta() - target(sized.inputs())) > tolerance) {
      throw unreachable(
          inputs,
          "At "
              + unknown().heading().name()
              + " = "
              + unknown().heading().quote(found.get().root())
              + ", β jumps past",
          "No value meets it exactly.");
    }
    return sized;
  }

  private Fault unreachable(double[] inputs, String before, String after) {
    return new Fault(
        Code.NO_SOLUTION,
        assessment().limit().span(),
        before + " the target β = " + Decimals.of(target(withUnknown(inputs, 1))) + ". " + after);
  }

  private DoubleUnaryOperator excess(double[] inputs, Solver solver, int loading) {
    return value -> {
      double[] trial = withUnknown(inputs, value);
      try {
        return assess(trial, solver, loading).beta() - target(trial);
      } catch (Fault undefinedHere) {
        return Double.NaN;
      }
    };
  }

  private double[] withUnknown(double[] inputs, double value) {
    double[] copy = inputs.clone();
    copy[unknown().slot()] = value;
    return copy;
  }

  /** Why a design has no β, at the operation to blame if the limit is undefined. */
  Fault faultOf(Assessed assessed) {
    NoEstimate none = (NoEstimate) assessed.outcome();
    LimitProgram limit = assessment().limit();
    Question question = assessed.question();
    Optional<Fault> cause =
        none.cause() == NoEstimate.Cause.UNDEFINED || none.cause().side() < 0
            ? limit.faultAt(
                assessed.posed(), question.open().physical(new double[question.dimension()]))
            : Optional.empty();
    return cause
        .map(
            fault ->
                new Fault(
                    fault
                        .diagnostic()
                        .withMessage(
                            "The limit is undefined at the variables' medians. "
                                + fault.diagnostic().message())))
        .orElseGet(
            () ->
                new Fault(
                    new Diagnostic(
                        Severity.ERROR, none.cause().code(), none.reason(), limit.span())));
  }
}
