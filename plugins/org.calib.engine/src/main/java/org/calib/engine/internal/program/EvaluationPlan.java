package org.calib.engine.internal.program;

import java.util.List;
import org.calib.dsl.internal.source.Span;
import org.calib.engine.internal.result.Heading;
import org.calib.engine.internal.result.TaskInfo;

/**
 * An evaluation, compiled. Each job's formulas are the observed value, the predicted, then the
 * keys.
 *
 * @param results its 'result' clauses, from a group's statistics
 * @param unit that of the observed values
 */
public record EvaluationPlan(
    TaskInfo info,
    List<Job> jobs,
    List<Key> keys,
    Slots slots,
    Readout results,
    Heading unit,
    Span observed,
    Span predicted) {
  /** What specimens are grouped by; with edges, they are sorted into bins. */
  public record Key(Heading heading, List<Double> edges, Span span) {}
}
