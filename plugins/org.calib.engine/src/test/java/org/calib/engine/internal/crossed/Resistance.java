package org.calib.engine.internal.crossed;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The resisting side of a generated limit, in one of the ways that a model can write it. Given the
 * load, its probability of failure has a closed form.
 *
 * @param limit a condition on the load S and the size z
 * @param variables the number that it brings into the limit
 */
record Resistance(
    String declarations, String limit, int variables, Variable first, Failure failure) {
  /** The probability of failure, from that of each member at a multiple of the load. */
  interface Failure {
    double of(Members members);
  }

  /** The probability that a member is weaker than a multiple of the load. */
  interface Members {
    double fails(int member, double multiple);
  }

  static Resistance of(Dice dice, List<Variable> members) {
    String all =
        IntStream.range(0, 3)
            .mapToObj(i -> "random R" + i + " ~ " + members.get(i).written("z") + "\n")
            .collect(Collectors.joining());
    Variable first = members.get(0);
    Failure single = each -> each.fails(0, 1);
    Failure series = each -> each.fails(0, 1) + each.fails(1, 1) * (1 - each.fails(0, 1));
    return switch (dice.oneOf(
        "single", "single", "tie", "series", "parallel", "count", "branch", "band")) {
      case "single" ->
          new Resistance(
              all,
              dice.oneOf(
                  "R0 ≥ S",
                  "S < R0",
                  "not R0 ≤ S",
                  "max(0, R0 - S) > 0",
                  "not max(0, R0 - S) ≤ 0",
                  "max(0, S - R0) ≤ 0",
                  "S / R0 ≤ 1 and R0 > 0",
                  "(if R0 > S then 1 else 0) > 0"),
              1,
              first,
              single);
      case "tie" -> {
        // 3 · 0.1 m is 300 mm only up to rounding.
        boolean exempt = dice.chance(0.5);
        String tie =
            exempt
                ? dice.oneOf(
                    "3 * depth ≤ 300[mm]", "not 3 * depth > 300[mm]", "3 * depth == 300[mm]")
                : dice.oneOf(
                    "3 * depth > 300[mm]",
                    "not 3 * depth ≥ 300[mm]",
                    "300[mm] < 3 * depth",
                    "3 * depth != 300[mm]");
        yield new Resistance(
            all + "param depth = 0.1[m]\n",
            "R0 ≥ S and (" + tie + " or R1 ≥ S)",
            2,
            first,
            exempt ? single : series);
      }
      case "series" ->
          new Resistance(
              all,
              dice.oneOf(
                  "R0 ≥ S and R1 ≥ S",
                  "min(R0, R1) ≥ S",
                  "not (R0 < S or R1 < S)",
                  "if R0 < R1 then R0 ≥ S else R1 ≥ S"),
              2,
              first,
              series);
      case "parallel" ->
          new Resistance(
              all,
              dice.oneOf("R0 ≥ S or R1 ≥ S", "max(R0, R1) ≥ S", "not (R0 < S and R1 < S)"),
              2,
              first,
              each -> each.fails(0, 1) * each.fails(1, 1));
      case "count" ->
          new Resistance(
              all
                  + "def broken(R) = if R < S then 1 else 0\n"
                  + "let n = broken(R0) + broken(R1) + broken(R2)\n",
              dice.oneOf("n < 2", "n ≤ 1", "not n ≥ 2", "0.1 * n < 0.3 - 0.1"),
              3,
              first,
              Resistance::twoOfThree);
      case "branch" -> branch(dice, all, first);
      default -> band(dice, all, first);
    };
  }

  private static double twoOfThree(Members each) {
    double a = each.fails(0, 1);
    double b = each.fails(1, 1);
    double c = each.fails(2, 1);
    return a * b + a * c + b * c - 2 * a * b * c;
  }

  private static Resistance branch(Dice dice, String members, Variable first) {
    double edge = dice.between(2, 5);
    double left = dice.between(0.3, 0.9);
    double rare = Variable.phi(-edge);
    return new Resistance(
        members + "random soil ~ normal(mean = 0, std = 1)\n",
        dice.oneOf(
            "(if soil > -" + edge + " then R0 else " + left + " * R0) ≥ S",
            "R0 ≥ S and (soil > -" + edge + " or " + left + " * R0 ≥ S)"),
        2,
        first,
        each -> (1 - rare) * each.fails(0, 1) + rare * each.fails(0, 1 / left));
  }

  private static Resistance band(Dice dice, String members, Variable first) {
    double centre = dice.between(-2.5, 2.5);
    double half = dice.oneOf(0.2, 0.02, 0.002, 0.0002);
    double gain = dice.between(1.2, 3);
    double inside = Variable.phi(centre + half) - Variable.phi(centre - half);
    String offset = "w - (" + centre + ")";
    String band =
        dice.oneOf(
            "abs(" + offset + ") < " + half,
            offset + " > -" + half + " and " + offset + " < " + half,
            "(" + offset + ")^2 < " + half + "^2");
    return new Resistance(
        members + "random w ~ normal(mean = 0, std = 1)\n",
        "R0 ≥ (if " + band + " then " + gain + " else 1) * S",
        2,
        first,
        each -> (1 - inside) * each.fails(0, 1) + inside * each.fails(0, gain));
  }

  /**
   * The same, with the first member's strength taken through the program {@link #program} and back.
   *
   * @param size about that strength, with its unit
   */
  Resistance throughProgram(Dice dice, String size) {
    return new Resistance(
        declarations.replace("broken(R0)", "broken(P)")
            + "let usual = "
            + size
            + "\nlet second = "
            + dice.oneOf("2", "1 + z / usual", "3 + S / usual")
            + "\n"
            + "let raw = f.v(R0 / usual, second) / second\n"
            + "let P = usual * ln(raw + sqrt(raw^2 + 1))\n",
        limit.replace("R0", "P"),
        variables,
        first,
        failure);
  }

  static double program(double x, double y) {
    return y * Math.sinh(x);
  }
}
