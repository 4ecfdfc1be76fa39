package org.calib.engine.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.calib.dsl.internal.ast.GroupResult;
import org.calib.dsl.internal.ast.Parameter;
import org.calib.dsl.internal.ast.Show;
import org.calib.dsl.internal.ast.Symbol;
import org.calib.dsl.internal.builtins.BuiltinValue;
import org.calib.dsl.internal.builtins.Builtins;
import org.calib.dsl.internal.builtins.Pooling;
import org.calib.dsl.internal.model.TaskKind;
import org.calib.engine.internal.program.Job;
import org.calib.engine.internal.result.Datum;
import org.calib.engine.internal.result.SituationResult;
import org.calib.engine.internal.result.Sweep;
import org.calib.engine.internal.result.TaskResult;
import org.calib.engine.internal.solve.EvaluationRun;

/** A task that has run, and the results that later expressions can take from it. */
record Finished(TaskResult result, List<Job> jobs, Optional<EvaluationRun> evaluation) {
  OptionalDouble overall(Symbol member, Map<String, Datum> group, Pooling pooling) {
    Sweep sweep = result.sweep();
    String name = member.getName();
    BuiltinValue builtin = Builtins.value(member).orElse(null);
    if (evaluation.isPresent() && (builtin != null || member instanceof GroupResult)) {
      return evaluation.get().select(group, pooling).get(name).number();
    } else if (member instanceof Show) {
      return sweep.values().get(name).number();
    } else if (builtin == BuiltinValue.DESIGN_CHANGE) {
      return sweep.designChange();
    } else if (builtin != null && TaskKind.SUMMARIES.contains(builtin)) {
      return sweep
          .summary()
          .map(summary -> OptionalDouble.of(summary.get(builtin)))
          .orElse(OptionalDouble.empty());
    } else if (builtin != null) {
      return result instanceof TaskResult.Calibration calibration
          ? (builtin == BuiltinValue.TARGET ? calibration.target() : calibration.objective())
          : OptionalDouble.empty();
    }
    return factor(name).orElseGet(() -> sweep.solved().get(name).number());
  }

  private Optional<OptionalDouble> factor(String name) {
    return result instanceof TaskResult.Calibration calibration
        ? calibration.factors().stream()
            .filter(factor -> factor.heading().name().equals(name))
            .findFirst()
            .map(TaskResult.FactorResult::value)
        : Optional.empty();
  }

  Map<Object, OptionalDouble> bySituation(Symbol member) {
    Map<Object, OptionalDouble> values = new HashMap<>();
    for (int i = 0; i < result.sweep().situations().size(); i++) {
      values.put(jobs.get(i).key(), inSituation(i, member));
    }
    return values;
  }

  private OptionalDouble inSituation(int index, Symbol member) {
    SituationResult row = result.sweep().situations().get(index);
    if (member instanceof Show) {
      return row.values().get(member.getName()).number();
    } else if (member instanceof Parameter) {
      return factor(member.getName()).orElseGet(() -> row.params().get(member.getName()).number());
    }
    return switch (Builtins.value(member).orElseThrow()) {
      case BETA -> row.beta();
      case PF ->
          row.reliability()
              .map(reliability -> OptionalDouble.of(reliability.pf()))
              .orElse(OptionalDouble.empty());
      case DESIGN_CHANGE -> row.designChange();
      default ->
          result instanceof TaskResult.Calibration calibration && !calibration.targets().isEmpty()
              ? OptionalDouble.of(calibration.targets().get(index))
              : OptionalDouble.empty();
    };
  }
}
