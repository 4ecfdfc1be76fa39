package org.calib.engine.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.calib.dsl.internal.ast.Expect;
import org.calib.dsl.internal.ast.Show;
import org.calib.dsl.internal.ast.Statement;
import org.calib.dsl.internal.ast.Symbol;
import org.calib.dsl.internal.ast.Task;
import org.calib.dsl.internal.builtins.Pooling;
import org.calib.dsl.internal.model.Ast;
import org.calib.dsl.internal.model.Dependencies;
import org.calib.dsl.internal.model.TaskKind;
import org.calib.dsl.internal.source.Code;
import org.calib.dsl.internal.source.Diagnostic;
import org.calib.dsl.internal.source.Places;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.lowering.Bindings;
import org.calib.engine.internal.lowering.Context;
import org.calib.engine.internal.lowering.Environment;
import org.calib.engine.internal.lowering.InputsReader;
import org.calib.engine.internal.lowering.Lowering;
import org.calib.engine.internal.lowering.TaskCompiler;
import org.calib.engine.internal.lowering.TaskResults;
import org.calib.engine.internal.program.CalibrationPlan;
import org.calib.engine.internal.program.EvaluationPlan;
import org.calib.engine.internal.program.Job;
import org.calib.engine.internal.result.CaseResult;
import org.calib.engine.internal.result.Datum;
import org.calib.engine.internal.result.Fields;
import org.calib.engine.internal.result.Heading;
import org.calib.engine.internal.result.Sweep;
import org.calib.engine.internal.result.TaskInfo;
import org.calib.engine.internal.result.TaskResult;
import org.calib.engine.internal.solve.CalibrationRun;
import org.calib.engine.internal.solve.EvaluationRun;
import org.calib.engine.internal.solve.Notices;
import org.calib.engine.internal.solve.Pass;

/**
 * Runs one case: its tasks, in the order that their results require, then its shows and
 * expectations.
 */
final class CaseRun implements TaskResults {
  private final Context context;
  private final Environment environment;
  private final boolean profiles;
  private final Map<Task, Finished> finished = new HashMap<>();
  private final List<Task> running = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  CaseRun(Context context, Bindings bindings, boolean profiles) {
    this.profiles = profiles;
    this.context = context;
    environment = Environment.of(context, this, bindings);
  }

  List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  CaseResult run(String name, String description, List<Expect> expectations) {
    List<Statement> declarations = context.model().model().getDeclarations();
    List<TaskResult> tasks =
        Ast.only(Task.class, declarations).stream().map(task -> finish(task).result()).toList();
    Lowering lowering = new Lowering(environment);
    Fields shown = shown(lowering, Ast.only(Show.class, declarations));
    List<CaseResult.Expectation> judged =
        expectations.stream()
            .map(expect -> new ExpectationJudge(lowering, expect).judge(this::report))
            .toList();
    InputsReader reader = new InputsReader(environment);
    return new CaseResult(
        name, description, reader.settings(), reader.inputs(), shown, judged, tasks);
  }

  private Fields shown(Lowering lowering, List<Show> shows) {
    try {
      return lowering
          .readout(shows.stream().map(lowering::field).toList())
          .read(new double[0], fault -> report(fault.diagnostic()));
    } catch (Fault fault) {
      report(fault.diagnostic());
      return Fields.NONE;
    }
  }

  /** A result that is missing because of an error that has been told needs no second message. */
  private void report(Diagnostic diagnostic) {
    boolean follows =
        diagnostic.code().equals(Code.MISSING_RESULT.label())
            && diagnostic.message().endsWith("could not give one.")
            && diagnostics.stream()
                .anyMatch(
                    known ->
                        known.isError() && !known.code().equals(Code.EXPECTATION_FAILED.label()));
    if (!follows && !diagnostics.contains(diagnostic)) {
      diagnostics.add(diagnostic);
    }
  }

  @Override
  public OptionalDouble of(Task task, Symbol member, Map<String, Datum> group, Pooling pooling) {
    return finish(task).overall(member, group, pooling);
  }

  @Override
  public Map<Object, OptionalDouble> bySituation(Task task, Symbol member) {
    return finish(task).bySituation(member);
  }

  private Finished finish(Task task) {
    Finished done = finished.get(task);
    if (done != null) {
      return done;
    }
    if (running.contains(task)) {
      List<Task> cycle =
          Stream.concat(
                  running.subList(running.indexOf(task), running.size()).stream(), Stream.of(task))
              .toList();
      throw new Fault(
          Code.CYCLE,
          Places.nameOf(task),
          "With the bindings in force here, "
              + Dependencies.describe(cycle)
              + " Set its results in a later task instead.");
    }
    running.add(task);
    Notices notices = new Notices(task.getName());
    try {
      done =
          context.workers().monitor() instanceof TaskBudget budget
              ? budget
                  .spendOn(task, context.workers(), () -> execute(task, notices))
                  .orElseGet(() -> unfinished(task, TaskBudget.EXCEEDED))
              : execute(task, notices);
    } catch (Fault fault) {
      notices.add(fault.diagnostic());
      done = unfinished(task, fault.diagnostic().code());
    }
    running.remove(task);
    if (!done.result().sweep().status().equals(TaskBudget.EXCEEDED)) {
      notices.all().forEach(this::report);
    }
    finished.put(task, done);
    return done;
  }

  private Finished execute(Task task, Notices notices) {
    TaskCompiler compiler = new TaskCompiler(task, environment);
    if (TaskKind.of(task) == TaskKind.CALIBRATION) {
      CalibrationPlan plan = compiler.calibration();
      return new Finished(
          new CalibrationRun(plan, context.workers(), notices, profiles).run(),
          plan.jobs(),
          Optional.empty());
    } else if (TaskKind.of(task) == TaskKind.EVALUATION) {
      EvaluationPlan plan = compiler.evaluation();
      EvaluationRun run = new EvaluationRun(plan, context.workers(), notices);
      return new Finished(run.result(), plan.jobs(), Optional.of(run));
    }
    List<Job> jobs = compiler.jobs();
    return new Finished(
        new TaskResult.Plain(
            TaskCompiler.describe(task, jobs),
            Pass.run(task.getName(), jobs, context.workers(), notices)),
        jobs,
        Optional.empty());
  }

  private static Finished unfinished(Task task, String status) {
    return new Finished(failed(task, status), List.of(), Optional.empty());
  }

  /** The result of a task that could not be compiled, or took too long. */
  private static TaskResult failed(Task task, String status) {
    TaskInfo info = TaskCompiler.describe(task, List.of());
    Sweep none = Sweep.failed(status);
    OptionalDouble absent = OptionalDouble.empty();
    return switch (info.kind()) {
      case ANALYSIS, TABLE -> new TaskResult.Plain(info, none);
      case CALIBRATION ->
          new TaskResult.Calibration(
              info, none, none, List.of(), absent, List.of(), absent, absent, absent, List.of());
      case EVALUATION ->
          new TaskResult.Evaluation(info, none, new Heading(""), List.of(), Map.of(), List.of());
    };
  }
}
