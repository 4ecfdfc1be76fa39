package org.calib.engine.internal.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.calib.dsl.internal.builtins.Operation;
import org.calib.dsl.internal.builtins.Relation;
import org.calib.dsl.internal.source.Span;
import org.calib.engine.internal.graph.Graph;
import org.calib.engine.internal.graph.Node;
import org.calib.engine.internal.graph.Value;

/** Makes conditions, each with its truth and its margin. */
record Conditions(Graph graph) {
  static Value.Condition named(String name, Value.Condition condition) {
    return new Value.Condition(
        condition.truth(), condition.margin(), new Value.Named(name, condition));
  }

  Value.Condition compare(Relation relation, Node left, Node right, Span span) {
    if (relation.orders()) {
      Node greater = relation.leftIsGreater() ? left : right;
      Node lesser = relation.leftIsGreater() ? right : left;
      Node truth =
          graph.apply(
              relation.isStrict() ? Operation.LESS : Operation.LESS_OR_EQUAL,
              lesser,
              greater,
              span);
      return named(
          span.compactText(),
          new Value.Condition(
              truth,
              graph.apply(Operation.SUBTRACT, greater, lesser, span),
              new Value.Ordered(greater, lesser)));
    }
    Node equal = graph.apply(Operation.EQUAL, left, right, span);
    Node truth = relation == Relation.EQUAL ? equal : graph.apply(Operation.NOT, equal, span);
    // So large a margin never governs where it holds, and always does where it fails.
    Node margin =
        graph.select(
            truth,
            graph.constant(Double.POSITIVE_INFINITY, span),
            graph.constant(Double.NEGATIVE_INFINITY, span),
            span);
    return named(span.compactText(), new Value.Condition(truth, margin, new Value.Flag()));
  }

  Value.Condition not(Value.Condition inner, Span span) {
    return new Value.Condition(
        graph.apply(Operation.NOT, inner.truth(), span),
        graph.apply(Operation.NEGATE, inner.margin(), span),
        new Value.Negated(inner));
  }

  Value.Condition join(boolean all, List<Value.Condition> parts, Span span) {
    Node truth = parts.get(0).truth();
    Node margin = parts.get(0).margin();
    for (Value.Condition part : parts.subList(1, parts.size())) {
      truth = graph.apply(all ? Operation.AND : Operation.OR, truth, part.truth(), span);
      margin = graph.apply(all ? Operation.MIN : Operation.MAX, margin, part.margin(), span);
    }
    return new Value.Condition(truth, margin, new Value.Junction(all, parts));
  }

  Value.Condition choose(Node test, Value.Condition then, Value.Condition otherwise, Span span) {
    return new Value.Condition(
        graph.select(test, then.truth(), otherwise.truth(), span),
        graph.select(test, then.margin(), otherwise.margin(), span),
        new Value.Branch(test, then, otherwise));
  }

  /** The margins of the conditions that a condition joins with 'and', each once. */
  static List<Node> conjuncts(Value.Condition condition) {
    Set<Value.Condition> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Node> margins = new ArrayList<>();
    Deque<Value.Condition> pending = new ArrayDeque<>(List.of(condition));
    while (!pending.isEmpty()) {
      Value.Condition next = pending.remove();
      if (next.form() instanceof Value.Named named) {
        pending.addFirst(named.inner());
      } else if (next.form() instanceof Value.Junction junction && junction.all()) {
        junction.parts().stream().filter(seen::add).forEach(pending::add);
      } else {
        margins.add(next.margin());
      }
    }
    return margins.stream().distinct().toList();
  }
}
