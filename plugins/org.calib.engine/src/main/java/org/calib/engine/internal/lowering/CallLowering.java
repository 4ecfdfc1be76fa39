package org.calib.engine.internal.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.calib.dsl.internal.ast.Call;
import org.calib.dsl.internal.ast.Def;
import org.calib.dsl.internal.ast.Expr;
import org.calib.dsl.internal.ast.Formal;
import org.calib.dsl.internal.ast.Parameter;
import org.calib.dsl.internal.ast.Ref;
import org.calib.dsl.internal.ast.TextLiteral;
import org.calib.dsl.internal.builtins.BuiltinFunction;
import org.calib.dsl.internal.builtins.Builtins;
import org.calib.dsl.internal.builtins.Operation;
import org.calib.dsl.internal.diagnostic.Code;
import org.calib.dsl.internal.model.Arguments;
import org.calib.dsl.internal.resource.CalibResource;
import org.calib.dsl.internal.resource.Places;
import org.calib.dsl.internal.resource.StandardLibrary;
import org.calib.dsl.internal.text.Limits;
import org.calib.dsl.internal.text.Span;
import org.calib.engine.internal.graph.Graph;
import org.calib.engine.internal.graph.Kind;
import org.calib.engine.internal.graph.Node;
import org.calib.engine.internal.graph.Value;

/** Lowers calls. A user's function is expanded in place, once for each list of arguments. */
final class CallLowering {
  private record Expansion(Def function, List<Object> arguments, boolean givenEvidence) {}

  private final Lowering lowering;
  private final Graph graph;
  private final StatisticLowering statistics;
  private final Map<Expansion, Value> expanded = new HashMap<>();
  private final AnalysisLowering analysis;

  CallLowering(Lowering lowering, Graph graph) {
    this.lowering = lowering;
    this.graph = graph;
    statistics = new StatisticLowering(graph, lowering::links, lowering::evidence);
    analysis = new AnalysisLowering(lowering, graph);
  }

  AnalysisLowering analysis() {
    return analysis;
  }

  Value call(Call call, Map<Formal, Value> formals) {
    Span span = Places.of(call);
    if (call.getFunction() instanceof Def function) {
      return expand(function, arguments(call, Arguments.namesOf(function), formals), span);
    }
    BuiltinFunction function = Builtins.function(call.getFunction()).orElseThrow();
    if (function instanceof BuiltinFunction.Scalar scalar) {
      return lowering
          .value(call.getArguments().get(0).getValue(), formals)
          .map(node -> graph.apply(scalar.operation(), node, span));
    }
    return function instanceof BuiltinFunction.Special special
        ? special(call, special, formals, span)
        : distribution(call, function, formals, span);
  }

  private Value special(
      Call call, BuiltinFunction.Special special, Map<Formal, Value> formals, Span span) {
    return switch (special) {
      case TRUNCATED, MAXIMUM, MINIMUM, DISCRETE, POISSON, MIXTURE ->
          distribution(call, special, formals, span);
      case UNDEFINED ->
          Value.number(
              graph.node(
                  new Kind.Missing(
                      Code.UNDEFINED_VALUE.error(
                          graph.placeOf(span),
                          ((TextLiteral) call.getArguments().get(0).getValue()).getValue())),
                  List.of(),
                  span));
      case MIN -> reduce(Operation.MIN, call, formals, span);
      case MAX -> reduce(Operation.MAX, call, formals, span);
      case SUM -> reduce(Operation.ADD, call, formals, span);
      case PRESENT ->
          lowering
              .parameters()
              .present((Parameter) ((Ref) call.getArguments().get(0).getValue()).getTarget(), span);
      case ROOT ->
          Value.number(
              new BinderLowering(lowering, call.getArguments().get(0), formals, span).root());
      case INTEGRAL ->
          Value.number(
              new BinderLowering(lowering, call.getArguments().get(0), formals, span).integral());
      case WEAKEST ->
          new Conditions(graph)
              .weakest(
                  call.getArguments().stream()
                      .map(part -> (Value.Condition) lowering.value(part.getValue(), formals))
                      .toList(),
                  span);
      case BETA_OF -> {
        Map<String, Expr> given = Arguments.of(call, special.parameters());
        Function<String, Optional<Value>> argument =
            name -> Optional.ofNullable(given.get(name)).map(expr -> lowering.value(expr, formals));
        yield Value.number(
            analysis.betaOf(
                argument.apply("part").map(Value.Condition.class::cast),
                argument.apply("leading").map(Value::node),
                span));
      }
      case INTERPOLATE -> {
        List<Value> table = arguments(call, special.parameters(), formals);
        String outside =
            Arguments.of(call, special.parameters()).get("outside") instanceof TextLiteral text
                ? text.getValue()
                : "";
        yield table
            .get(0)
            .map(
                x ->
                    new ListLowering(lowering, span)
                        .interpolate(x, table.get(1).nodes(), table.get(2).nodes(), outside));
      }
      default -> ofValues(special, arguments(call, special.parameters(), formals), span);
    };
  }

  /** In the order of the parameters; only the last may be left out. */
  private List<Value> arguments(Call call, List<String> parameters, Map<Formal, Value> formals) {
    Map<String, Expr> given = Arguments.of(call, parameters);
    return parameters.stream()
        .map(given::get)
        .filter(Objects::nonNull)
        .map(expr -> lowering.value(expr, formals))
        .toList();
  }

  private Value ofValues(BuiltinFunction.Special function, List<Value> arguments, Span span) {
    Value first = arguments.get(0);
    Optional<Value> second = arguments.stream().skip(1).findFirst();
    return switch (function) {
      case CLAMP ->
          lowering.combine(
              Operation.MIN,
              lowering.combine(Operation.MAX, first, arguments.get(1), span),
              arguments.get(2),
              span);
      case ROUND -> first.map(node -> rounded(node, span));
      case ATAN2, GAMMA_LOWER, GAMMA_UPPER ->
          lowering.combine(Operation.valueOf(function.name()), first, arguments.get(1), span);
      case LENGTH -> Value.number(graph.constant(((Value.Items) first).items().size(), span));
      case ITEM ->
          new ListLowering(lowering, span)
              .item(((Value.Items) first).items(), arguments.get(1).node());
      case PROBABILITY -> Value.number(statistics.probability((Value.Condition) first, span));
      case ALPHA, DESIGN_VALUE ->
          first.map(
              node ->
                  analysis.atDesignPoint(
                      node,
                      function == BuiltinFunction.Special.ALPHA,
                      second.map(Value::node),
                      span));
      default ->
          asVariable(first, span)
              .map(
                  node ->
                      function == BuiltinFunction.Special.MEAN && second.isPresent()
                          ? AverageLowering.of(
                              lowering,
                              whole -> statistics.of(function, whole, null, span),
                              statistics.notUpdated(node, "A mean with 'over'", span),
                              second.get().nodes(),
                              span)
                          : statistic(function, node, second, span));
    };
  }

  private Node statistic(
      BuiltinFunction.Special function, Node of, Optional<Value> second, Span span) {
    if (function == BuiltinFunction.Special.QUANTILE
        && of.kind() instanceof Kind.Variable
        && of.argument(0).kind() instanceof Kind.Known known
        && second.orElseThrow().node().kind() instanceof Kind.Constant p
        && p.value() > 0
        && p.value() < 1) {
      known
          .distribution()
          .doubtAt(known.distribution().marginal().quantile(p.value()))
          .ifPresent(doubt -> lowering.results().doubt(span, doubt));
    }
    return statistics.of(function, of, second.map(Value::node).orElse(null), span);
  }

  private Node rounded(Node x, Span span) {
    Node size =
        graph.apply(
            Operation.FLOOR,
            graph.apply(
                Operation.ADD,
                graph.apply(Operation.ABS, x, span),
                graph.constant(0.5, span),
                span),
            span);
    return graph.select(
        graph.apply(Operation.BEFORE_KNOT, x, graph.constant(0, span), span),
        graph.apply(Operation.NEGATE, size, span),
        size,
        span);
  }

  /** A statistic of a distribution is that of a variable which has it. */
  private Value asVariable(Value value, Span span) {
    return value instanceof Value.Scalar scalar && scalar.sort() == Value.Sort.LAW
        ? Value.number(
            new Variables(graph)
                .of(
                    new Kind.Variable(-2 - scalar.node().id(), "", Kind.Variable.Role.PLAIN),
                    List.of(scalar.node()),
                    span))
        : value;
  }

  private Value expand(Def function, List<Value> arguments, Span span) {
    Expansion key =
        new Expansion(
            function,
            arguments.stream().<Object>map(Value::nodes).toList(),
            !lowering.evidence().isEmpty());
    Value value = expanded.get(key);
    if (value == null) {
      Map<Formal, Value> formals = new HashMap<>();
      IntStream.range(0, arguments.size())
          .forEach(i -> formals.put(function.getFormals().get(i), arguments.get(i)));
      boolean library =
          CalibResource.of(function).source().name().startsWith(StandardLibrary.PREFIX);
      value =
          library
              ? graph.blaming(span, () -> lowering.value(function.getBody(), formals))
              : lowering.value(function.getBody(), formals);
      expanded.put(key, value);
      if (expanded.size() > Limits.OPERATIONS) {
        throw Graph.tooLarge(span);
      }
    }
    return value;
  }

  private Value reduce(Operation operation, Call call, Map<Formal, Value> formals, Span span) {
    List<Value> operands =
        call.getArguments().stream()
            .map(argument -> lowering.value(argument.getValue(), formals))
            .toList();
    List<Value> all =
        operands.size() == 1 && operands.get(0) instanceof Value.Items list
            ? list.items()
            : operands;
    return all.stream()
        .reduce((left, right) -> lowering.combine(operation, left, right, span))
        .orElseThrow();
  }

  private Value distribution(
      Call call, BuiltinFunction function, Map<Formal, Value> formals, Span span) {
    Map<String, Expr> given = Arguments.of(call, function.parameters());
    List<String> names = new ArrayList<>();
    List<Span> places = new ArrayList<>();
    List<Node> arguments = new ArrayList<>();
    // Each item of a list is an argument of its own.
    for (String name : function.parameters()) {
      Expr expr = given.get(name);
      if (expr != null) {
        for (Node node : lowering.value(expr, formals).nodes()) {
          names.add(name);
          places.add(Places.of(expr));
          arguments.add(node);
        }
      }
    }
    return new Value.Scalar(
        Value.Sort.LAW,
        graph.node(new Kind.MakeDistribution(function, names, places), arguments, span));
  }
}
