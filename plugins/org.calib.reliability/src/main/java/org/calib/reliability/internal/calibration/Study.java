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
 */
public record Study(
    List<FactorSpec> factors,
    Function<double[], Optional<Trial>> trials,
    BiFunction<Trial, double[], Optional<Trial>> nearby,
    boolean noisy,
    boolean kinked) {
  /** Whether the constraints hold, as nearly as β is known. */
  public boolean admits(Trial trial) {
    return trial.violation() <= (noisy ? 2e-3 : 1e-8);
  }

  /** Whether the first is better: by the constraints first, then by the objective. */
  boolean prefers(Trial first, Trial second) {
    if (!admits(first) || !admits(second)) {
      return first.violation() < second.violation();
    }
    return first.objective() < second.objective() - 1e-9 * Math.abs(second.objective()) - 1e-14;
  }
}
