package org.calib.report.internal.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.calib.engine.internal.result.Datum;
import org.calib.engine.internal.result.Heading;
import org.calib.engine.internal.result.SituationResult;
import org.calib.engine.internal.result.TaskResult;
import org.calib.report.internal.document.Part;
import org.calib.report.internal.document.Phrases;
import org.calib.report.internal.document.Varied;

/** Chooses the charts of a task. */
public final class Charts {
  private static final int MAX_PARAMETERS = 6;
  private static final int MAX_COLUMNS = 6;

  private Charts() {}

  public static List<Part.Figure> of(TaskResult task) {
    List<Part.Figure> figures = new ArrayList<>();
    List<Heading> varied = Varied.telling(task.sweep()).stream().limit(MAX_PARAMETERS).toList();
    if (task instanceof TaskResult.Evaluation evaluation) {
      return EvaluationCharts.of(evaluation);
    } else if (task.info().kind().assessesReliability()) {
      varied.forEach(
          parameter -> ReliabilityCharts.betaAgainst(task, parameter).ifPresent(figures::add));
      ReliabilityCharts.distribution(task).ifPresent(figures::add);
      ReliabilityCharts.importance(task.sweep()).ifPresent(figures::add);
    }
    if (task instanceof TaskResult.Calibration calibration) {
      calibration
          .profiles()
          .forEach(profile -> ObjectiveCharts.of(calibration, profile).ifPresent(figures::add));
    }
    figures.addAll(columns(task, varied));
    return figures;
  }

  /** Shown columns, against the numeric parameter that takes the most values. */
  private static List<Part.Figure> columns(TaskResult task, List<Heading> varied) {
    List<SituationResult> rows = task.sweep().situations();
    Optional<Heading> across =
        varied.stream()
            .max(
                Comparator.<Heading, Boolean>comparing(
                        heading -> rows.get(0).params().get(heading.name()) instanceof Datum.Real)
                    .thenComparingLong(
                        heading ->
                            rows.stream()
                                .map(row -> row.params().get(heading.name()))
                                .distinct()
                                .count()));
    if (across.isEmpty()) {
      return List.of();
    }
    Map<String, Function<SituationResult, OptionalDouble>> columns = new LinkedHashMap<>();
    if (task.answersWithItsDesign()) {
      task.sweep()
          .solved()
          .headings()
          .forEach(
              heading ->
                  columns.put(
                      Phrases.label(heading), row -> row.params().get(heading.name()).number()));
    }
    columns.put(
        "Change of the design [%]",
        row -> row.designChange().stream().map(change -> 100 * change).findFirst());
    task.sweep()
        .values()
        .headings()
        .forEach(
            heading ->
                columns.put(
                    Phrases.label(heading), row -> row.values().get(heading.name()).number()));
    return columns.entrySet().stream()
        .flatMap(
            column ->
                BandChart.against(
                    across.get(),
                    column.getKey(),
                    rows,
                    List.of(
                        new BandChart.Source(
                            "", Ink.MAIN, i -> column.getValue().apply(rows.get(i)))))
                    .stream())
        .limit(MAX_COLUMNS)
        .toList();
  }
}
