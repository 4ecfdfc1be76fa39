package org.calib.report.internal.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.calib.engine.internal.result.CaseResult;
import org.calib.engine.internal.result.Definition;
import org.calib.engine.internal.result.Formula;
import org.calib.engine.internal.result.RunResult;

/** The report's content: first the answer, then the basis, the details and the provenance. */
public final class ReportDocument {
  private final List<Part> parts = new ArrayList<>();

  private ReportDocument() {}

  public static List<Part> of(RunResult result) {
    ReportDocument document = new ReportDocument();
    document.paragraph(Part.Tone.PLAIN, result.description());
    new AnswerSection(document, result).write();
    new BasisSection(document, result).write();
    List<CaseResult> inFull =
        result.cases().size() > RunResult.CASES_IN_FULL
            ? result.cases().subList(0, 1)
            : result.cases();
    for (CaseResult each : inFull) {
      if (!each.tasks().isEmpty()) {
        document.title(2, result.cases().size() > 1 ? "Details of case " + each.name() : "Details");
        each.tasks().forEach(task -> new TaskSection(document, task).write());
      }
    }
    new ProvenanceSection(document, result).write();
    return document.parts;
  }

  void add(Part part) {
    boolean empty =
        (part instanceof Part.Table table && (table.rows().isEmpty() || table.columns().isEmpty()))
            || (part instanceof Part.Figures figures && figures.figures().isEmpty());
    if (!empty) {
      parts.add(part);
    }
  }

  void title(int level, String text) {
    add(new Part.Title(level, text));
  }

  void paragraph(Part.Tone tone, String text) {
    if (!text.isBlank()) {
      add(new Part.Paragraph(tone, text.strip()));
    }
  }

  void equations(Definition definition, UnaryOperator<Formula> rewrite) {
    for (Definition.Line line : definition.lines()) {
      add(
          new Part.Equation(
              definition.role() == Definition.Role.VALUE
                  ? ""
                  : line.label().isEmpty()
                      ? definition.name()
                      : definition.name() + ", " + line.label(),
              rewrite.apply(line.formula())));
    }
  }
}
