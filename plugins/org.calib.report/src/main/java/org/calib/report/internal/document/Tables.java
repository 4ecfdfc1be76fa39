package org.calib.report.internal.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.calib.dsl.internal.builtins.BuiltinValue;
import org.calib.dsl.internal.model.TaskKind;
import org.calib.engine.internal.result.Datum;
import org.calib.engine.internal.result.Fields;
import org.calib.engine.internal.result.Heading;
import org.calib.engine.internal.result.SituationResult;
import org.calib.engine.internal.result.Sweep;
import org.calib.engine.internal.result.TaskInfo;
import org.calib.engine.internal.result.TaskResult;
import org.calib.reliability.internal.numerics.Decimals;

/** The tables of results that the terminal and the reports share. */
public final class Tables {
  private static final int MAX_PARAMETERS = 7;
  private static final int MAX_GROUPS = 100;

  private record Line(String name, TaskInfo info, Sweep sweep, String target) {}

  private Tables() {}

  /** β of each analysis, and of each calibration before and after; empty if there is none. */
  public static Optional<Part.Table> reliability(List<TaskResult> tasks) {
    List<Line> lines = new ArrayList<>();
    for (TaskResult task : tasks) {
      if (task instanceof TaskResult.Calibration calibration) {
        lines.add(
            new Line(
                task.info().name() + ", before",
                task.info(),
                calibration.before(),
                Phrases.beta(calibration.target())));
        lines.add(
            new Line(
                task.info().name() + ", after",
                task.info(),
                task.sweep(),
                Phrases.beta(calibration.target())));
      } else if (task.info().kind() == TaskKind.ANALYSIS) {
        lines.add(new Line(task.info().name(), task.info(), task.sweep(), ""));
      }
    }
    boolean several = lines.stream().anyMatch(line -> line.sweep().situations().size() != 1);
    TableBuilder<Line> table =
        new TableBuilder<>(lines)
            .text("task", Line::name)
            .text("method", line -> line.info().method())
            .number(
                "situations",
                line -> several ? String.valueOf(line.sweep().situations().size()) : "")
            .number("target", Line::target)
            .column(
                several ? "mean β" : "β",
                true,
                line ->
                    new Part.Cell(
                        Phrases.beta(Phrases.summary(line.sweep(), BuiltinValue.BETA)),
                        Part.Tone.STRONG));
    List.of(BuiltinValue.BETA_MIN, BuiltinValue.BETA_MAX, BuiltinValue.BETA_STD)
        .forEach(
            which ->
                table.number(
                    which.label().substring("beta_".length()),
                    line -> several ? Phrases.beta(Phrases.summary(line.sweep(), which)) : ""));
    table
        .number(
            several ? "mean pf" : "pf",
            line -> Phrases.probability(Phrases.summary(line.sweep(), BuiltinValue.PF)))
        .text(
            "95 % interval",
            line ->
                line.sweep().situations().size() == 1
                    ? interval(line.sweep().situations().get(0))
                    : "")
        .number(
            "design",
            line ->
                line.sweep().designChange().isPresent()
                    ? Phrases.change(line.sweep().designChange())
                    : "")
        .column(
            "status",
            false,
            line -> new Part.Cell(line.sweep().isOk() ? "" : line.sweep().status(), Part.Tone.BAD));
    return lines.isEmpty() ? Optional.empty() : Optional.of(table.build("Reliability"));
  }

  private static String interval(SituationResult row) {
    return row.pfInterval()
        .map(
            interval ->
                Decimals.probability(interval.lower())
                    + " to "
                    + Decimals.probability(interval.upper()))
        .orElse("");
  }

  public static Part.Table factors(TaskResult.Calibration calibration) {
    boolean rounded =
        calibration.factors().stream()
            .anyMatch(factor -> !factor.value().equals(factor.unrounded()));
    return new TableBuilder<>(calibration.factors())
        .text("factor", factor -> Phrases.label(factor.heading()))
        .number("present", factor -> Phrases.number(factor.spec().start()))
        .column(
            "proposed",
            true,
            factor ->
                new Part.Cell(
                    factor.spec().step() > 0
                        ? Phrases.number(factor.value())
                        : factor(factor.value()),
                    Part.Tone.STRONG))
        .number("unrounded", factor -> rounded ? factor(factor.unrounded()) : "")
        .text(
            "range",
            factor ->
                Double.isFinite(factor.spec().lower())
                    ? Phrases.number(factor.spec().lower())
                        + " to "
                        + Phrases.number(factor.spec().upper())
                    : "")
        .number(
            "step", factor -> factor.spec().step() > 0 ? Phrases.number(factor.spec().step()) : "")
        .build("Factors");
  }

  /** Three decimals for a factor of the usual size. */
  static String factor(OptionalDouble value) {
    return Math.abs(value.orElse(1)) >= 0.1 ? Phrases.fixed(value, 3) : Phrases.number(value);
  }

  /** All situations; or, if they are too many, those that failed and those with the extreme β. */
  public static Part.Table situations(TaskResult task, int most) {
    Sweep shown =
        task instanceof TaskResult.Calibration calibration && task.sweep().situations().isEmpty()
            ? calibration.before()
            : task.sweep();
    List<SituationResult> rows = shown.situations();
    List<Integer> chosen = choose(rows, most);
    TableBuilder<Integer> table =
        new TableBuilder<>(chosen)
            .number("no.", i -> rows.size() > 1 ? String.valueOf(i + 1) : "")
            .text("limit", i -> task.info().limits().size() > 1 ? rows.get(i).limit() : "");
    List<Heading> bound = Varied.bound(shown);
    Stream.concat(
            (bound.size() > MAX_PARAMETERS ? Varied.telling(shown) : bound)
                .stream().limit(MAX_PARAMETERS),
            shown.solved().headings().stream())
        .filter(heading -> !shown.values().headings().contains(heading))
        .forEach(
            heading ->
                table.values(
                    Phrases.label(heading), i -> rows.get(i).params().get(heading.name())));
    boolean equal = rows.stream().allMatch(row -> row.weight() == rows.get(0).weight());
    table
        .number("weight", i -> equal ? "" : Phrases.percent(rows.get(i).weight()))
        .text("governs", i -> governing(rows.get(i)))
        .number(
            "design",
            i ->
                rows.get(i).designChange().isPresent()
                    ? Phrases.change(rows.get(i).designChange())
                    : "");
    reliabilityColumns(table, task, rows);
    shown
        .values()
        .headings()
        .forEach(
            heading ->
                table.values(
                    Phrases.label(heading), i -> rows.get(i).values().get(heading.name())));
    table.column(
        "status",
        false,
        i -> new Part.Cell(rows.get(i).isOk() ? "" : rows.get(i).status(), Part.Tone.BAD));
    String noun = task.info().kind() == TaskKind.EVALUATION ? "specimens" : "situations";
    return table.build(
        chosen.size() == rows.size()
            ? (rows.size() == 1 ? "Result" : "All " + noun)
            : (task.info().kind().assessesReliability()
                    ? "The least and most reliable "
                    : "The first and last ")
                + chosen.size()
                + " of "
                + rows.size()
                + " "
                + noun);
  }

  private static void reliabilityColumns(
      TableBuilder<Integer> table, TaskResult task, List<SituationResult> rows) {
    if (task instanceof TaskResult.Calibration calibration) {
      List<Double> targets = calibration.targets();
      boolean varies = targets.stream().distinct().count() > 1;
      table
          .number("target", i -> varies ? Phrases.beta(OptionalDouble.of(targets.get(i))) : "")
          .number("β before", i -> Phrases.beta(calibration.before().situations().get(i).beta()))
          .column(
              "β after",
              true,
              i ->
                  new Part.Cell(
                      task.sweep().situations().isEmpty()
                          ? Phrases.NONE
                          : Phrases.beta(rows.get(i).beta()),
                      Part.Tone.STRONG));
    } else if (task.info().kind() == TaskKind.ANALYSIS) {
      table
          .column("β", true, i -> new Part.Cell(Phrases.beta(rows.get(i).beta()), Part.Tone.STRONG))
          .number(
              "pf",
              i ->
                  rows.get(i)
                      .reliability()
                      .map(found -> Decimals.probability(found.pf()))
                      .orElse(Phrases.NONE))
          .text("95 % interval", i -> interval(rows.get(i)));
    }
  }

  private static String governing(SituationResult row) {
    Stream<String> combination =
        row.reliability().stream()
            .flatMap(found -> found.combinations().stream().limit(1))
            .map(part -> part.name() + " leading");
    return Stream.concat(Stream.of(row.governingCheck()), combination)
        .filter(name -> !name.isEmpty())
        .collect(Collectors.joining("; "));
  }

  private static List<Integer> choose(List<SituationResult> rows, int most) {
    if (rows.size() <= most) {
      return IntStream.range(0, rows.size()).boxed().toList();
    }
    List<Integer> ranked =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i ->
                        rows.get(i).isOk()
                            ? rows.get(i).beta().orElse(0)
                            : Double.NEGATIVE_INFINITY))
            .toList();
    return Stream.concat(
            ranked.stream().limit(most / 4), ranked.stream().skip(rows.size() - most / 8))
        .toList();
  }

  /** An evaluation's statistics and results, each under its label: by group, then pooled. */
  public static List<Map.Entry<String, Fields>> groupLines(TaskResult.Evaluation evaluation) {
    List<Map.Entry<String, Fields>> lines = new ArrayList<>();
    evaluation
        .groups()
        .forEach(
            group ->
                lines.add(
                    Map.entry(
                        group.keys().stream().map(Tables::key).collect(Collectors.joining(", ")),
                        group.values())));
    evaluation
        .pooled()
        .forEach(
            (pooling, figures) ->
                lines.add(
                    Map.entry(
                        switch (pooling) {
                          case SPECIMENS -> "all specimens";
                          case STATISTICS -> "from the mean statistics";
                          case RESULTS -> "mean of the groups";
                        },
                        figures)));
    return lines;
  }

  /** The table of those lines. */
  public static Part.Table groups(TaskResult.Evaluation evaluation) {
    List<Map.Entry<String, Fields>> lines = groupLines(evaluation);
    lines
        .subList(Math.min(MAX_GROUPS, evaluation.groups().size()), evaluation.groups().size())
        .clear();
    TableBuilder<Map.Entry<String, Fields>> table =
        new TableBuilder<>(lines).text("group", Map.Entry::getKey);
    lines
        .get(0)
        .getValue()
        .headings()
        .forEach(
            heading ->
                table.number(
                    Phrases.label(heading),
                    line ->
                        heading.name().equals(BuiltinValue.COUNT.label())
                            ? Phrases.datum(line.getValue().get(heading.name()))
                            : Phrases.fixed(line.getValue().get(heading.name()).number(), 3)));
    return table.build(
        "Observed over predicted"
            + (evaluation.groups().size() > MAX_GROUPS
                ? ", in the first " + MAX_GROUPS + " groups"
                : ""));
  }

  /** A group's value of one key, or its bin. */
  public static String key(TaskResult.GroupKey key) {
    String name = Phrases.label(key.heading());
    if (!(key.value() instanceof Datum.Absent)) {
      return key.value() instanceof Datum.Text text
          ? text.value()
          : name + " = " + Phrases.datum(key.value());
    }
    return key.upper().isEmpty()
        ? name + " ≥ " + Phrases.number(key.lower())
        : (key.lower().isPresent() ? Phrases.number(key.lower()) + " ≤ " : "")
            + name
            + " < "
            + Phrases.number(key.upper());
  }
}
