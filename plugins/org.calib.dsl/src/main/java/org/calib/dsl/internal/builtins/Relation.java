package org.calib.dsl.internal.builtins;

import org.calib.dsl.internal.ast.Comparison;

/** The comparisons. */
public enum Relation {
  GREATER,
  AT_LEAST,
  LESS,
  AT_MOST,
  EQUAL,
  UNEQUAL;

  public static Relation of(Comparison comparison) {
    return switch (comparison.getOperator()) {
      case ">" -> GREATER;
      case ">=", "≥" -> AT_LEAST;
      case "<" -> LESS;
      case "<=", "≤" -> AT_MOST;
      case "==" -> EQUAL;
      default -> UNEQUAL;
    };
  }

  /** Whether one side is said to be the greater, so that there is a margin. */
  public boolean orders() {
    return this != EQUAL && this != UNEQUAL;
  }

  public boolean leftIsGreater() {
    return this == GREATER || this == AT_LEAST;
  }

  public boolean isStrict() {
    return this == GREATER || this == LESS;
  }
}
