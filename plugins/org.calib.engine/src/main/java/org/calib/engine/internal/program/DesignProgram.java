package org.calib.engine.internal.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.calib.dsl.internal.source.Code;
import org.calib.dsl.internal.source.Span;
import org.calib.engine.internal.graph.Derivatives;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.graph.Frame;
import org.calib.engine.internal.graph.Graph;
import org.calib.engine.internal.graph.Node;
import org.calib.engine.internal.graph.Tape;
import org.calib.engine.internal.graph.Walks;
import org.calib.reliability.internal.sizing.SearchRange;
import org.calib.reliability.internal.sizing.Sizing;

/** A design format, compiled: it solves for the unknown in a situation. */
public final class DesignProgram {
  /** A check, or one of the conditions that it joins with 'and'. */
  public record Rule(String name, Node margin, Span span) {}

  /** The solved value, and the name of the check that just holds if there are several. */
  public record Sized(double value, String governing) {}

  /** A check that is a straight line in the unknown has the position of its slope and intercept. */
  private record Compiled(
      Rule rule, Tape tape, Feed feed, int slope, int intercept, boolean mayJump) {}

  private record Feed(int[] positions) {}

  private final Unknown unknown;
  private final Tape fixed;
  private final List<Compiled> checks = new ArrayList<>();

  public DesignProgram(Graph graph, Unknown unknown, List<Rule> rules) {
    this.unknown = unknown;
    Node z = unknown.node();
    List<List<Node>> invariants = new ArrayList<>();
    List<List<Node>> lines = new ArrayList<>();
    for (Rule rule : rules) {
      List<Node> margin = List.of(rule.margin());
      invariants.add(Walks.invariants(margin, Walks.dependents(margin, z)::contains));
      lines.add(
          Walks.isStraightIn(rule.margin(), z)
              ? graph.substitute(
                  List.of(
                      Derivatives.gradient(graph, rule.margin(), List.of(z)).get(0), rule.margin()),
                  Map.of(z, graph.constant(0, rule.span())))
              : List.of());
    }
    fixed =
        new Tape(
            graph,
            List.of(),
            Stream.concat(invariants.stream(), lines.stream()).flatMap(List::stream).toList());
    for (int i = 0; i < rules.size(); i++) {
      Tape tape =
          new Tape(
              graph,
              Stream.concat(Stream.of(z), invariants.get(i).stream()).toList(),
              List.of(rules.get(i).margin()));
      int[] line = lines.get(i).isEmpty() ? new int[] {-1, -1} : fixed.positionsOf(lines.get(i));
      checks.add(
          new Compiled(
              rules.get(i),
              tape,
              new Feed(fixed.positionsOf(invariants.get(i))),
              line[0],
              line[1],
              Walks.hasJump(List.of(rules.get(i).margin()), z)));
    }
  }

  public List<Node> margins() {
    return checks.stream().map(check -> check.rule().margin()).toList();
  }

  /** Solves the format, or throws a {@link Fault} at the check to blame. */
  public Sized solve(double[] inputs) {
    Frame frame = fixed.run(inputs);
    SearchRange range = unknown.range(inputs);
    List<Sizing.Condition> conditions = new ArrayList<>(checks.size());
    for (Compiled check : checks) {
      conditions.add(condition(check, frame));
    }
    Sizing.Answer answer = Sizing.solve(conditions, range);
    if (answer instanceof Sizing.Solved solved) {
      return new Sized(
          solved.value(), checks.size() > 1 ? checks.get(solved.governing()).rule().name() : "");
    }
    throw fault(answer, frame, range);
  }

  private static Sizing.Condition condition(Compiled check, Frame frame) {
    if (check.slope() >= 0
        && Double.isFinite(frame.at(check.slope()) + frame.at(check.intercept()))) {
      Sizing.Line line = new Sizing.Line(frame.at(check.slope()), frame.at(check.intercept()));
      return new Sizing.Condition(z -> line.slope() * z + line.intercept(), line, false);
    }
    return new Sizing.Condition(frameOf(check, frame)::run, null, check.mayJump());
  }

  private static Frame frameOf(Compiled check, Frame fixedValues) {
    return check.tape().newFrame(new double[0]).fedFrom(fixedValues, check.feed().positions());
  }

  private Fault fault(Sizing.Answer answer, Frame frame, SearchRange range) {
    String name = unknown.heading().name();
    if (answer instanceof Sizing.Ambiguous two) {
      return new Fault(
          Code.SEVERAL_SOLUTIONS,
          checks.get(two.second().governing()).rule().span(),
          "The format has two solutions, "
              + name
              + " = "
              + unknown.heading().quote(two.first().value())
              + " and "
              + name
              + " = "
              + unknown.heading().quote(two.second().value())
              + ". Give '"
              + name
              + "' a range that holds only one, with 'in low .. high'.");
    } else if (answer instanceof Sizing.Unsatisfiable none) {
      Compiled check = checks.get(none.check());
      Frame trial = frameOf(check, frame);
      double middle = range.equals(SearchRange.POSITIVE) ? 1 : (range.lower() + range.upper()) / 2;
      if (Double.isNaN(trial.run(range.upper()))
          && Double.isNaN(trial.run(range.lower()))
          && Double.isNaN(trial.run(middle))) {
        return trial.blame(check.tape().output(0));
      }
      return new Fault(
          Code.NO_SOLUTION,
          check.rule().span(),
          "No "
              + unknown.describe(range)
              + " satisfies this check"
              + (none.alone() ? "" : " together with the others")
              + ". Look at the check's direction and at the range of '"
              + name
              + "'.");
    }
    return new Fault(
        Code.NO_SOLUTION,
        checks.get(0).rule().span(),
        "The format holds with room to spare for every "
            + unknown.describe(range)
            + ", so no check governs. Look at the checks' direction and at the range of '"
            + name
            + "'.");
  }
}
