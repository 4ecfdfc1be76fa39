package org.calib.engine.internal.graph;

import org.calib.dsl.internal.diagnostic.Code;
import org.calib.dsl.internal.diagnostic.Diagnostic;
import org.calib.dsl.internal.text.Span;
import org.calib.reliability.internal.numerics.Decimals;

/** Why something could not be computed, and where in the model. The message is for the user. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  public Fault(Diagnostic diagnostic) {
    // An expected outcome, thrown in inner loops: a stack trace would only cost time.
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  public Fault(Code code, Span span, String message) {
    this(code.error(span, message));
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }

  /** Returns p, or throws the fault of its place if it is not strictly between 0 and 1. */
  public static double unlessProbability(double p, Span span) {
    if (!(p > 0 && p < 1)) {
      throw new Fault(
          Code.OUT_OF_RANGE,
          span,
          "A probability must lie between 0 and 1, but this is " + Decimals.of(p) + ".");
    }
    return p;
  }
}
