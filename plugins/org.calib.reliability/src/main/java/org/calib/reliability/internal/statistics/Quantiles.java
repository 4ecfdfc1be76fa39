package org.calib.reliability.internal.statistics;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.calib.reliability.internal.form.Sorm;
import org.calib.reliability.internal.method.MethodKind;
import org.calib.reliability.internal.method.Solver;
import org.calib.reliability.internal.numerics.Crossing;
import org.calib.reliability.internal.numerics.StandardNormal;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.numerics.Vectors;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.NoEstimate;
import org.calib.reliability.internal.outcome.Outcome;
import org.calib.reliability.internal.problem.Margin;
import org.calib.reliability.internal.problem.Question;
import org.calib.reliability.internal.problem.StandardSpace;
import org.calib.reliability.internal.problem.Structure;
import org.calib.reliability.internal.sampling.Effort;
import org.calib.reliability.internal.sampling.Integration;

/** The true quantile of a function of random variables: the q at which P(g < q) = p. */
public final class Quantiles {
  private Quantiles() {}

  /** The margin g − q. */
  private record Above(Margin function, double level) implements Margin {
    @Override
    public double value(double[] x) {
      return function.value(x) - level;
    }

    @Override
    public double gradient(double[] x, double[] gradient) {
      return function.gradient(x, gradient) - level;
    }

    @Override
    public double[][] hessian(double[] x) {
      return function.hessian(x);
    }
  }

  public static double of(Question question, double p) {
    double beta = -StandardNormal.quantile(p);
    double[] values = pilot(question, Math.abs(beta) < 3 ? 1 : Math.abs(beta) / 2.5);
    double spread = values[values.length * 5 / 6] - values[values.length / 6];
    double step = 0.05 * (spread > 0 ? spread : values[values.length - 1] - values[0]);
    double start =
        values[
            (int)
                (values.length
                    * StandardNormal.cdf(Math.abs(beta) < 3 ? -beta : -Math.copySign(2.5, beta)))];
    if (step == 0) {
      return start;
    }
    if (question.dimension() <= Integration.MAX_DIMENSION) {
      return search(question, Solver.of(MethodKind.INTEGRATION), beta, start, step, 1e-7);
    }
    // Line sampling is by far the more precise on a smooth function; auto is the safer.
    Solver auto =
        new Solver(MethodKind.AUTO, Effort.of(0.003, 1_000_000), Sorm.HOHENBICHLER, false);
    Solver lines =
        new Solver(
            MethodKind.LINE,
            new Effort(OptionalDouble.empty(), OptionalLong.of(10_000)),
            Sorm.HOHENBICHLER,
            false);
    double level = search(question, lines, beta, start, step, 1e-3);
    boolean confirmed =
        below(question, lines, level) instanceof Estimate own
            && below(question, auto, level) instanceof Estimate other
            && own.standardError() < 2 * other.standardError()
            && Math.abs(other.beta() - beta) < 3 * other.standardError();
    return confirmed ? level : search(question, auto, beta, level, step, 1e-2);
  }

  /** Sorted values at points whose spread is widened, to reach the tails. */
  private static double[] pilot(Question question, double spread) {
    StandardSpace space = question.open();
    Streams.Draws draws = question.streams().branch("start").open();
    double[] values =
        IntStream.range(0, 4000)
            .mapToDouble(
                i ->
                    space.sampleMargin(
                        Vectors.scaled(draws.normals(new double[space.dimension()]), spread)))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (values.length == 0) {
      throw undefined();
    }
    return values;
  }

  private static double search(
      Question question,
      Solver solver,
      double beta,
      double start,
      double firstStep,
      double precision) {
    DoubleUnaryOperator excess =
        level -> {
          Outcome outcome = below(question, solver, level);
          if (outcome instanceof NoEstimate none && none.cause().side() == 0) {
            throw new NoStatistic("The quantile could not be found. " + none.reason());
          }
          return outcome instanceof Estimate estimate
              ? estimate.beta() - beta
              : ((NoEstimate) outcome).cause().side() * Double.POSITIVE_INFINITY;
        };
    double near = start;
    double nearExcess = excess.applyAsDouble(near);
    double step = nearExcess >= 0 ? firstStep : -firstStep;
    for (int widening = 0; widening < 30; widening++, step *= 3) {
      double farExcess = excess.applyAsDouble(near + step);
      if ((farExcess >= 0) != (nearExcess >= 0)) {
        double level =
            Crossing.of(near, nearExcess, near + step, farExcess)
                .refine(excess, precision * firstStep)
                .root();
        if (below(question, solver, level) instanceof Estimate estimate
            && estimate.remarks().stream()
                .anyMatch(remark -> remark.code().equals("undefined-samples"))) {
          throw undefined();
        }
        return level;
      }
      near += step;
      nearExcess = farExcess;
    }
    throw undefined();
  }

  private static Outcome below(Question question, Solver solver, double level) {
    return solver.solve(
        question.about(
            new Structure.Component(
                "", () -> new Above(question.structure().open(), level), null)));
  }

  private static NoStatistic undefined() {
    return new NoStatistic(
        "The expression is undefined for too many values of its variables to have this quantile."
            + " Truncate the variables, or guard the formula with max or if.");
  }
}
