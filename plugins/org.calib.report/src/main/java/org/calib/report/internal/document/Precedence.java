package org.calib.report.internal.document;

import org.calib.engine.internal.result.Formula;

/** How tightly the parts of a formula bind, which decides where brackets go. */
public final class Precedence {
  private static final int ATOM = 10;

  private Precedence() {}

  public static int of(Formula formula) {
    if (formula instanceof Formula.Prefix prefix) {
      return prefix.operator().equals("not") ? 4 : 6;
    } else if (formula instanceof Formula.Infix infix) {
      return switch (infix.operators().get(0)) {
        case "=", "∈" -> 0;
        case "or" -> 2;
        case "and" -> 3;
        case "+", "-", "−", "–" -> 6;
        case "*", "/", "·", "×" -> 7;
        case "^" -> 9;
        default -> 5;
      };
    }
    return formula instanceof Formula.Cases ? 1 : ATOM;
  }

  /** A leading sign needs none: −a + b and −a · b mean the same either way. */
  public static boolean needsBrackets(Formula operand, Formula.Infix outer, int index) {
    boolean leadingSign =
        index == 0
            && operand instanceof Formula.Prefix prefix
            && !prefix.operator().equals("not")
            && of(outer) < 9;
    return of(operand) <= of(outer) && !leadingSign;
  }
}
