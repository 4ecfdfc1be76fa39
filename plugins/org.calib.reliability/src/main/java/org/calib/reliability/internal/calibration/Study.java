package org.calib.reliability.internal.calibration;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A calibration problem.
 *
 * @param trials evaluates a set of factors; empty where a situation cannot be solved with them
 * @param nearby the same, a little less exactly, by starting from a trial that has been made
 * @param noisy whether β is sampled, so that small differences mean nothing
 * @param kinked whether the objective may have kinks, and so several minima
 * @param mayJump whether it may have jumps, between which its slopes say nothing
 */
public record Study(
    List<FactorSpec> factors,
    Function<double[], Optional<Trial>> trials,
    BiFunction<Trial, double[], Optional<Trial>> nearby,
    boolean noisy,
    boolean kinked,
    boolean mayJump) {
  /** Whether the constraints hold, as nearly as β is known. */
  public boolean admits(Trial trial) {
    return trial.violation() <= (noisy ? 2e-3 : 1e-8);
  }

  /** Whether the first is better by more than the searches' own tolerance. */
  boolean clearlyPrefers(Trial first, Trial second) {
    return admits(first)
        && (!admits(second)
            || first.objective()
                < second.objective() - (noisy ? 1e-2 : 1e-4) * Math.abs(second.objective()) - 1e-9);
  }

  /** Whether the first is better: by the constraints first, then by the objective. */
  boolean prefers(Trial first, Trial second) {
    if (!admits(first) || !admits(second)) {
      return first.violation() < second.violation();
    }
    return first.objective() < second.objective() - 1e-9 * Math.abs(second.objective()) - 1e-14;
  }
}
