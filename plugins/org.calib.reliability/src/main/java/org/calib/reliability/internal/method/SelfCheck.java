package org.calib.reliability.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.calib.reliability.internal.numerics.Decimals;
import org.calib.reliability.internal.numerics.StandardNormal;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.numerics.Vectors;
import org.calib.reliability.internal.outcome.DesignPoint;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.NoEstimate;
import org.calib.reliability.internal.outcome.Outcome;
import org.calib.reliability.internal.outcome.Remark;
import org.calib.reliability.internal.problem.Question;
import org.calib.reliability.internal.problem.StandardSpace;
import org.calib.reliability.internal.problem.Structure;
import org.calib.reliability.internal.sampling.Effort;
import org.calib.reliability.internal.sampling.Importance;
import org.calib.reliability.internal.sampling.MonteCarlo;

/**
 * Tests a FORM or SORM result against an independent one: a search for other design points and a
 * small importance sample, then {@code auto} where that leaves any doubt.
 */
public final class SelfCheck {
  /** The error in β that earns a warning. */
  public static final double TOLERANCE = 0.1;

  /** The name of the independent β among an estimate's alternatives. */
  public static final String ALTERNATIVE = "check";

  /** Beyond this β, pf is no longer a double. */
  private static final double MAX_BETA = 35;

  private static final int PROBES = 12;
  private static final double GLANCE_COV = 0.04;

  /** A finer sample would cost as much as {@code auto}. */
  private static final double FINEST_GLANCE_COV = 0.012;

  /**
   * The result of a check.
   *
   * @param outcome the checked outcome, with what the check found
   * @param missedNearest whether there is a nearer design point than the one that was used
   */
  public record Verdict(Outcome outcome, boolean missedNearest) {
    /** Whether FORM could well be outside the tolerance on a similar problem. */
    public boolean doubtful() {
      return outcome instanceof Estimate estimate
          && (estimate.designPoints().size() > 1
              || Math.abs(
                      estimate.alternatives().getOrDefault(ALTERNATIVE, estimate.beta())
                          - estimate.beta())
                  > 0.9 * TOLERANCE);
    }
  }

  private SelfCheck() {}

  /** Solves one problem, and checks the result if the method approximates. */
  public static Outcome solve(Solver solver, Question question) {
    Outcome outcome = solver.solve(question);
    if (!solver.kind().approximates()) {
      return outcome;
    }
    Verdict verdict = of(question, solver.kind(), outcome);
    return verdict.missedNearest() && !solver.thorough()
        ? solve(solver.searchingThoroughly(), question)
        : verdict.outcome();
  }

  public static Verdict of(Question question, MethodKind kind, Outcome outcome) {
    Question independent = question.branch("check");
    if (outcome instanceof NoEstimate none) {
      return new Verdict(
          question.dimension() == 0 || none.cause() == NoEstimate.Cause.UNDEFINED
              ? none
              : withBetterEstimate(independent, none),
          false);
    }
    Estimate estimate = (Estimate) outcome;
    if (Math.abs(estimate.beta()) > MAX_BETA) {
      return new Verdict(estimate, false);
    }
    Outcome reference =
        confirming(independent, estimate)
            .map(Outcome.class::cast)
            .orElseGet(() -> Solver.of(MethodKind.AUTO).solve(independent));
    if (!(reference instanceof Estimate better)) {
      return new Verdict(
          estimate.withRemark(
              new Remark(
                  "form-unchecked",
                  "Sampling could not confirm β = "
                      + Decimals.fixed(estimate.beta(), 3)
                      + ". "
                      + ((NoEstimate) reference).reason())),
          false);
    }
    return new Verdict(judged(question, kind, estimate, better), missedNearest(estimate, better));
  }

  /**
   * A few dozen evaluations that rank situations for the check: how far the surface lies from its
   * tangent plane, plus one for each point that fails where the plane says it should not.
   */
  public static double suspicion(Question question, DesignPoint point) {
    StandardSpace space = question.open();
    double[] u = point.position();
    double[] random = new double[u.length];
    space.gradient(u, random);
    double slope = Vectors.norm(random);
    double side = Math.copySign(1, point.beta());
    Streams.Draws draws = question.streams().branch("probe").open();
    double suspicion = point.smooth() ? 0 : 1;
    for (int probe = 0; probe < PROBES; probe++) {
      draws.normals(random);
      double[] across =
          Vectors.plus(random, -Vectors.dot(random, point.direction()), point.direction());
      double offset = Math.abs(space.sample(Vectors.plus(u, 1, across)) / slope);
      suspicion += (offset < 3 ? offset : 3) / PROBES;
      double[] elsewhere =
          Vectors.scaled(
              random, (Math.abs(point.beta()) + 1) / Math.min(Vectors.norm(random), 1.5));
      if (side * (Vectors.dot(elsewhere, point.direction()) - point.beta()) < -2
          && side * space.sample(elsewhere) < 0) {
        suspicion += 1;
      }
    }
    return suspicion;
  }

  /**
   * A small importance sample that puts β clearly within the tolerance; or a second one, sized to.
   */
  private static Optional<Estimate> confirming(Question question, Estimate estimate) {
    Optional<Estimate> first = glance(question, Effort.of(GLANCE_COV, 8000));
    if (first.isEmpty() || clearlyWithinTolerance(estimate, first.get())) {
      return first;
    }
    // The standard error of β is about CoV / β.
    double room = TOLERANCE - Math.abs(estimate.beta() - first.get().beta());
    double cov =
        Math.max(FINEST_GLANCE_COV, Math.min(GLANCE_COV, room / 4 * Math.abs(estimate.beta())));
    return room < -first.get().standardError()
        ? Optional.empty()
        : glance(question.branch("again"), Effort.of(cov, 100_000))
            .filter(second -> clearlyWithinTolerance(estimate, second));
  }

  private static Optional<Estimate> glance(Question question, Effort effort) {
    return MonteCarlo.onRarerSide(question, rare -> Importance.glance(rare, effort))
                instanceof Estimate found
            && found.remarks().isEmpty()
        ? Optional.of(found)
        : Optional.empty();
  }

  private static boolean clearlyWithinTolerance(Estimate estimate, Estimate reference) {
    return Math.abs(estimate.beta() - reference.beta()) + 3 * reference.standardError() < TOLERANCE;
  }

  private static boolean missedNearest(Estimate estimate, Estimate reference) {
    return !estimate.designPoints().isEmpty()
        && !reference.designPoints().isEmpty()
        && Math.abs(reference.designPoints().get(0).beta())
            < Math.abs(estimate.designPoints().get(0).beta()) - 1e-3;
  }

  private static Estimate judged(
      Question question, MethodKind kind, Estimate estimate, Estimate better) {
    String name = kind.name();
    Estimate result = estimate.withAlternative(ALTERNATIVE, better.beta());
    // Near the tolerance, the doubt goes to the warning.
    if (Math.abs(estimate.beta() - better.beta()) + 2 * better.standardError() > TOLERANCE) {
      result =
          result.withRemark(
              new Remark(
                  kind.label() + "-inaccurate",
                  name
                      + " gives β = "
                      + Decimals.fixed(estimate.beta(), 3)
                      + ", but sampling gives "
                      + describe(better)
                      + ". Use 'method auto' for this limit."));
    }
    List<DesignPoint> others =
        better.designPoints().stream()
            .filter(
                point ->
                    estimate.designPoints().isEmpty()
                        || Vectors.distance(
                                point.position(), estimate.designPoints().get(0).position())
                            > 0.25)
            .toList();
    if (question.structure() instanceof Structure.Component && !others.isEmpty()) {
      result =
          result.withDesignPoints(
              Stream.concat(Stream.of(estimate.designPoints().get(0)), others.stream()).toList());
      double second = others.get(0).beta();
      if (StandardNormal.cdf(-Math.abs(second))
          > 0.1 * StandardNormal.cdf(-Math.abs(estimate.beta()))) {
        result =
            result.withRemark(
                new Remark(
                    "several-design-points",
                    "The limit has another design point, at β = "
                        + Decimals.fixed(second, 3)
                        + ". "
                        + name
                        + " leaves out its share of pf, and α describes the first alone. 'method"
                        + " auto' counts them all."));
      }
    }
    return result;
  }

  private static NoEstimate withBetterEstimate(Question question, NoEstimate none) {
    if (Solver.of(MethodKind.AUTO).solve(question) instanceof Estimate better) {
      boolean calledCertain = none.cause().side() != 0;
      return new NoEstimate(
          calledCertain ? NoEstimate.Cause.NOT_CONVERGED : none.cause(),
          (calledCertain ? "No design point was found. Use 'method auto'." : none.reason())
              + " Sampling gives "
              + describe(better)
              + ".",
          none.calls());
    }
    return none;
  }

  private static String describe(Estimate estimate) {
    return "β = "
        + Decimals.fixed(estimate.beta(), 3)
        + " ± "
        + Decimals.fixed(StandardNormal.Z95 * estimate.standardError(), 3)
        + " (pf = "
        + Decimals.probability(estimate.pf())
        + ")";
  }
}
