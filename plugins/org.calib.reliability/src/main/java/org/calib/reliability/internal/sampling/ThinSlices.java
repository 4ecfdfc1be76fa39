package org.calib.reliability.internal.sampling;

import org.calib.reliability.internal.form.Landmarks;
import org.calib.reliability.internal.numerics.Decimals;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.NoEstimate;
import org.calib.reliability.internal.outcome.Outcome;
import org.calib.reliability.internal.outcome.Remark;
import org.calib.reliability.internal.problem.ReliabilityProblem;

/**
 * Checks a method that samples points by line sampling, where the limit has a band so narrow that
 * points may never fall into it.
 */
public final class ThinSlices {
  private static final double DISAGREEMENT = 4;
  static final double REACH = 12;
  private static final double ROUGH_COV = 0.05;
  private static final int FEW_POINTS = 20_000;

  private ThinSlices() {}

  /** {@link Auto}; but at a narrow band, lines give the result unless a few points do better. */
  public static Outcome auto(ReliabilityProblem problem, SamplingGoal effort) {
    if (Landmarks.within(problem, REACH).narrow().isEmpty()
        || !(LineSampling.solve(problem.branch("slices"), inLines(effort))
            instanceof Estimate lines)) {
      return Auto.solve(problem, effort);
    }
    Outcome few =
        Auto.solve(problem, SamplingGoal.of(Math.max(effort.targetCov(), ROUGH_COV), FEW_POINTS));
    boolean pointsFindMore =
        few instanceof Estimate points && Auto.excess(points, lines) > DISAGREEMENT;
    Outcome all = pointsFindMore || !Auto.isSound(lines) ? Auto.solve(problem, effort) : few;
    boolean preferPoints =
        all != few
            && all instanceof Estimate points
            && Auto.excess(lines, points) < DISAGREEMENT
            && (pointsFindMore || points.standardError() < lines.standardError());
    return preferPoints
        ? all
        : lines.withEffort(lines.calls() + few.calls(), "line sampling across a narrow band");
  }

  /** The outcome, with a warning if lines find clearly more failure. */
  public static Outcome warningOfLines(ReliabilityProblem problem, Outcome outcome) {
    double reach =
        outcome instanceof Estimate estimate ? LineIntegral.reach(estimate.beta()) : REACH;
    if (Landmarks.within(problem, reach).narrow().isEmpty()
        || !(LineSampling.solve(problem.branch("slices"), SamplingGoal.of(ROUGH_COV, FEW_POINTS))
            instanceof Estimate lines)
        || (outcome instanceof Estimate points && Auto.excess(lines, points) < DISAGREEMENT)) {
      return outcome;
    }
    String message =
        "These samples miss failures, in a narrow band or behind a flat margin: line sampling gives"
            + " β = "
            + Decimals.fixed(lines.beta(), 2)
            + ". Use 'method auto'.";
    return outcome instanceof Estimate estimate
        ? estimate.withRemark(new Remark(Remark.Kind.METHODS_DISAGREE, message))
        : new NoEstimate(NoEstimate.Cause.NOT_CONVERGED, message, outcome.calls());
  }

  /** A number of samples is one of points, and a line costs about a hundred. */
  private static SamplingGoal inLines(SamplingGoal effort) {
    return new SamplingGoal(
        effort.cov(),
        effort.samples().stream().map(points -> Math.max(1000, points / 100)).findFirst());
  }
}
