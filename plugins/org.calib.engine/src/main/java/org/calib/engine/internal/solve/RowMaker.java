package org.calib.engine.internal.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.calib.dsl.internal.diagnostic.Code;
import org.calib.dsl.internal.diagnostic.Diagnostic;
import org.calib.dsl.internal.diagnostic.Severity;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.graph.Kind;
import org.calib.engine.internal.program.CallPlan;
import org.calib.engine.internal.program.LimitProgram;
import org.calib.engine.internal.program.Program;
import org.calib.engine.internal.program.Unknown;
import org.calib.engine.internal.result.Datum;
import org.calib.engine.internal.result.Fields;
import org.calib.engine.internal.result.Heading;
import org.calib.engine.internal.result.Reliability;
import org.calib.engine.internal.result.SituationResult;
import org.calib.engine.internal.result.Status;
import org.calib.reliability.internal.distribution.DeclaredDistribution;
import org.calib.reliability.internal.form.Sensitivity;
import org.calib.reliability.internal.method.SelfCheck;
import org.calib.reliability.internal.outcome.DesignPoint;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.Influence;
import org.calib.reliability.internal.outcome.NoEstimate;
import org.calib.reliability.internal.outcome.Outcome;
import org.calib.reliability.internal.outcome.Remark;
import org.calib.reliability.internal.problem.LimitStateSystem;
import org.calib.reliability.internal.problem.ReliabilityProblem;

/** Turns a solved situation into its row of the results. */
final class RowMaker {
  /**
   * A row, and the diagnostics that go with it.
   *
   * @param inputs with what the analysis found
   * @param reference the value of the unknown that a later design is compared with
   */
  record Told(
      SituationResult result,
      List<Diagnostic> diagnostics,
      double[] inputs,
      OptionalDouble reference) {}

  private final Solution solution;
  private final Program program;
  private final List<Diagnostic> diagnostics = new ArrayList<>(0);

  private RowMaker(Solution solution) {
    this.solution = solution;
    program = solution.job().program();
  }

  /** The design is compared with the given value of the unknown, or else with its own baseline. */
  static Told of(Solution solution, OptionalDouble earlier) {
    return new RowMaker(solution).tell(earlier.isPresent() ? earlier : solution.baseline());
  }

  private Told tell(OptionalDouble baseline) {
    Optional<Fault> failure = solution.failure();
    failure.ifPresent(fault -> diagnostics.add(fault.diagnostic()));
    Consumer<Fault> firstFault =
        fault -> {
          if (diagnostics.isEmpty()) {
            diagnostics.add(fault.diagnostic());
          }
        };
    double[] inputs = solution.inputsAfterAnalysis();
    // A missing cell of a data file is no fault until a result needs it.
    Fields params =
        program
            .params()
            .read(
                inputs,
                fault -> {
                  if (fault.diagnostic().code() != Code.INVALID_DATA) {
                    firstFault.accept(fault);
                  }
                });
    Fields values = program.columns().read(inputs, firstFault);
    Status status = diagnostics.isEmpty() ? Status.OK : Status.of(diagnostics.get(0));
    Assessed assessed = solution.assessed();
    Optional<Reliability> reliability =
        assessed == null
            ? Optional.empty()
            : solution.estimate().map(estimate -> reliability(assessed, estimate));
    double design =
        program.sizing().solved().map(unknown -> inputs[unknown.slot()]).orElse(Double.NaN);
    SituationResult result =
        new SituationResult(
            params,
            solution.job().weight(),
            status,
            program.assessment().map(Program.Assessment::name).orElse(""),
            solution.governingCheck(),
            Datum.finite(design / baseline.orElse(Double.NaN) - 1),
            reliability,
            assessed == null
                ? Optional.empty()
                : Optional.ofNullable(assessed.outcome().interval()),
            assessed == null ? 0 : assessed.outcomes().stream().mapToLong(Outcome::calls).sum(),
            values,
            program.plots().isEmpty()
                ? List.of()
                : program.plots().stream().map(plot -> plot.read(inputs)).toList());
    return new Told(
        result, diagnostics, inputs, baseline.isPresent() ? baseline : Datum.finite(design));
  }

  private Reliability reliability(Assessed assessed, Estimate estimate) {
    (program.usesDesignPoint() ? SelfCheck.warningOfOtherPoints(estimate) : estimate)
        .remarks()
        .forEach(remark -> diagnostics.add(warning(assessed, remark)));
    for (Assessed part : solution.read()) {
      ((Estimate) part.outcome())
          .remarks()
          .forEach(
              remark ->
                  diagnostics.add(
                      warning(
                          assessed,
                          new Remark(remark.kind(), "For beta_of: " + remark.message()))));
    }
    diagnostics.addAll(TailCheck.of(solution.solver().assessment().limit(), assessed, estimate));
    List<String> parts = solution.solver().assessment().limit().partNames();
    ReliabilityProblem problem = assessed.problem();
    List<Reliability.Part> components =
        parts.size() > 1
            ? weakest(assessed, parts)
            : problem.system() instanceof LimitStateSystem.Group system
                ? system.components().stream()
                    .map(
                        component ->
                            part(
                                component.name(),
                                solution.solver().solver().solve(problem.about(component)),
                                Fields.NONE))
                    .toList()
                : List.of();
    List<Reliability.Point> points =
        estimate.designPoints().size() < 2
            ? List.of()
            : estimate.designPoints().stream()
                .limit(16)
                .map(point -> point(assessed, point))
                .toList();
    LifeRow life = new LifeRow(solution, assessed, estimate);
    return new Reliability(
        estimate.beta(),
        estimate.pf(),
        estimate.basis(),
        variables(assessed, estimate),
        estimate.alternatives(),
        points,
        components,
        parts.get(assessed.loading().part()),
        combinations(assessed),
        life.timecourse(),
        life.updating(remark -> diagnostics.add(warning(assessed, remark))));
  }

  /** Each part's own β, in the order written. */
  private List<Reliability.Part> weakest(Assessed assessed, List<String> names) {
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                part(
                    names.get(i),
                    assessed.among(loading -> loading.part() == i).orElseThrow().outcome(),
                    solved(names.get(i))))
        .toList();
  }

  private Diagnostic warning(Assessed assessed, Remark remark) {
    Program.Assessment assessment = solution.solver().assessment();
    Optional<Diagnostic> cause =
        remark.point().isEmpty()
            ? Optional.empty()
            : assessment
                .limit()
                .faultAt(
                    assessed.posed(),
                    remark.point().stream().mapToDouble(Double::doubleValue).toArray())
                .map(Fault::diagnostic);
    return new Diagnostic(
        Severity.WARNING,
        Code.of(remark.kind()),
        advice(remark.message())
            + cause.map(first -> " In the first of them: " + first.message()).orElse(""),
        cause.map(Diagnostic::span).orElse(assessment.method().span()));
  }

  /** The methods do not know that a limit calls a program, with which 'auto' is refused. */
  private String advice(String message) {
    return CallPlan.learnsLimit(solution.solver().assessment())
        ? message.replace("'method auto'", "'method surrogate'")
        : message;
  }

  private List<Reliability.Variable> variables(Assessed assessed, Estimate estimate) {
    ReliabilityProblem problem = assessed.problem();
    List<Influence> influences = estimate.influences(problem);
    // One design point speaks for β only if it is the one that β was found from, or the only one.
    boolean single =
        estimate.designPoints().size() == 1
            || (!estimate.designPoints().isEmpty()
                && solution.solver().solver().kind().approximates()
                && problem.system() instanceof LimitStateSystem.Component);
    List<Sensitivity> sensitivities =
        single
            ? Sensitivity.at(
                problem, estimate.designPoints().get(0), assessed.loading().distributions())
            : List.of();
    List<Reliability.Variable> variables = new ArrayList<>(influences.size());
    LimitProgram limit = solution.solver().assessment().limit();
    double[] drawn = influences.stream().mapToDouble(Influence::designValue).toArray();
    for (int i = 0; i < influences.size(); i++) {
      Optional<DeclaredDistribution> distribution = assessed.posed().instance().lawOf(i);
      if (distribution.isPresent()
          && limit.variable(i).role() != Kind.Variable.Role.TIME
          && Double.isFinite(drawn[i] + influences.get(i).alpha())) {
        // The distribution of a variable with random arguments is that of the standard one behind
        // it.
        boolean own = !limit.isConditional(i);
        variables.add(
            new Reliability.Variable(
                limit.headings().get(i),
                new Influence(influences.get(i).alpha(), limit.valueOf(assessed.posed(), i, drawn)),
                own ? distribution.get().nominal() : Double.NaN,
                own && !sensitivities.isEmpty()
                    ? sensitivities.get(i)
                    : new Sensitivity(OptionalDouble.empty(), OptionalDouble.empty()),
                limit.isCompanion(assessed.posed(), assessed.loading(), i)));
      }
    }
    return variables;
  }

  private Reliability.Point point(Assessed assessed, DesignPoint point) {
    double[] x = assessed.problem().open().physical(point.position());
    Map<Heading, Datum> values = new LinkedHashMap<>();
    for (int i = 0; i < x.length; i++) {
      if (assessed.posed().instance().lawOf(i).isPresent()) {
        Heading heading = solution.solver().assessment().limit().headings().get(i);
        values.put(
            heading,
            Datum.of(
                Datum.finite(
                    heading.shown(
                        solution.solver().assessment().limit().valueOf(assessed.posed(), i, x)))));
      }
    }
    return new Reliability.Point(point.beta(), Fields.of(values));
  }

  private List<Reliability.Part> combinations(Assessed assessed) {
    List<Reliability.Part> parts = new ArrayList<>(0);
    List<LimitProgram.Loading> loadings = assessed.posed().loadings();
    for (int i = 0;
        loadings.size() > solution.solver().assessment().limit().partNames().size()
            && i < loadings.size();
        i++) {
      parts.add(
          i == assessed.governing() ? 0 : i,
          part(loadings.get(i).name(), assessed.outcomes().get(i), solved(loadings.get(i).name())));
    }
    return parts;
  }

  /** The value of the unknown at which one loading alone meets the target. */
  private Fields solved(String loading) {
    return solution
        .sizedAlone()
        .getOrDefault(loading, Optional.empty())
        .map(
            alone -> {
              Unknown unknown = solution.solver().unknown();
              return Fields.of(
                  Map.of(
                      unknown.heading(),
                      new Datum.Real(unknown.heading().shown(alone.inputs()[unknown.slot()]))));
            })
        .orElse(Fields.NONE);
  }

  private static Reliability.Part part(String name, Outcome outcome, Fields solved) {
    return outcome instanceof Estimate estimate
        ? new Reliability.Part(
            name,
            Status.OK,
            OptionalDouble.of(estimate.beta()),
            OptionalDouble.of(estimate.pf()),
            solved)
        : new Reliability.Part(
            name,
            new Status.Failed(Code.of(((NoEstimate) outcome).cause())),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            solved);
  }
}
