package org.calib.engine.internal.result;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.calib.reliability.internal.distribution.DeclaredDistribution;

/** What an evaluation or a fit has for a {@link Question}, in SI units. */
public sealed interface Answer {
  /** What speaks against it, and has not been said where the task is. */
  default List<String> doubts() {
    return List.of();
  }

  /** A finite number. */
  record Figure(double value, List<String> doubts) implements Answer {}

  /** A distribution. */
  record Law(DeclaredDistribution distribution, List<String> doubts) implements Answer {}

  /**
   * Nothing.
   *
   * @param reason a sentence; empty where the task has failed, and has said why
   */
  record None(String reason) implements Answer {}

  /** The number if it is finite, else the reason. */
  static Answer of(double value, String otherwise) {
    return Double.isFinite(value) ? new Figure(value, List.of()) : new None(otherwise);
  }

  default OptionalDouble number() {
    return this instanceof Figure figure
        ? OptionalDouble.of(figure.value())
        : OptionalDouble.empty();
  }

  default Answer doubting(List<String> more) {
    List<String> all = Stream.concat(doubts().stream(), more.stream()).distinct().toList();
    return this instanceof Figure figure
        ? new Figure(figure.value(), all)
        : this instanceof Law law ? new Law(law.distribution(), all) : this;
  }
}
