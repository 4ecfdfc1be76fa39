package org.calib.reliability.internal.distribution;

import java.util.Objects;
import org.calib.reliability.internal.numerics.Decimals;

/** Arguments that describe no distribution. The message is meant for the user. */
public final class InvalidDistribution extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String argument;

  /** The argument is the one to blame, or empty where it is their combination. */
  public InvalidDistribution(String argument, String message) {
    super(message);
    this.argument = argument;
  }

  public String argument() {
    return argument;
  }

  public String reason() {
    return Objects.requireNonNull(getMessage());
  }

  static void require(boolean holds, String argument, String rule, double value) {
    if (!holds) {
      throw new InvalidDistribution(
          argument, "'" + argument + "' must be " + rule + ", but is " + Decimals.of(value) + ".");
    }
  }

  static double positive(String argument, double value) {
    require(value > 0 && Double.isFinite(value), argument, "positive", value);
    return value;
  }

  static void ordered(double lower, double upper) {
    require(upper >= lower, "upper", "at least 'lower' (" + Decimals.of(lower) + ")", upper);
  }
}
