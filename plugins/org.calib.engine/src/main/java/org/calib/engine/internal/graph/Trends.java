package org.calib.engine.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.calib.dsl.internal.builtins.Operation;
import org.calib.reliability.internal.problem.Trend;

/**
 * Proves that a tape's output is monotonic in its variables within a box, by interval arithmetic
 * and the chain rule for signs. Rounding keeps order, so the proof holds for the computed values
 * too.
 */
final class Trends {
  /** The range of a value, which is NaN if unknown, and its trend in each variable. */
  private record Span(double low, double high, List<Trend> trends) {
    /** The trend of a product with this value in its other factor. */
    Trend sign() {
      return low >= 0 ? Trend.RISES : high <= 0 ? Trend.FALLS : Trend.UNKNOWN;
    }

    boolean excludesZero() {
      return low > 0 || high < 0;
    }
  }

  /** The trends of an operation in its two arguments. */
  private record Rule(Trend first, Trend second) {
    static final Rule OPAQUE = new Rule(Trend.UNKNOWN, Trend.UNKNOWN);
    static final Rule BOTH_RISE = new Rule(Trend.RISES, Trend.RISES);

    static Rule when(boolean defined, Trend trend) {
      return defined ? new Rule(trend, Trend.NONE) : OPAQUE;
    }
  }

  private Trends() {}

  /** The frame holds the fixed values. */
  static List<Trend> of(Tape tape, Frame frame, double[] least, double[] greatest) {
    List<Trend> none = Collections.nCopies(least.length, Trend.NONE);
    List<Span> spans = new ArrayList<>();
    for (int position = 0; position < tape.size(); position++) {
      if (position < least.length) {
        List<Trend> own = new ArrayList<>(none);
        own.set(position, Trend.RISES);
        spans.add(new Span(least[position], greatest[position], own));
      } else if (position < tape.firstInstruction()) {
        spans.add(new Span(frame.at(position), frame.at(position), none));
      } else {
        List<Span> arguments =
            Arrays.stream(tape.argumentsOf(position)).mapToObj(spans::get).toList();
        spans.add(
            tape.node(position).kind() instanceof Kind.Apply apply
                ? applied(apply.operation(), arguments.get(0), arguments.get(arguments.size() - 1))
                : opaque(arguments, none));
      }
    }
    return spans.get(tape.output(0)).trends();
  }

  private static Span opaque(List<Span> arguments, List<Trend> none) {
    List<Trend> trends = none;
    for (Span argument : arguments) {
      trends = chained(new Rule(Trend.RISES, Trend.UNKNOWN), trends, argument.trends());
    }
    return new Span(Double.NaN, Double.NaN, trends);
  }

  /** An operation that is monotonic in each argument, or a product, is extreme at a corner. */
  private static Span applied(Operation operation, Span a, Span b) {
    Rule rule = rule(operation, a, b);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      double value =
          operation.apply(corner < 2 ? a.low() : a.high(), corner % 2 == 0 ? b.low() : b.high());
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    boolean known = !Double.isNaN(a.low()) && !Double.isNaN(b.low());
    if ((rule.equals(Rule.OPAQUE) && operation != Operation.MULTIPLY)
        || (known && !Double.isFinite(high - low))) {
      return new Span(Double.NaN, Double.NaN, chained(Rule.OPAQUE, a.trends(), b.trends()));
    }
    return new Span(
        known ? low : Double.NaN, known ? high : Double.NaN, chained(rule, a.trends(), b.trends()));
  }

  /** Only operations that keep a NaN have a rule, and only where they are defined. */
  private static Rule rule(Operation operation, Span a, Span b) {
    return switch (operation) {
      case ADD, MIN, MAX, SIGNED -> Rule.BOTH_RISE;
      case SUBTRACT -> new Rule(Trend.RISES, Trend.FALLS);
      case LESS, LESS_OR_EQUAL -> new Rule(Trend.FALLS, Trend.RISES);
      case MULTIPLY -> new Rule(b.sign(), a.sign());
      case DIVIDE -> b.excludesZero() ? new Rule(b.sign(), a.sign().reversed()) : Rule.OPAQUE;
      case NEGATE, NOT -> Rule.when(true, Trend.FALLS);
      case EXP -> Rule.when(true, Trend.RISES);
      case SQRT, LN, LOG10 -> Rule.when(a.low() > 0, Trend.RISES);
      case ABS -> Rule.when(a.excludesZero(), a.sign());
      case POWER ->
          a.low() > 0 && b.low() == b.high() ? new Rule(b.sign(), Trend.UNKNOWN) : Rule.OPAQUE;
      default -> Rule.OPAQUE;
    };
  }

  private static List<Trend> chained(Rule rule, List<Trend> first, List<Trend> second) {
    return IntStream.range(0, first.size())
        .mapToObj(
            i -> through(rule.first(), first.get(i)).and(through(rule.second(), second.get(i))))
        .toList();
  }

  private static Trend through(Trend outer, Trend inner) {
    if (inner == Trend.NONE || outer == Trend.RISES) {
      return inner;
    }
    return outer == Trend.FALLS ? inner.reversed() : outer;
  }
}
