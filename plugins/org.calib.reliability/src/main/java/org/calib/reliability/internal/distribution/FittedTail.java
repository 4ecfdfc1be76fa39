package org.calib.reliability.internal.distribution;

import java.util.Optional;
import org.calib.reliability.internal.numerics.StandardNormal;

/**
 * The side of a threshold to which a distribution was fitted. On the other side it is no fit to the
 * data.
 *
 * @param quoted the threshold as a message shows it
 */
public record FittedTail(boolean upper, double threshold, String quoted) {
  /** In standard deviations: the quantile of the tail's own share is only roughly the threshold. */
  private static final double SLACK = 0.1;

  /** Why a value of the fitted distribution is in doubt; empty if it lies in the tail. */
  public Optional<String> doubtAt(Marginal fitted, double value) {
    boolean outside =
        (upper ? -1 : 1) * StandardNormal.quantile(fitted.cdf(value))
            > (upper ? -1 : 1) * StandardNormal.quantile(fitted.cdf(threshold)) + SLACK;
    return outside
        ? Optional.of(
            "Its distribution was fitted only to the values "
                + (upper ? "above " : "up to ")
                + quoted
                + ". Widen the tail, fit the other one, or fit all values.")
        : Optional.empty();
  }
}
