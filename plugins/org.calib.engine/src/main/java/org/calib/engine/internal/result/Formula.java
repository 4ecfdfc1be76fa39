package org.calib.engine.internal.result;

import java.util.List;

/** An expression as it was written, without the EMF model. */
public sealed interface Formula {
  /** A number, as written. */
  record Figure(String text) implements Formula {}

  /** A text. */
  record Quoted(String text) implements Formula {}

  /** A name. */
  record Name(String name) implements Formula {}

  /** Operands with an operator between each two, all of one precedence. */
  record Infix(List<Formula> operands, List<String> operators) implements Formula {}

  /** An operator before its operand. */
  record Prefix(String operator, Formula operand) implements Formula {}

  /** A function with its arguments. */
  record Applied(String function, List<Formula> arguments) implements Formula {}

  /** A list. */
  record Listed(List<Formula> items) implements Formula {}

  /** If, then, else. */
  record Cases(Formula condition, Formula then, Formula otherwise) implements Formula {}
}
