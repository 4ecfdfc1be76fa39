package org.calib.reliability.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.HaltonSequenceGenerator;

/** Finds the factors that minimise a study's objective, within their bounds and on their grids. */
public final class FactorSearch {
  /** The optimum, or why there is none. */
  public sealed interface Answer {}

  /**
   * The best factors.
   *
   * @param chosen the best with every stepped factor on its grid
   * @param looseGroups groups of factors, by position, that the objective barely determines
   * @param gridComplete whether every grid point that could be better was tried
   */
  public record Optimum(
      Trial continuous, Trial chosen, List<List<Integer>> looseGroups, boolean gridComplete)
      implements Answer {}

  /** Why there is no optimum. */
  public enum Failure implements Answer {
    /** No set of factors that was tried solves every situation. */
    NO_START,
    NOT_CONVERGED,
    CONSTRAINTS_UNMET,
    NO_GRID_POINT
  }

  private FactorSearch() {}

  public static Answer optimise(Study study) {
    List<FactorSpec> specs = study.factors();
    int[] free =
        IntStream.range(0, specs.size())
            .filter(j -> specs.get(j).lower() < specs.get(j).upper())
            .toArray();
    Descent.Landing best = null;
    for (double[] start : starts(specs)) {
      Optional<Trial> trial = study.trials().apply(start);
      if (trial.isPresent()) {
        Descent.Landing landing = localMinimum(study, trial.get(), free);
        best = best == null || study.prefers(landing.trial(), best.trial()) ? landing : best;
        if (study.admits(best.trial()) && (!study.kinked() || study.noisy())) {
          break;
        }
      }
    }
    if (best == null) {
      return Failure.NO_START;
    } else if (!study.admits(best.trial())) {
      return Failure.CONSTRAINTS_UNMET;
    } else if (best.end() != Descent.End.CONVERGED) {
      return Failure.NOT_CONVERGED;
    }
    Trial continuous = best.trial();
    GridSearch grid = new GridSearch(study);
    Optional<Trial> chosen = grid.around(continuous, free);
    return chosen.isEmpty()
        ? Failure.NO_GRID_POINT
        : new Optimum(
            continuous, chosen.get(), looseGroups(study, continuous, free), grid.complete());
  }

  static Descent.Landing localMinimum(Study study, Trial start, int[] free) {
    Descent.Landing landing = Descent.from(study, start, free);
    return landing.end() == Descent.End.CONVERGED || study.noisy()
        ? landing
        : RidgeSearch.from(study, landing.trial(), free);
  }

  private static List<List<Integer>> looseGroups(Study study, Trial optimum, int[] free) {
    return free.length == 0 ? List.of() : Determinacy.looseGroups(study, optimum, free);
  }

  /** The incoming factors, then points spread over their ranges. */
  private static List<double[]> starts(List<FactorSpec> specs) {
    List<double[]> starts = new ArrayList<>();
    starts.add(specs.stream().mapToDouble(spec -> spec.clamp(spec.start())).toArray());
    HaltonSequenceGenerator halton = new HaltonSequenceGenerator(Math.min(specs.size(), 40));
    halton.skipTo(0);
    for (int k = 0; k < Math.min(2 * specs.size() + 2, 10); k++) {
      double[] shares = halton.nextVector();
      double[] start = new double[specs.size()];
      Arrays.setAll(start, j -> spread(specs.get(j), 0.05 + 0.9 * shares[j % shares.length]));
      starts.add(start);
    }
    return starts;
  }

  private static double spread(FactorSpec spec, double share) {
    return Double.isFinite(spec.upper() - spec.lower())
        ? spec.lower() + share * (spec.upper() - spec.lower())
        : spec.clamp(spec.start() + (1.5 * share - 0.5) * spec.scale(spec.start()));
  }
}
