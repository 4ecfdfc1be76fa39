package org.calib.engine.internal.result;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.calib.dsl.internal.builtins.Pooling;
import org.calib.dsl.internal.model.TaskKind;
import org.calib.reliability.internal.calibration.FactorSpec;
import org.calib.reliability.internal.statistics.TestStatistics;

/** What a task found. */
public sealed interface TaskResult {
  TaskInfo info();

  /** The pass that its results come from. */
  Sweep sweep();

  /** Whether the solved parameter is what the task is for, rather than a step on the way to β. */
  default boolean answersWithItsDesign() {
    return info().kind() == TaskKind.TABLE || info().formats().isEmpty();
  }

  /** An analysis or a table. */
  record Plain(TaskInfo info, Sweep sweep) implements TaskResult {}

  /**
   * A calibration.
   *
   * @param sweep the pass with the new factors
   * @param targets the target in each situation
   * @param profiles how the objective changes around the optimum
   */
  record Calibration(
      TaskInfo info,
      Sweep before,
      Sweep sweep,
      List<Double> targets,
      OptionalDouble target,
      List<FactorResult> factors,
      OptionalDouble objectiveBefore,
      OptionalDouble objective,
      OptionalDouble unroundedObjective,
      List<Profile> profiles)
      implements TaskResult {}

  /** A factor: as it came in, as calibrated, and before it was put on its grid. */
  record FactorResult(
      Heading heading,
      FactorSpec spec,
      boolean derived,
      OptionalDouble value,
      OptionalDouble unrounded) {}

  /**
   * The objective on a grid around the optimum, with the other factors held there.
   *
   * @param factors the positions of the one or two factors that vary
   * @param axes the values of each
   * @param objectives with the last factor fastest; empty where a situation cannot be solved
   */
  record Profile(List<Integer> factors, List<List<Double>> axes, List<OptionalDouble> objectives) {}

  /**
   * An evaluation. Its sweep has a row for each specimen.
   *
   * @param tests the observed and predicted value of each, in the unit
   * @param pooled over all specimens, in each way of pooling
   * @param groups by each key alone, then by all keys together if there are several
   */
  record Evaluation(
      TaskInfo info,
      Sweep sweep,
      Heading unit,
      List<TestStatistics.Specimen> tests,
      Map<Pooling, Fields> pooled,
      List<GroupRow> groups)
      implements TaskResult {}

  /** A group of specimens: what they have in common, and their statistics and results. */
  record GroupRow(List<GroupKey> keys, Fields values) {}

  /** One key's value, or its bin: from the lower edge up to, but not including, the upper. */
  record GroupKey(Heading heading, Datum value, OptionalDouble lower, OptionalDouble upper) {}
}
