package org.calib.reliability.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.HaltonSequenceGenerator;
import org.jspecify.annotations.Nullable;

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
   * @param sampled whether slopes misled, so that the best is only that of the points tried
   */
  public record Optimum(
      Trial continuous,
      Trial chosen,
      List<List<Integer>> looseGroups,
      boolean gridComplete,
      boolean sampled)
      implements Answer {}

  /** The search ran into factors that cannot be solved, so the optimum may lie beyond. */
  public record Blocked(Trial at) implements Answer {}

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
    Descent.Landing best = bestDescent(study, free);
    if (best == null) {
      return Failure.NO_START;
    }
    boolean mayJump = study.mayJump() && free.length > 0;
    Trial descended = best.trial();
    Optional<Trial> jumped = mayJump ? pastJumps(study, descended, free) : Optional.empty();
    Trial continuous = jumped.orElse(descended);
    if (!study.admits(continuous)) {
      return Failure.CONSTRAINTS_UNMET;
    } else if (jumped.isEmpty() && best.end() != Descent.End.CONVERGED) {
      return Failure.NOT_CONVERGED;
    }
    Optional<Slopes> slopes =
        free.length == 0 || (jumped.isEmpty() && best.slopes().isPresent())
            ? best.slopes()
            : Slopes.at(study, continuous, free, Descent.scales(study, continuous, free));
    if (slopes.filter(Slopes::atEdge).isPresent()) {
      return new Blocked(continuous);
    }
    List<List<Integer>> loose =
        slopes
            .map(found -> Determinacy.looseGroups(study, continuous, free, found))
            .orElse(List.of());
    GridSearch grid = new GridSearch(study);
    Optional<Trial> chosen = grid.around(continuous, free);
    boolean sampled = jumped.isPresent();
    boolean complete = grid.complete();
    if (mayJump && Arrays.stream(free).anyMatch(index -> specs.get(index).step() > 0)) {
      JumpSearch search = new JumpSearch(study, free, true);
      Optional<Trial> branched = chosen;
      Optional<Trial> better =
          search
              .from(continuous.factors())
              .filter(
                  trial ->
                      branched
                          .map(other -> study.clearlyPrefers(trial, other))
                          .orElse(study.admits(trial)));
      chosen = better.or(() -> branched);
      sampled = (sampled || better.isPresent()) && !search.exhaustive();
      complete |= search.exhaustive();
    }
    if (chosen.isEmpty()) {
      return Failure.NO_GRID_POINT;
    }
    return new Optimum(
        study.clearlyPrefers(chosen.get(), continuous) ? chosen.get() : continuous,
        chosen.get(),
        loose,
        complete,
        sampled);
  }

  private static Descent.@Nullable Landing bestDescent(Study study, int[] free) {
    Descent.Landing best = null;
    for (double[] start : starts(study.factors())) {
      Optional<Trial> trial = study.trials().apply(start);
      if (trial.isPresent()) {
        Descent.Landing landing = localMinimum(study, trial.get(), free);
        best = best == null || study.prefers(landing.trial(), best.trial()) ? landing : best;
        if (study.admits(best.trial()) && (!study.kinked() || study.noisy())) {
          break;
        }
      }
    }
    return best;
  }

  /** A better point than slopes have led to, if there is one. */
  private static Optional<Trial> pastJumps(Study study, Trial descended, int[] free) {
    return new JumpSearch(study, free, false)
        .from(descended.factors())
        .filter(trial -> study.clearlyPrefers(trial, descended))
        .map(trial -> localMinimum(study, trial, free).trial());
  }

  static Descent.Landing localMinimum(Study study, Trial start, int[] free) {
    Descent.Landing landing = Descent.from(study, start, free);
    return landing.end() == Descent.End.CONVERGED || study.noisy()
        ? landing
        : RidgeSearch.from(study, landing.trial(), free);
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
      Arrays.setAll(start, j -> specs.get(j).spread(0.05 + 0.9 * shares[j % shares.length]));
      starts.add(start);
    }
    return starts;
  }
}
