package org.calib.reliability.internal.combination;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.calib.reliability.internal.distribution.Marginal;
import org.calib.reliability.internal.distribution.Maximum;

/** The ways to combine variable loads, whose maxima do not come at the same time. */
public enum CombinationRule {
  /** Each load in turn at its maximum, the others at their companion values (Turkstra, 1970). */
  TURKSTRA,
  /**
   * Loads that are constant over intervals (Ferry Borges and Castanheta, 1971), by the usual 2ⁿ⁻¹
   * combinations: of the loads chosen, always with the fastest, each takes its maximum over one
   * interval of the next slower; the rest take their point-in-time values.
   */
  FERRY_BORGES,
  /** Every load at its maximum at once. */
  NONE;

  /** The most loads that Ferry Borges and Castanheta's rule takes. */
  public static final int MAX_REPEATING = 8;

  /**
   * A variable load.
   *
   * @param variable its position among the variables
   * @param repeats its number of intervals in the reference period, if that is known
   */
  public record Load(int variable, Marginal companion, OptionalDouble repeats) {
    /** A load whose maximum is that of independent intervals. */
    public static Load repeating(int variable, Marginal maximum, double repeats) {
      return new Load(variable, Maximum.of(maximum, 1 / repeats), OptionalDouble.of(repeats));
    }
  }

  /**
   * One combination.
   *
   * @param atMaximum the variables that take a maximum, the leading one first
   */
  public record Combination(List<Integer> atMaximum, List<Marginal> marginals) {}

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The rule that makes the most of what is known of the loads. */
  public static CombinationRule suiting(List<Load> loads) {
    return loads.stream().allMatch(load -> load.repeats().isPresent()) ? FERRY_BORGES : TURKSTRA;
  }

  /** The marginals hold each load's maximum over the reference period. */
  public List<Combination> combine(List<Marginal> marginals, List<Load> loads) {
    if (this == NONE || loads.size() < 2) {
      return List.of(new Combination(loads.stream().map(Load::variable).toList(), marginals));
    } else if (this == TURKSTRA) {
      return loads.stream()
          .map(leading -> combination(marginals, loads, List.of(leading)))
          .toList();
    }
    List<Load> slowestFirst =
        loads.stream()
            .sorted(Comparator.comparingDouble(load -> load.repeats().orElseThrow()))
            .toList();
    int last = loads.size() - 1;
    List<Combination> combinations = new ArrayList<>();
    for (int subset = (1 << last) - 1; subset >= 0; subset--) {
      int chosen = subset | (1 << last);
      combinations.add(
          combination(
              marginals,
              loads,
              IntStream.rangeClosed(0, last)
                  .filter(i -> (chosen >> i & 1) == 1)
                  .mapToObj(slowestFirst::get)
                  .toList()));
    }
    return combinations;
  }

  private static Combination combination(
      List<Marginal> maxima, List<Load> loads, List<Load> chosen) {
    List<Marginal> marginals = new ArrayList<>(maxima);
    loads.forEach(load -> marginals.set(load.variable(), load.companion()));
    double periods = 1;
    for (Load load : chosen) {
      marginals.set(load.variable(), Maximum.of(maxima.get(load.variable()), 1 / periods));
      periods = load.repeats().orElse(1);
    }
    return new Combination(chosen.stream().map(Load::variable).toList(), marginals);
  }
}
