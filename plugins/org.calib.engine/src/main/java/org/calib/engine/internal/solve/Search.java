package org.calib.engine.internal.solve;

import java.util.function.UnaryOperator;
import org.calib.reliability.internal.method.MethodKind;
import org.calib.reliability.internal.method.Solver;

/**
 * How the situations of a task are searched for failure. Each way is slower than the one before,
 * and surer.
 */
enum Search {
  /** FORM in place of the task's own method, to find where a sampled search should start. */
  PILOT,
  FROM_LAST_TRIAL,
  FROM_ORIGIN,
  THOROUGH;

  /** Up to this many situations, each gets every check. Of more, some stand for the rest. */
  static final int FEW_SITUATIONS = 24;

  /** Turns a task's method into the one to use in each of so many situations. */
  UnaryOperator<Solver> among(int situations) {
    return situations > FEW_SITUATIONS ? sparingly() : inFull();
  }

  /** For results that others are there to check. */
  UnaryOperator<Solver> sparingly() {
    return this == FROM_LAST_TRIAL || this == FROM_ORIGIN ? Solver::sparingly : inFull();
  }

  UnaryOperator<Solver> inFull() {
    return switch (this) {
      case PILOT -> solver -> Solver.of(MethodKind.FORM);
      case THOROUGH -> Solver::searchingThoroughly;
      case FROM_LAST_TRIAL, FROM_ORIGIN -> UnaryOperator.identity();
    };
  }
}
