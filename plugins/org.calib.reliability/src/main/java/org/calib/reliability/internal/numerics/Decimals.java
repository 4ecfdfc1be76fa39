package org.calib.reliability.internal.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as they appear in messages, the same in every locale. */
public final class Decimals {
  private Decimals() {}

  /** Up to six significant digits. */
  public static String of(double value) {
    return significant(value, 6);
  }

  /** Up to the given number of significant digits, with no trailing zeros. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    return value == 0 || (exponent >= -4 && exponent < 9)
        ? rounded.stripTrailingZeros().toPlainString()
        : scientific(value, digits);
  }

  /** In the form 1.5e-3. */
  public static String scientific(double value, int digits) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** A probability with three digits: 0.921 or 1.5e-3. */
  public static String probability(double value) {
    return value == 0 || value >= 0.01 ? significant(value, 3) : scientific(value, 3);
  }

  /** With a fixed number of decimals. */
  public static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
