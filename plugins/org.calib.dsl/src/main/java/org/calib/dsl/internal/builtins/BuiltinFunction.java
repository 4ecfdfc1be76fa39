package org.calib.dsl.internal.builtins;

import java.util.List;
import java.util.Locale;
import org.calib.reliability.internal.distribution.Family;
import org.jspecify.annotations.Nullable;

/** A row of the table of built-in functions. */
public sealed interface BuiltinFunction {
  /** Its name in a model. */
  String label();

  /** The names of its arguments. */
  List<String> parameters();

  String help();

  default String signature() {
    return label() + "(" + String.join(", ", parameters()) + ")";
  }

  /** A function of one number, which applies to each item of a list. */
  record Scalar(String label, Operation operation, String help) implements BuiltinFunction {
    @Override
    public List<String> parameters() {
      return List.of("x");
    }
  }

  /** Makes a distribution from named arguments. */
  record OfFamily(Family family, String help) implements BuiltinFunction {
    // Both are written out, since Java takes a noticeable part of every start to generate them.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof OfFamily that && family == that.family;
    }

    @Override
    public int hashCode() {
      return family.hashCode();
    }

    @Override
    public String label() {
      return family.label();
    }

    @Override
    public List<String> parameters() {
      return family.argumentNames();
    }

    @Override
    public String signature() {
      return label()
          + "("
          + String.join(
              ", ",
              family.nativeParameters().isEmpty()
                  ? List.of("mean", "std")
                  : family.nativeParameters())
          + ")";
    }
  }

  /** A function with a rule of its own. */
  enum Special implements BuiltinFunction {
    MIN("a, b, …", "The least of several numbers, or of a list's items."),
    MAX("a, b, …", "The greatest of several numbers, or of a list's items."),
    CLAMP("x, lower, upper", "x, kept between two bounds."),
    ROUND("x", "The nearest whole number. A half goes away from zero, as in Excel."),
    ATAN2(
        "y, x",
        "The angle of the point (x, y), from −π to π. Excel has the arguments the other way"
            + " round."),
    GAMMA_LOWER("a, x", "The integral of t^(a − 1) e^−t from 0 to x. It is not regularised."),
    GAMMA_UPPER("a, x", "The same from x up, so that the two add up to Γ(a)."),
    ITEM("list, i", "The item at position i, counted from 1."),
    LENGTH("list", "The number of a list's items."),
    INTERPOLATE(
        "x, xs, ys, outside",
        "Linear in a table whose xs rise. Beyond it there is no value, unless outside is \"hold\""
            + " or \"extend\"."),
    SUM("list", "The sum of a list's items. Also written Σ."),
    ROOT(
        "x in a .. b: left == right",
        "The one x in the range at which the equation holds. It may depend on random variables."),
    INTEGRAL("x in a .. b: e", "The integral of e over x. It may depend on random variables."),
    PRESENT(
        "parameter",
        "Whether a parameter has a value: not where its cell of a data file is missing."),
    UNDEFINED("reason", "No value. A result that needs it fails, with the reason as its message."),
    DISCRETE(
        "values, weights, nominal, fractile",
        "The distribution that takes each of the values, in proportion to its weight."),
    POISSON("mean, nominal, fractile", "The distribution of a count of independent events."),
    MIXTURE(
        "of, weights, nominal, fractile",
        "One of a list of distributions, in proportion to its weight. A number in the list is an"
            + " atom, as for a load that is often absent."),
    TRUNCATED("d, lower, upper, fractile", "The distribution d, cut at one bound or both."),
    MAXIMUM("d, n, fractile", "The distribution of the greatest of n independent values of d."),
    MINIMUM("d, n, fractile", "The distribution of the least of n independent values of d."),
    NOMINAL("e", "The value of e with every variable at its nominal value."),
    MEAN(
        "e, over",
        "The true mean of a random expression. With 'over', a variable or a list of them, it"
            + " averages those alone and stays random in the others."),
    STD("e", "The true standard deviation of a random expression."),
    COV("e", "The true coefficient of variation of a random expression."),
    QUANTILE("e, p", "The value with probability p below it."),
    PROBABILITY(
        "condition", "The probability that a random condition holds, however rare that is."),
    FOSM_MEAN("e", "The first-order mean: e at the variables' means."),
    FOSM_COV("e", "The first-order coefficient of variation, from the slopes at the means."),
    WEAKEST(
        "a, b, …",
        "A limit whose β is the least of its parts' own. 'and' gives the true series system."),
    BETA_OF(
        "part, leading",
        "β of one part of the limit; with 'leading', of the load combination that this load"
            + " leads."),
    ALPHA(
        "X, leading",
        "A variable's α at the design point: positive for a resistance, negative for a load."),
    DESIGN_VALUE(
        "e, leading",
        "The value of e at the design point; with 'leading', at that of one load combination.");

    private final String parameters;
    private final String help;

    Special(String parameters, String help) {
      this.parameters = parameters;
      this.help = help;
    }

    /** Whether it makes a distribution of several parts. */
    public boolean mixes() {
      return this == DISCRETE || this == POISSON || this == MIXTURE;
    }

    @Override
    public List<String> parameters() {
      return List.of(parameters.split(", "));
    }

    @Override
    public String help() {
      return help;
    }

    @Override
    public String signature() {
      return label() + "(" + parameters + ")";
    }

    @Override
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
