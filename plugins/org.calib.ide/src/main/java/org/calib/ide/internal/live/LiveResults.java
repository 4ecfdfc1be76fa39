package org.calib.ide.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.calib.dsl.internal.ast.Show;
import org.calib.dsl.internal.builtins.BuiltinValue;
import org.calib.dsl.internal.model.Ast;
import org.calib.dsl.internal.source.CalibResource;
import org.calib.dsl.internal.source.Code;
import org.calib.dsl.internal.source.Diagnostic;
import org.calib.dsl.internal.source.Places;
import org.calib.dsl.internal.source.Severity;
import org.calib.dsl.internal.source.Span;
import org.calib.dsl.internal.source.Spelling;
import org.calib.engine.internal.result.CaseResult;
import org.calib.engine.internal.result.Datum;
import org.calib.engine.internal.result.Heading;
import org.calib.engine.internal.result.RunResult;
import org.calib.engine.internal.result.Sweep;
import org.calib.engine.internal.result.TaskResult;
import org.calib.engine.internal.run.TaskBudget;
import org.calib.ide.internal.workspace.Positions;
import org.calib.ide.internal.workspace.Problems;
import org.calib.reliability.internal.numerics.Decimals;
import org.calib.report.internal.document.Phrases;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/**
 * What a run shows in the editor.
 *
 * @param hints results, at the ends of the lines of tasks, shows and expectations
 * @param lenses an offer to run each task that was too long
 */
public record LiveResults(
    List<InlayHint> hints, List<CodeLens> lenses, List<org.eclipse.lsp4j.Diagnostic> diagnostics) {
  public static final LiveResults NONE = new LiveResults(List.of(), List.of(), List.of());
  private static final int MAX_VALUES = 6;

  public static LiveResults of(CalibResource model, RunResult run, Command runIt) {
    List<TaskResult> left =
        run.cases().stream()
            .flatMap(each -> each.tasks().stream())
            .filter(task -> task.sweep().status().equals(TaskBudget.EXCEEDED))
            .toList();
    List<Diagnostic> diagnostics =
        run.diagnostics().stream()
            .filter(each -> left.isEmpty() || !each.code().equals(Code.MISSING_RESULT.label()))
            .toList();
    List<InlayHint> hints = new ArrayList<>();
    for (CaseResult each : run.cases()) {
      boolean isBase = each.name().equals(BuiltinValue.BASE.label());
      if (isBase) {
        each.tasks()
            .forEach(
                task ->
                    hint(hints, task.info().place(), label(task, !left.isEmpty(), diagnostics)));
        Ast.only(Show.class, model.model().getDeclarations())
            .forEach(
                show ->
                    each.values()
                        .forEach(
                            (heading, value) -> {
                              if (heading.name().equals(show.getName())
                                  && !(value instanceof Datum.Absent)) {
                                hint(
                                    hints,
                                    Places.of(show),
                                    heading.name() + " = " + Phrases.quantity(heading, value));
                              }
                            }));
      }
      each.expectations()
          .forEach(
              expectation ->
                  hint(
                      hints,
                      expectation.place(),
                      label(expectation, !left.isEmpty(), diagnostics)));
    }
    return new LiveResults(
        List.copyOf(hints),
        left.stream()
            .map(task -> task.info().place())
            .distinct()
            .map(place -> new CodeLens(Positions.of(place), runIt, null))
            .toList(),
        Problems.of(model, diagnostics));
  }

  /** For a model of which nothing at all could be computed in time. */
  public static LiveResults tooLong(
      CalibResource model, List<Diagnostic> diagnostics, Command runIt) {
    return new LiveResults(
        List.of(),
        List.of(new CodeLens(Positions.of(model.source().start()), runIt, null)),
        Problems.of(model, diagnostics));
  }

  private static void hint(List<InlayHint> hints, Span place, String label) {
    if (!label.isEmpty()) {
      InlayHint hint =
          new InlayHint(
              Positions.of(place.file(), Positions.endOfLine(place.file(), place.offset())),
              Either.forLeft(label));
      hint.setPaddingLeft(true);
      hints.add(hint);
    }
  }

  private static String label(
      CaseResult.Expectation expectation, boolean partial, List<Diagnostic> diagnostics) {
    Span place = expectation.place();
    boolean judged =
        expectation.holds()
            || diagnostics.stream()
                .anyMatch(
                    each ->
                        each.code().equals(Code.EXPECTATION_FAILED.label())
                            && each.span().offset() >= place.offset()
                            && each.span().offset() < place.end());
    if (!judged && partial) {
      return "";
    }
    return (expectation.holds() ? "✓ pass" : "✗ fail")
        + (expectation.found().isEmpty() ? "" : ": " + expectation.found());
  }

  private static String label(TaskResult task, boolean partial, List<Diagnostic> diagnostics) {
    Sweep sweep = task.sweep();
    if (!sweep.isOk()) {
      boolean waits =
          sweep.status().equals(TaskBudget.EXCEEDED)
              || (partial && sweep.status().equals(Code.MISSING_RESULT.label()));
      return waits ? "" : "no result: " + sweep.status().replace('-', ' ');
    }
    List<String> parts = new ArrayList<>();
    BiConsumer<Heading, Datum> add =
        (heading, value) -> {
          if (!(value instanceof Datum.Absent)) {
            parts.add(heading.name() + " = " + Phrases.quantity(heading, value));
          }
        };
    boolean several = sweep.situations().size() > 1;
    if (task instanceof TaskResult.Calibration calibration) {
      calibration
          .factors()
          .forEach(
              factor ->
                  add.accept(factor.heading(), Datum.of(factor.heading().shown(factor.value()))));
    } else if (task instanceof TaskResult.Evaluation evaluation) {
      evaluation.pooled().values().stream().findFirst().ifPresent(fields -> fields.forEach(add));
    }
    sweep
        .summary()
        .ifPresent(
            beta ->
                parts.add(
                    (several ? "mean β = " : "β = ")
                        + Decimals.fixed(beta.beta(), 2)
                        + (several
                            ? " ("
                                + Decimals.fixed(beta.min(), 2)
                                + " to "
                                + Decimals.fixed(beta.max(), 2)
                                + ")"
                            : "")));
    if (!several) {
      sweep.solved().forEach(add);
      sweep.values().forEach(add);
    } else if (parts.isEmpty()) {
      parts.add(Spelling.count(sweep.situations().size(), "situation"));
    }
    return parts.stream().limit(MAX_VALUES).collect(Collectors.joining(", "))
        + (isDoubted(task, diagnostics) ? "  ⚠ see the warnings" : "");
  }

  /** A number that comes with a warning must not be shown without one. */
  private static boolean isDoubted(TaskResult task, List<Diagnostic> diagnostics) {
    List<String> names = new ArrayList<>(List.of(task.info().name()));
    if (task instanceof TaskResult.Calibration calibration) {
      calibration.factors().forEach(factor -> names.add(factor.heading().name()));
    }
    return diagnostics.stream()
        .filter(
            each -> each.severity() == Severity.WARNING && !each.code().equals(Code.UNUSED.label()))
        .anyMatch(
            each ->
                each.span().equals(task.info().place())
                    || names.stream().anyMatch(name -> each.message().contains("'" + name + "'")));
  }
}
