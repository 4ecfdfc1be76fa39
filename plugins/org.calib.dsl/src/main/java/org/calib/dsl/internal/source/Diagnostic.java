package org.calib.dsl.internal.source;

import java.util.Optional;

/**
 * A message about a place in a model.
 *
 * @param code stable, for programs to match on
 * @param replacement text that would mend the span, if one is known
 */
public record Diagnostic(
    Severity severity, String code, String message, Span span, Optional<String> replacement) {
  public Diagnostic(Severity severity, String code, String message, Span span) {
    this(severity, code, message, span, Optional.empty());
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Diagnostic withMessage(String other) {
    return new Diagnostic(severity, code, other, span, replacement);
  }
}
