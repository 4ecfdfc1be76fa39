package org.calib.engine.internal.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import org.calib.reliability.internal.numerics.Decimals;

/**
 * The name of a value in a result, and the unit that its number is in.
 *
 * @param unit empty for a plain number
 * @param factor the size of the unit in SI units, in which the engine computes
 */
public record Heading(String name, String unit, double factor) {
  private static final MathContext TRUSTED_DIGITS = new MathContext(15);

  public Heading(String name) {
    this(name, "", 1);
  }

  /** A computed value in this unit, without the rounding noise of the conversion. */
  public double shown(double computed) {
    double value = computed / factor;
    return factor == 1 || !Double.isFinite(value)
        ? value
        : BigDecimal.valueOf(value).round(TRUSTED_DIGITS).doubleValue();
  }

  public OptionalDouble shown(OptionalDouble computed) {
    return computed.isPresent() ? OptionalDouble.of(shown(computed.getAsDouble())) : computed;
  }

  /** What follows a number in this unit. */
  public String suffix() {
    return unit.isEmpty() ? "" : " " + unit;
  }

  /** A computed value, for a message. */
  public String quote(double computed) {
    return Decimals.of(shown(computed)) + suffix();
  }
}
