package org.calib.reliability.internal.outcome;

import java.util.List;

/**
 * A warning that goes with an estimate.
 *
 * @param point the values of the variables at a point that shows the trouble, or none
 */
public record Remark(String code, String message, List<Double> point) {
  public Remark(String code, String message) {
    this(code, message, List.of());
  }
}
