package org.calib.engine.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.calib.dsl.internal.Language;
import org.calib.dsl.internal.ast.Task;
import org.calib.dsl.internal.diagnostic.Diagnostic;
import org.calib.dsl.internal.model.Ast;
import org.calib.dsl.internal.resource.CalibResource;
import org.calib.dsl.internal.validation.Checker;
import org.calib.engine.internal.lowering.Bindings;
import org.calib.engine.internal.lowering.Context;
import org.calib.engine.internal.lowering.Environment;
import org.calib.engine.internal.lowering.TaskCompiler;
import org.calib.engine.internal.lowering.TaskResults;
import org.calib.engine.internal.program.Job;
import org.calib.reliability.internal.numerics.Monitor;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.problem.Margin;
import org.calib.reliability.internal.problem.ReliabilityProblem;

/** Compiles a limit, as a task would. */
public final class Margins {
  private static final String VARIABLES =
      "random x ~ normal(mean = 0, std = 1) random y ~ normal(mean = 0, std = 1) limit g: ";

  private Margins() {}

  /** A formula in x and y. */
  static Margin of(String formula) {
    return problem(VARIABLES + formula + " >= 0 * x * y").system().open();
  }

  /** The same for a formula that uses both, with nothing added that hides a trend. */
  static Margin ofBoth(String formula) {
    return problem(VARIABLES + formula + " >= 0").system().open();
  }

  /** The problem that the limit g of a model poses. */
  public static ReliabilityProblem problem(String text) {
    CalibResource model =
        Language.files().load(Path.of("test.calib"), text + " analysis t of g { }");
    assertThat(Checker.check(model)).noneMatch(Diagnostic::isError);
    try (Workers workers = new Workers(1, Monitor.NONE)) {
      Task task = Ast.only(Task.class, model.model().getDeclarations()).get(0);
      Job<?> job =
          new TaskCompiler(
                  task,
                  Environment.of(new Context(model, workers), TaskResults.NONE, Bindings.NONE))
              .sweep()
              .jobs()
              .get(0);
      return job.program()
          .assessment()
          .orElseThrow()
          .limit()
          .pose(job.inputs(), new Streams(1), Monitor.NONE)
          .loadings()
          .get(0)
          .problem();
    }
  }
}
