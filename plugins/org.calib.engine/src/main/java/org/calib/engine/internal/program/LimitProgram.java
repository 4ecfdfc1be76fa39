package org.calib.engine.internal.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.calib.dsl.internal.source.Code;
import org.calib.dsl.internal.source.Span;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.graph.Graph;
import org.calib.engine.internal.graph.Kind;
import org.calib.engine.internal.graph.Node;
import org.calib.engine.internal.graph.RandomFunction;
import org.calib.engine.internal.graph.RandomPart;
import org.calib.engine.internal.graph.Tape;
import org.calib.engine.internal.graph.Value;
import org.calib.engine.internal.result.Heading;
import org.calib.reliability.internal.combination.CombinationRule;
import org.calib.reliability.internal.distribution.Marginal;
import org.calib.reliability.internal.numerics.Decimals;
import org.calib.reliability.internal.numerics.Monitor;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.problem.Question;
import org.calib.reliability.internal.problem.Structure;
import org.jspecify.annotations.Nullable;

/** A limit, compiled: it poses the reliability problem of a situation. */
public final class LimitProgram {
  /** One load combination; a limit without variable loads has exactly one. */
  public record Loading(String name, int leadingSerial, Question question) {}

  /** The problem in one situation. */
  public record Posed(RandomPart.Instance instance, List<Loading> loadings) {}

  private final RandomPart part;
  private final SystemPlan plan;
  private final RandomFunction whole;
  private final Node margin;
  private final Tape fixed;
  private final int[] positions;
  private final List<Heading> headings;
  private final @Nullable CombinationRule rule;
  private final Span span;

  /**
   * Compiles a condition whose random part is given.
   *
   * @param rule null to choose one by what the loads declare
   */
  public LimitProgram(
      Graph graph,
      Value.Condition condition,
      RandomPart part,
      List<Heading> headings,
      @Nullable CombinationRule rule,
      Span span) {
    this.part = part;
    this.headings = headings;
    this.rule = rule;
    this.span = span;
    margin = condition.margin();
    plan = new SystemPlan.Builder(graph, part).of(condition, "", false);
    whole = part.function(margin);
    fixed = new Tape(graph, List.of(), part.inputs());
    positions = fixed.positionsOf(part.inputs());
  }

  public Span span() {
    return span;
  }

  public Node margin() {
    return margin;
  }

  /** One for each variable. */
  public List<Heading> headings() {
    return headings;
  }

  public Kind.Variable variable(int index) {
    return (Kind.Variable) part.variables().get(index).kind();
  }

  public Posed pose(double[] inputs, Streams streams, Monitor monitor) {
    RandomPart.Instance instance = part.bind(fixed.run(inputs), positions);
    Structure structure = plan.in(instance, new HashMap<>());
    List<Marginal> marginals = instance.marginals();
    List<CombinationRule.Load> loads = loads(instance, marginals);
    if (loads.isEmpty()) {
      return new Posed(
          instance,
          List.of(
              new Loading(
                  "", -1, new Question(instance.joint(marginals), structure, streams, monitor))));
    }
    List<Loading> loadings = new ArrayList<>();
    for (CombinationRule.Combination combination : ruleFor(loads).combine(marginals, loads)) {
      String name =
          combination.atMaximum().stream()
              .map(index -> variable(index).name())
              .collect(Collectors.joining(" + "));
      loadings.add(
          new Loading(
              name,
              variable(combination.atMaximum().get(0)).serial(),
              new Question(
                  instance.joint(combination.marginals()),
                  structure,
                  streams.branch(loadings.size()),
                  monitor)));
    }
    return new Posed(instance, loadings);
  }

  /** Why the limit has no value at a point; empty if it has one. */
  public Optional<Fault> faultAt(Posed posed, double[] x) {
    return whole.faultAt(posed.instance(), x);
  }

  private List<CombinationRule.Load> loads(RandomPart.Instance instance, List<Marginal> marginals) {
    List<CombinationRule.Load> loads = new ArrayList<>(0);
    for (int i = 0; i < marginals.size(); i++) {
      Kind.Variable.Role role = variable(i).role();
      if (role == Kind.Variable.Role.PLAIN || instance.lawOf(i).isEmpty()) {
        continue;
      }
      Node detail = part.variables().get(i).argument(1);
      if (role == Kind.Variable.Role.WITH_COMPANION) {
        loads.add(
            new CombinationRule.Load(i, instance.law(detail).marginal(), OptionalDouble.empty()));
      } else if (instance.value(detail) >= 1) {
        loads.add(CombinationRule.Load.repeating(i, marginals.get(i), instance.value(detail)));
      } else {
        throw new Fault(
            Code.OUT_OF_RANGE,
            part.variables().get(i).span(),
            "A load repeats at least once, but 'repeats' is "
                + Decimals.of(instance.value(detail))
                + ".");
      }
    }
    return loads;
  }

  private CombinationRule ruleFor(List<CombinationRule.Load> loads) {
    CombinationRule chosen = rule != null ? rule : CombinationRule.suiting(loads);
    if (chosen == CombinationRule.FERRY_BORGES
        && (CombinationRule.suiting(loads) != chosen
            || loads.size() > CombinationRule.MAX_REPEATING)) {
      throw new Fault(
          Code.MISSING_CLAUSE,
          span,
          "The rule ferry_borges takes up to "
              + CombinationRule.MAX_REPEATING
              + " variable loads, each declared with 'repeats'. Declare them so, or write 'combine"
              + " turkstra'.");
    }
    return chosen;
  }
}
