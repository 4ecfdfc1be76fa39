package org.calib.reliability.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.calib.reliability.internal.numerics.CrossingScan;
import org.calib.reliability.internal.numerics.HermiteRule;
import org.calib.reliability.internal.numerics.Quadrature;
import org.calib.reliability.internal.numerics.StandardNormal;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.numerics.Vectors;
import org.calib.reliability.internal.problem.Question;
import org.calib.reliability.internal.problem.StandardSpace;

/**
 * The true mean and standard deviation of a function of random variables. It tries Gauss–Hermite
 * rules of rising order, then adaptive quadrature for one or two variables or scrambled Sobol
 * points for more, and refuses a result that has not converged.
 */
public record Moments(double mean, double std) {
  public static Moments of(Question question) {
    return new Integrator(question).moments();
  }

  private double gapTo(Moments other) {
    return Math.max(Math.abs(mean - other.mean), Math.abs(std - other.std))
        / Math.max(std, 1e-9 * Math.abs(mean) + Double.MIN_NORMAL);
  }

  private static final class Integrator {
    private static final int[] ORDERS = {5, 8, 13, 22, 37};
    private static final double MAX_NODES = 4e5;
    private static final int SCRAMBLES = 8;
    private static final int MAX_POINTS = 1 << 18;

    /** Where the function is undefined with less probability than this, it is passed over. */
    private static final double NEGLIGIBLE = 1e-9;

    private final Question question;
    private final StandardSpace space;
    private final double[] u;
    private final double centre;

    Integrator(Question question) {
      this.question = question;
      space = question.open();
      u = new double[question.dimension()];
      double atMedians = space.value(u);
      centre = Double.isFinite(atMedians) ? atMedians : 0;
    }

    Moments moments() {
      // One or two variables are cheap enough to rule out a kink beyond the nodes.
      if (u.length <= 2) {
        return byQuadrature();
      }
      Moments previous = null;
      for (int order : ORDERS) {
        if (Math.pow(order, u.length) <= MAX_NODES) {
          double[] sums = new double[2];
          addNodes(new HermiteRule(order), 0, 1, sums);
          Moments next = fromSums(sums[0], sums[1]);
          if (previous != null && next.std() > 0 && next.gapTo(previous) < 1e-8) {
            return next;
          }
          previous = next;
        }
      }
      return bySobolPoints();
    }

    private void addNodes(HermiteRule rule, int axis, double weight, double[] sums) {
      if (axis == u.length) {
        double deviation = deviation(space, u, weight);
        sums[0] += weight * deviation;
        sums[1] += weight * deviation * deviation;
        return;
      }
      for (int i = 0; i < rule.order(); i++) {
        u[axis] = rule.node(i);
        addNodes(rule, axis + 1, weight * rule.weight(i), sums);
      }
    }

    /**
     * Widens the range until the tails add nothing; if they always do, the moments do not exist.
     */
    private Moments byQuadrature() {
      Moments previous = null;
      for (double reach : new double[] {7, 8, 11, 16, 24, 36}) {
        double second = integrate(0, reach, 2, 0);
        Moments next = fromSums(integrate(0, reach, 1, 1e-10 * Math.sqrt(second)), second);
        if (previous != null && next.gapTo(previous) < 1e-7) {
          return next;
        }
        previous = next;
      }
      throw notConverged();
    }

    private double integrate(int axis, double reach, int power, double absolute) {
      if (axis == u.length) {
        double deviation = deviation(space, u, StandardNormal.cdf(-Vectors.norm(u)));
        return power == 1 ? deviation : deviation * deviation;
      }
      question.monitor().checkCancelled();
      Quadrature.Integral integral =
          Quadrature.integrate(
              t -> {
                u[axis] = t;
                return StandardNormal.density(t) * integrate(axis + 1, reach, power, absolute);
              },
              CrossingScan.evenGrid(-reach, reach, 7),
              1e-9,
              absolute);
      if (axis == 0 && !(integral.error() <= 1e-5 * Math.abs(integral.value()) + 1e4 * absolute)) {
        throw notConverged();
      }
      return integral.value();
    }

    /** The scatter between random digital shifts of the points gives the error. */
    private Moments bySobolPoints() {
      if (u.length > 1000) {
        throw new NoStatistic("Moments are computed for up to 1000 variables.");
      }
      for (int points = 1 << 13; ; points *= 4) {
        int count = points;
        List<Moments> runs =
            IntStream.range(0, SCRAMBLES)
                .parallel()
                .mapToObj(scramble -> sobolRun(scramble, count))
                .toList();
        double mean = runs.stream().mapToDouble(Moments::mean).average().orElseThrow();
        Moments pooled =
            new Moments(
                mean,
                Math.sqrt(
                    runs.stream()
                        .mapToDouble(run -> run.std() * run.std() + Math.pow(run.mean() - mean, 2))
                        .average()
                        .orElseThrow()));
        double error =
            Math.sqrt(
                runs.stream().mapToDouble(run -> Math.pow(pooled.gapTo(run), 2)).sum()
                    / (SCRAMBLES * (SCRAMBLES - 1)));
        boolean last = 4L * points * Math.max(1, u.length / 8) > MAX_POINTS;
        if (pooled.std() == 0 && variesFarOut()) {
          throw notConverged();
        } else if (error < (last ? 5e-3 : 5e-5)) {
          return pooled;
        } else if (last) {
          throw notConverged();
        }
      }
    }

    /** Tells a constant from the indicator of an event that is too rare for the points. */
    private boolean variesFarOut() {
      Streams.Draws draws = question.streams().branch("far").open();
      return IntStream.range(0, 2000)
          .anyMatch(
              i -> Math.abs(space.sampleMargin(Vectors.scaled(draws.normals(u), 3)) - centre) > 0);
    }

    private Moments sobolRun(int scramble, int points) {
      question.monitor().checkCancelled();
      StandardSpace own = question.open();
      Streams.Draws draws = question.streams().branch(scramble).open();
      long[] shifts = new long[u.length];
      Arrays.setAll(shifts, i -> (long) (draws.uniform() * 0x1p52));
      SobolSequenceGenerator sobol = new SobolSequenceGenerator(u.length);
      double sum = 0;
      double sumOfSquares = 0;
      for (int p = 0; p < points; p++) {
        double[] point = sobol.nextVector();
        for (int i = 0; i < point.length; i++) {
          point[i] =
              StandardNormal.quantile((((long) (point[i] * 0x1p52) ^ shifts[i]) + 0.5) * 0x1p-52);
        }
        double deviation = deviation(own, point, 1);
        sum += deviation;
        sumOfSquares += deviation * deviation;
      }
      return fromSums(sum / points, sumOfSquares / points);
    }

    private double deviation(StandardSpace in, double[] point, double probability) {
      double value = in.sampleMargin(point);
      if (Double.isFinite(value)) {
        return value - centre;
      } else if (probability < NEGLIGIBLE) {
        return 0;
      }
      throw new NoStatistic(
          "The expression is undefined for some values of its variables, so it has no moments."
              + " Truncate the variables, or guard the formula with max or if.");
    }

    private Moments fromSums(double first, double second) {
      return new Moments(centre + first, Math.sqrt(Math.max(0, second - first * first)));
    }

    private static NoStatistic notConverged() {
      return new NoStatistic(
          "The moments of this expression do not converge: its tails are too heavy, it divides by a"
              + " variable that can be zero, or it depends on a rare event. Truncate the variables"
              + " or use quantile; for a rare event, analyse a limit.");
    }
  }
}
