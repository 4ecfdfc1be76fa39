package org.calib.engine.internal.solve;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.calib.dsl.internal.builtins.BuiltinValue;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.program.Job;
import org.calib.engine.internal.program.LimitProgram;
import org.calib.engine.internal.program.Program;
import org.calib.engine.internal.program.Slot;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.Influence;
import org.calib.reliability.internal.outcome.NoEstimate;
import org.calib.reliability.internal.outcome.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * One situation, as far as it could be solved.
 *
 * @param inputs with the unknown, once it is known
 * @param baseline the value of the unknown that the design is compared with
 * @param sizedAlone each load combination sized to the target by itself, where the task sizes to
 *     one
 */
record Solution(
    SituationSolver solver,
    double[] inputs,
    String governingCheck,
    OptionalDouble baseline,
    @Nullable Assessed assessed,
    List<Assessed> sizedAlone,
    @Nullable Fault fault) {
  /** Solves the format and assesses the design; or, if asked, sizes it to the target instead. */
  static Solution of(SituationSolver solver, double[] factors, boolean toTarget) {
    Program program = solver.job().program();
    double[] inputs = solver.job().inputsWith(factors);
    String governing = "";
    OptionalDouble baseline = OptionalDouble.empty();
    try {
      if (program.against() != null) {
        baseline = OptionalDouble.of(program.against().solve(inputs).value());
      }
      if (toTarget) {
        return sized(solver, inputs, baseline);
      }
      governing = solver.design(inputs);
      return new Solution(
          solver,
          inputs,
          governing,
          baseline,
          program.assessment() == null ? null : solver.assess(inputs),
          List.of(),
          null);
    } catch (Fault fault) {
      return new Solution(solver, inputs, governing, baseline, null, List.of(), fault);
    }
  }

  private static Solution sized(SituationSolver solver, double[] inputs, OptionalDouble baseline) {
    Assessed all = solver.sizeToTarget(inputs, start(solver, inputs), SituationSolver.ALL);
    double value = all.inputs()[solver.unknown().slot()];
    List<Assessed> alone =
        all.outcomes().size() < 2 || !(all.outcome() instanceof Estimate)
            ? List.of()
            : IntStream.range(0, all.outcomes().size())
                .mapToObj(loading -> solver.sizeToTarget(inputs, value, loading))
                .toList();
    return new Solution(solver, all.inputs(), "", baseline, all, alone, null);
  }

  /** The present design if the format has one, else the unknown's default. */
  private static double start(SituationSolver solver, double[] inputs) {
    Program program = solver.job().program();
    try {
      return program.design() != null
          ? program.design().solve(inputs).value()
          : Objects.requireNonNull(program.start()).numbers(inputs)[0];
    } catch (Fault noStart) {
      return 1;
    }
  }

  Job job() {
    return solver.job();
  }

  Optional<Estimate> estimate() {
    return assessed != null && assessed.outcome() instanceof Estimate estimate
        ? Optional.of(estimate)
        : Optional.empty();
  }

  /** Why there is no design or no β. */
  Optional<Fault> failure() {
    return assessed != null && assessed.outcome() instanceof NoEstimate
        ? Optional.of(solver.faultOf(assessed))
        : Optional.ofNullable(fault);
  }

  Solution withOutcome(Outcome checked) {
    return new Solution(
        solver,
        inputs,
        governingCheck,
        baseline,
        Objects.requireNonNull(assessed).withOutcome(checked),
        sizedAlone,
        fault);
  }

  /** The inputs, with what the analysis found in the slots that expressions use. */
  double[] inputsAfterAnalysis() {
    double[] after = inputs.clone();
    Optional<Estimate> estimate = estimate();
    if (assessed == null || estimate.isEmpty()) {
      return after;
    }
    Map<Integer, List<Influence>> influences = new HashMap<>(0);
    for (Map.Entry<Slot, Integer> entry : job().program().slots().all().entrySet()) {
      Slot slot = entry.getKey();
      if (slot instanceof Slot.Own own) {
        after[entry.getValue()] =
            own.value() == BuiltinValue.PF ? estimate.get().pf() : estimate.get().beta();
      } else if (slot instanceof Slot.Solved solved) {
        after[entry.getValue()] =
            ledBy(assessed, solved.leadingSerial())
                .map(led -> led.inputs()[solver.unknown().slot()])
                .orElse(Double.NaN);
      } else if (slot instanceof Slot.AtPoint point) {
        List<Influence> all = influences.computeIfAbsent(point.leadingSerial(), this::influences);
        for (int i = 0; i < all.size(); i++) {
          if (solver.assessment().limit().variable(i).serial() == point.variableSerial()) {
            after[entry.getValue()] = point.alpha() ? all.get(i).alpha() : all.get(i).designValue();
          }
        }
      }
    }
    return after;
  }

  private List<Influence> influences(int leadingSerial) {
    return ledBy(Objects.requireNonNull(assessed), leadingSerial)
        .map(
            led ->
                led.outcome() instanceof Estimate estimate
                    ? estimate.influences(led.question())
                    : List.<Influence>of())
        .orElse(List.of());
  }

  /** Of the combinations that a load leads, the one with the least β in the whole design. */
  private Optional<Assessed> ledBy(Assessed whole, int leadingSerial) {
    if (leadingSerial == Slot.GOVERNING) {
      return Optional.of(whole);
    }
    List<LimitProgram.Loading> loadings = whole.posed().loadings();
    return IntStream.range(0, loadings.size())
        .filter(i -> loadings.get(i).leadingSerial() == leadingSerial)
        .boxed()
        .min(Comparator.comparingDouble(i -> Assessed.betaOf(whole.outcomes().get(i))))
        .map(
            i ->
                sizedAlone.isEmpty()
                    ? new Assessed(
                        inputs,
                        new LimitProgram.Posed(whole.posed().instance(), List.of(loadings.get(i))),
                        List.of(whole.outcomes().get(i)))
                    : sizedAlone.get(i));
  }
}
