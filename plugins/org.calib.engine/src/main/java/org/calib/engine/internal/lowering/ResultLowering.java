package org.calib.engine.internal.lowering;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.calib.dsl.internal.ast.Argument;
import org.calib.dsl.internal.ast.Expr;
import org.calib.dsl.internal.ast.Formal;
import org.calib.dsl.internal.ast.ResultRef;
import org.calib.dsl.internal.ast.Show;
import org.calib.dsl.internal.ast.Task;
import org.calib.dsl.internal.builtins.BuiltinValue;
import org.calib.dsl.internal.builtins.Builtins;
import org.calib.dsl.internal.builtins.Pooling;
import org.calib.dsl.internal.builtins.TaskKind;
import org.calib.dsl.internal.diagnostic.Code;
import org.calib.dsl.internal.diagnostic.Diagnostic;
import org.calib.dsl.internal.model.ResultUse;
import org.calib.dsl.internal.resource.Places;
import org.calib.dsl.internal.text.Span;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.graph.Graph;
import org.calib.engine.internal.graph.Kind;
import org.calib.engine.internal.graph.Node;
import org.calib.engine.internal.graph.Value;
import org.calib.engine.internal.program.GroupFormulas;
import org.calib.engine.internal.program.Slot;
import org.calib.engine.internal.result.Answer;
import org.calib.engine.internal.result.Datum;
import org.calib.engine.internal.result.Question;
import org.calib.engine.internal.result.Reliability;
import org.calib.engine.internal.result.SituationResult;
import org.calib.engine.internal.result.Sweep;
import org.calib.engine.internal.result.Timecourse;
import org.calib.reliability.internal.numerics.StandardNormal;
import org.calib.reliability.internal.outcome.History;

/** Lowers the uses of a task's results. */
final class ResultLowering {
  private final Lowering lowering;
  private final Environment environment;
  private final Graph graph;
  private final Map<Slot, ResultRef> borrowed = new HashMap<>();

  private final Map<Node, Question> asked = new HashMap<>();

  ResultLowering(Lowering lowering, Environment environment, Graph graph) {
    this.lowering = lowering;
    this.environment = environment;
    this.graph = graph;
  }

  Map<Slot, ResultRef> borrowed() {
    return borrowed;
  }

  /** What the 'result' clauses ask of each group, by the nodes that stand for the answers. */
  Map<Node, Question> asked() {
    return asked;
  }

  Value of(ResultRef result, Map<Formal, Value> formals, Span span) {
    ResultUse use = ResultUse.of(result).orElseThrow();
    if (!result.getSelectors().isEmpty() && TaskKind.of(use.task()).assessesReliability()) {
      return Value.number(onCurve(use, formals, span));
    }
    boolean answered =
        use.isOfFit()
            ? !(use.member() instanceof Show)
            : use.builtin().filter(BuiltinValue::takesArgument).isPresent();
    if (!answered) {
      return Value.number(number(result, question(use, formals), span));
    }
    Answer answer = environment.results().of(use.task()).result().answer(question(use, formals));
    answer.doubts().forEach(doubt -> doubt(span, doubt));
    return valueOf(use, GroupFormulas.nodeOf(graph, answer, span));
  }

  void doubt(Span use, String doubt) {
    environment
        .results()
        .warn(Code.DOUBTFUL_FIT.warning(use, "'" + use.compactText() + "' is doubtful. " + doubt));
  }

  /** A result that is named in one of the task's own 'result' clauses. */
  Value own(Expr expr, Map<Formal, Value> formals, Span span) {
    ResultUse use = ResultUse.of(expr).orElseThrow();
    Question question = question(use, formals);
    Node node =
        GroupFormulas.nodeOf(
            graph,
            new Answer.None("It differs from group to group, so it cannot choose another result."),
            span);
    asked.put(node, question);
    return valueOf(use, node);
  }

  /** The weighted mean over the situations of β or pf at one time. */
  private Node onCurve(ResultUse use, Map<Formal, Value> formals, Span span) {
    Argument selector = use.arguments().get(0);
    double time =
        lowering
            .known(lowering.value(selector.getValue(), formals), Places.of(selector))
            .number()
            .orElseThrow();
    Sweep sweep = environment.results().of(use.task()).result().sweep();
    String name = "'" + span.compactText() + "' has no value";
    if (!sweep.isOk()) {
      return missing(
          Code.MISSING_RESULT
              .error(span, name + ", since '" + use.task().getName() + "' could not give one.")
              .from(Diagnostic.Origin.IN_FAILED_TASK));
    }
    double mean = 0;
    for (SituationResult row : sweep.situations()) {
      Optional<History.Step> step =
          row.reliability().flatMap(Reliability::timecourse).flatMap(course -> course.ending(time));
      OptionalDouble beta =
          step.map(found -> selector.getLabel().equals("until") ? found.cumulative() : found.own())
              .orElse(OptionalDouble.empty());
      if (beta.isEmpty()) {
        return missing(
            Code.MISSING_RESULT.error(
                span,
                name
                    + (step.isEmpty()
                        ? ": no step of the period ends at "
                            + Timecourse.YEARS.quote(time)
                            + ". Steps last a year, or as long as 'per' says."
                        : ": the span has not started by then, or failure is too rare there to be"
                            + " found surely.")));
      }
      mean +=
          row.weight()
              * (Builtins.is(use.member(), BuiltinValue.PF)
                  ? StandardNormal.cdf(-beta.getAsDouble())
                  : beta.getAsDouble());
    }
    return graph.constant(mean, span);
  }

  private Node missing(Diagnostic reason) {
    return graph.node(new Kind.Missing(reason), List.of(), reason.span());
  }

  private static Value valueOf(ResultUse use, Node node) {
    return new Value.Scalar(
        use.builtin().filter(BuiltinValue::isDistribution).isPresent()
            ? Value.Sort.LAW
            : Value.Sort.NUMBER,
        node);
  }

  private Question question(ResultUse use, Map<Formal, Value> formals) {
    Map<String, Datum> group = new HashMap<>();
    Map<ResultUse.Role, String> texts = new EnumMap<>(ResultUse.Role.class);
    OptionalDouble p = OptionalDouble.empty();
    for (Argument argument : use.arguments()) {
      Datum value =
          lowering.known(lowering.value(argument.getValue(), formals), Places.of(argument));
      if (use.roleOf(argument) == ResultUse.Role.GROUP) {
        group.put(argument.getLabel(), value);
      } else if (value instanceof Datum.Text text) {
        texts.put(use.roleOf(argument), text.value());
      } else {
        p =
            OptionalDouble.of(
                Fault.unlessProbability(value.number().orElseThrow(), Places.of(argument)));
      }
    }
    return new Question(
        use.member().getName(),
        group,
        Pooling.named(texts.getOrDefault(ResultUse.Role.POOL, "")).orElse(Pooling.SPECIMENS),
        texts.getOrDefault(ResultUse.Role.FAMILY, ""),
        p,
        texts.getOrDefault(ResultUse.Role.OF, ""));
  }

  private Node number(ResultRef result, Question question, Span span) {
    Task task = (Task) result.getTask();
    String name = "'" + span.compactText() + "' has no value";
    if (result.isPerSituation()) {
      Slot slot = new Slot.Borrowed(task.getName(), result.getMember().getName());
      borrowed.put(slot, result);
      return lowering.input(
          slot,
          name + ": '" + task.getName() + "' does not have this situation, or has no value in it.",
          span);
    }
    Map<String, Datum> group = question.group();
    OptionalDouble value =
        environment.results().of(task).result().value(question.name(), group, question.pooling());
    String why =
        group.isEmpty()
            ? ", since '" + task.getName() + "' could not give one."
            : ": that group has too few specimens, or none.";
    return value.isPresent()
        ? graph.constant(
            value.getAsDouble() * environment.context().heading(result.getMember()).factor(), span)
        : graph.node(
            new Kind.Missing(
                Code.MISSING_RESULT
                    .error(span, name + why)
                    .from(
                        group.isEmpty()
                            ? Diagnostic.Origin.IN_FAILED_TASK
                            : Diagnostic.Origin.HERE)),
            List.of(),
            span);
  }
}
