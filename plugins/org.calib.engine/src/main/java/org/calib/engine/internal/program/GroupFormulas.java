package org.calib.engine.internal.program;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.calib.dsl.internal.diagnostic.Code;
import org.calib.dsl.internal.diagnostic.Diagnostic;
import org.calib.dsl.internal.text.Span;
import org.calib.engine.internal.graph.Graph;
import org.calib.engine.internal.graph.Kind;
import org.calib.engine.internal.graph.Node;
import org.calib.engine.internal.graph.Texts;
import org.calib.engine.internal.graph.Value;
import org.calib.engine.internal.graph.Walks;
import org.calib.engine.internal.result.Answer;
import org.calib.engine.internal.result.Heading;
import org.calib.engine.internal.result.Question;

/**
 * A task's 'result' clauses. What they ask of a group, such as a fractile or a fitted distribution,
 * stands in their graph as a missing value, which each group's answer then replaces.
 */
public final class GroupFormulas {
  private final Graph graph;
  private final Texts texts;
  private final List<Readout.Field> fields;
  private final Map<Node, Question> asked;
  private final Readout plain;

  public GroupFormulas(
      Graph graph, Texts texts, List<Readout.Field> fields, Map<Node, Question> asked) {
    this.graph = graph;
    this.texts = texts;
    this.fields = fields;
    this.asked = asked;
    plain = new Readout(graph, texts, fields);
  }

  public List<Heading> headings() {
    return fields.stream().map(Readout.Field::heading).toList();
  }

  /** Those whose names are wanted, for the group that gives these answers. */
  public Readout answered(Predicate<String> wanted, Function<Question, Answer> answers) {
    List<Readout.Field> chosen =
        fields.stream().filter(field -> wanted.test(field.heading().name())).toList();
    if (asked.isEmpty() && chosen.size() == fields.size()) {
      return plain;
    }
    List<Node> outputs = chosen.stream().map(field -> field.value().node()).toList();
    Map<Node, Node> replacements = new HashMap<>();
    for (Node node : Walks.inOrder(outputs, each -> false)) {
      Question question = asked.get(node);
      if (question != null) {
        replacements.put(node, nodeOf(graph, answers.apply(question), node.span()));
      }
    }
    List<Node> filled = graph.substitute(outputs, replacements);
    return new Readout(
        graph,
        texts,
        IntStream.range(0, chosen.size())
            .mapToObj(
                i -> new Readout.Field(chosen.get(i).heading(), Value.number(filled.get(i)), null))
            .toList());
  }

  /** An answer, where it is used. */
  public static Node nodeOf(Graph graph, Answer answer, Span span) {
    if (answer instanceof Answer.Law law) {
      return graph.node(new Kind.Known(law.distribution()), List.of(), span);
    } else if (answer instanceof Answer.None none) {
      boolean told = none.reason().isEmpty();
      Diagnostic why =
          Code.MISSING_RESULT.error(
              span,
              "'"
                  + span.compactText()
                  + "' has no value"
                  + (told ? ", since its task could not give one." : ". " + none.reason()));
      return graph.node(
          new Kind.Missing(told ? why.from(Diagnostic.Origin.IN_FAILED_TASK) : why),
          List.of(),
          span);
    }
    return graph.constant(answer.number().orElseThrow(), span);
  }
}
