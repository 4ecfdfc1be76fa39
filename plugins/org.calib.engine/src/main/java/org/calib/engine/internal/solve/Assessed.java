package org.calib.engine.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.calib.engine.internal.program.LimitProgram;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.NoEstimate;
import org.calib.reliability.internal.outcome.Outcome;
import org.calib.reliability.internal.problem.Question;

/**
 * The reliability of one design: an outcome for each load combination.
 *
 * @param inputs with the unknown at the value that was assessed
 */
record Assessed(double[] inputs, LimitProgram.Posed posed, List<Outcome> outcomes) {
  /** The combination with the least β, or one that leaves the least unknown. */
  int governing() {
    int governing = 0;
    for (int i = 1; i < outcomes.size(); i++) {
      double beta = betaOf(outcomes.get(i));
      if (Double.isNaN(beta) || beta < betaOf(outcomes.get(governing))) {
        governing = i;
      }
    }
    return governing;
  }

  Outcome outcome() {
    return outcomes.get(governing());
  }

  Question question() {
    return posed.loadings().get(governing()).question();
  }

  /** Infinite where only its sign is known, and NaN where nothing is. */
  double beta() {
    return betaOf(outcome());
  }

  Assessed withOutcome(Outcome replacement) {
    List<Outcome> changed = new ArrayList<>(outcomes);
    changed.set(governing(), replacement);
    return new Assessed(inputs, posed, changed);
  }

  static double betaOf(Outcome outcome) {
    return outcome instanceof Estimate estimate
        ? estimate.beta()
        : ((NoEstimate) outcome).cause().side() * Double.POSITIVE_INFINITY;
  }
}
