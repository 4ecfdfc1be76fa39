package org.calib.report.internal.document;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.calib.dsl.internal.builtins.BuiltinValue;
import org.calib.dsl.internal.source.Diagnostic;
import org.calib.dsl.internal.source.Severity;
import org.calib.engine.internal.result.CaseResult;
import org.calib.engine.internal.result.Datum;
import org.calib.engine.internal.result.Definition;
import org.calib.engine.internal.result.RunResult;
import org.calib.engine.internal.result.Summary;
import org.calib.engine.internal.result.TaskResult;
import org.calib.reliability.internal.numerics.Decimals;

/** What the run found, and whether anything speaks against it. */
record AnswerSection(ReportDocument document, RunResult result) {
  private static final int MAX_MESSAGES = 30;

  void write() {
    verdict();
    CaseResult first = result.cases().get(0);
    document.title(
        2,
        result.cases().size() > 1 || !first.name().equals(BuiltinValue.BASE.label())
            ? "Result of case " + first.name()
            : "Result");
    document.paragraph(
        Part.Tone.NOTE,
        first.settings().isEmpty() ? "" : "With " + Phrases.settings(first.settings()) + ".");
    for (TaskResult task : first.tasks()) {
      if (task instanceof TaskResult.Calibration calibration) {
        calibration(calibration);
      } else if (task instanceof TaskResult.Evaluation evaluation && evaluation.sweep().isOk()) {
        document.title(3, "Tests against the model: " + task.info().name());
        document.add(Tables.groups(evaluation));
      }
    }
    Tables.reliability(first.tasks())
        .ifPresent(
            table -> {
              document.add(table);
              document.paragraph(
                  Part.Tone.NOTE,
                  "β is the reliability index, and pf = Φ(−β) the probability of failure. Means and"
                      + " the standard deviation (std) are weighted over the design situations."
                      + (table.columns().stream()
                              .anyMatch(column -> column.title().equals("design"))
                          ? " “Design” is the mean change of the solved design."
                          : ""));
            });
    document.add(
        new TableBuilder<>(CaseComparison.figures(first, false).entrySet().stream().toList())
            .text("result", Map.Entry::getKey)
            .number("value", Map.Entry::getValue)
            .build("Further results, as means over their situations"));
    if (result.cases().size() > 1) {
      new CaseComparison(document, result.cases()).write();
    }
    messages();
  }

  private void verdict() {
    List<CaseResult.Expectation> all =
        result.cases().stream().flatMap(each -> each.expectations().stream()).toList();
    long warnings =
        result.diagnostics().stream().filter(each -> each.severity() == Severity.WARNING).count();
    String text =
        (result.status() == RunResult.Status.INCOMPLETE
                ? "Some results could not be computed; they are shown as “–”. "
                : "")
            + (all.isEmpty() ? "" : Phrases.expectations(all) + " ")
            + (warnings == 0
                ? ""
                : "Read the "
                    + (warnings == 1 ? "warning" : warnings + " warnings")
                    + " below before using these results.");
    document.paragraph(
        result.status() != RunResult.Status.OK
            ? Part.Tone.BAD
            : warnings > 0 ? Part.Tone.WARNING : Part.Tone.GOOD,
        text);
  }

  private void calibration(TaskResult.Calibration calibration) {
    document.title(3, "Proposed factors: " + calibration.info().name());
    document.paragraph(Part.Tone.PLAIN, calibration.info().description());
    Part.Table factors = Tables.factors(calibration);
    document.add(new Part.Table("", factors.columns(), factors.rows()));
    if (!calibration.sweep().isOk()) {
      return;
    }
    Map<String, String> numbers = fixedFactors();
    calibration
        .factors()
        .forEach(
            factor ->
                numbers.put(
                    factor.heading().name(),
                    (factor.spec().step() > 0
                            ? Phrases.number(factor.value())
                            : Tables.factor(factor.value()))
                        + factor.heading().suffix().replace(' ', '\u00A0')));
    List<Definition> formats =
        result.definitions().stream()
            .filter(
                each ->
                    each.role() == Definition.Role.FORMAT
                        && calibration.info().formats().contains(each.name()))
            .toList();
    document.paragraph(
        Part.Tone.PLAIN, formats.isEmpty() ? "" : "With these factors, the design check reads:");
    Substitution substitution = new Substitution(numbers);
    substitution
        .withWhatTheyUse(formats, result.definitions())
        .forEach(definition -> document.equations(definition, substitution::apply));
    calibration
        .before()
        .summary()
        .ifPresent(
            before ->
                document.paragraph(
                    Part.Tone.PLAIN,
                    "Against a "
                        + (calibration.targets().stream().distinct().count() > 1 ? "mean " : "")
                        + "target of β = "
                        + Phrases.fixed(calibration.target(), 2)
                        + ", the present factors give "
                        + spread(before)
                        + "; the proposed ones give "
                        + spread(calibration.sweep().summary().orElseThrow())
                        + "."));
  }

  /** The factors that have one value in every task. */
  private Map<String, String> fixedFactors() {
    CaseResult first = result.cases().get(0);
    Map<String, String> numbers = new HashMap<>();
    first.inputs().parameters().stream()
        .filter(each -> each.factor() && !each.varies() && each.value() instanceof Datum.Real)
        .forEach(
            each ->
                numbers.put(
                    each.heading().name(),
                    Phrases.quantity(each.heading(), each.value()).replace(' ', '\u00A0')));
    for (TaskResult task : first.tasks()) {
      if (task instanceof TaskResult.Calibration other) {
        other.factors().forEach(factor -> numbers.remove(factor.heading().name()));
      }
    }
    return numbers;
  }

  private static String spread(Summary summary) {
    return summary.min() == summary.max()
        ? Decimals.fixed(summary.beta(), 2)
        : "a mean of "
            + Decimals.fixed(summary.beta(), 2)
            + ", from "
            + Decimals.fixed(summary.min(), 2)
            + " to "
            + Decimals.fixed(summary.max(), 2);
  }

  private void messages() {
    List<Diagnostic> all =
        result.diagnostics().stream().sorted(Comparator.comparing(Diagnostic::severity)).toList();
    if (!all.isEmpty()) {
      document.title(
          3,
          all.get(0).isError()
              ? "Errors and warnings"
              : all.get(0).severity() == Severity.WARNING ? "Warnings" : "Notes");
    }
    for (Diagnostic each : all.subList(0, Math.min(all.size(), MAX_MESSAGES))) {
      String file =
          each.span().file().equals(result.sources().get(0))
              ? "line "
              : ProvenanceSection.nameOf(result, each.span().file()) + ", line ";
      Part.Tone tone =
          each.isError()
              ? Part.Tone.BAD
              : each.severity() == Severity.WARNING ? Part.Tone.WARNING : Part.Tone.NOTE;
      document.paragraph(
          tone, each.message() + " (" + file + each.span().line() + ", " + each.code() + ")");
    }
    document.paragraph(
        Part.Tone.NOTE,
        all.size() > MAX_MESSAGES ? "The JSON report has all " + all.size() + " messages." : "");
  }
}
