package org.calib.engine.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.calib.dsl.internal.diagnostic.Code;
import org.calib.dsl.internal.diagnostic.Diagnostic;
import org.calib.engine.internal.program.LimitProgram;
import org.calib.engine.internal.result.Heading;
import org.calib.reliability.internal.distribution.DeclaredDistribution;
import org.calib.reliability.internal.form.Form;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.Influence;

/** Warns where failure rests on values outside the tail to which a variable was fitted. */
final class TailCheck {
  /** A variable with a smaller α makes less than 1 % of the margin's variance. */
  private static final double LEAST_ALPHA = 0.1;

  private TailCheck() {}

  static List<Diagnostic> of(LimitProgram limit, Assessed assessed, Estimate estimate) {
    List<DeclaredDistribution> distributions = assessed.posed().instance().distributions();
    if (distributions.stream().allMatch(each -> each.tail().isEmpty())) {
      return List.of();
    }
    List<Influence> influences = estimate.influences(assessed.problem());
    // Counting and integrating find no design point. A search would cost real calls of a program.
    if (influences.isEmpty()
        && !limit.calls().random()
        && Form.ofWhole(assessed.problem()) instanceof Estimate nearest) {
      influences = nearest.influences(assessed.problem());
    }
    List<Diagnostic> warnings = new ArrayList<>();
    for (int i = 0; i < influences.size(); i++) {
      Influence influence = influences.get(i);
      Heading heading = limit.headings().get(i);
      distributions
          .get(i)
          .doubtAt(influence.designValue())
          .filter(doubt -> Math.abs(influence.alpha()) >= LEAST_ALPHA)
          .ifPresent(
              doubt ->
                  warnings.add(
                      Code.DOUBTFUL_FIT.warning(
                          limit.span(),
                          "Failure is likeliest at "
                              + heading.name()
                              + " = "
                              + heading.quote(influence.designValue())
                              + ". "
                              + doubt)));
    }
    return warnings;
  }
}
