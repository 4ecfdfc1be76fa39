package org.calib.reliability.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.calib.reliability.internal.distribution.Marginal;
import org.calib.reliability.internal.distribution.Mixed;
import org.calib.reliability.internal.distribution.QuantileTable;
import org.calib.reliability.internal.distribution.WorstEnds;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.problem.JointDistribution;
import org.calib.reliability.internal.problem.ReliabilityProblem;
import org.calib.reliability.internal.problem.StandardSpace;
import org.calib.reliability.internal.problem.Trend;

/**
 * Spares Monte Carlo most of its drawing, by a squeeze: a cheap bound that settles most samples.
 * Where the limit is monotonic in a variable, only that variable's slice is drawn at first. A
 * sample that is safe at the worst corner of its slices is safe wherever in them it would have come
 * to lie. The others are drawn to the end and evaluated, so the failures are those of crude Monte
 * Carlo.
 */
final class Squeeze {
  /** A variable that is drawn in two steps. */
  private record Sliced(int variable, WorstEnds ends) {}

  /** A variable that is drawn at once. The trends of the others hold within its range. */
  private record Whole(int axis, int variable, double least, double greatest) {}

  private final DirectSampler sampler;
  private final List<Sliced> sliced = new ArrayList<>();
  private final List<Whole> whole = new ArrayList<>();

  /** Empty if no variable can be sliced. */
  static Optional<Squeeze> of(ReliabilityProblem problem, DirectSampler sampler) {
    return Optional.of(problem)
        .filter(each -> each.joint().isIndependent())
        .map(each -> new Squeeze(each, sampler))
        .filter(squeeze -> !squeeze.sliced.isEmpty());
  }

  private Squeeze(ReliabilityProblem problem, DirectSampler sampler) {
    this.sampler = sampler;
    JointDistribution joint = problem.joint();
    // A little wider than the inner slices, whose ends come from a table.
    double tail = 0.99 * WorstEnds.OUTERMOST;
    double[] least = joint.marginals().stream().mapToDouble(each -> each.quantile(tail)).toArray();
    double[] greatest =
        joint.marginals().stream().mapToDouble(each -> each.upperQuantile(tail)).toArray();
    List<Trend> trends = problem.open().trends(least, greatest);
    for (int axis = 0; axis < joint.dimension(); axis++) {
      int variable = joint.variableOn(axis);
      Marginal marginal = joint.marginals().get(variable);
      Trend trend = trends.get(variable);
      if ((trend == Trend.RISES || trend == Trend.FALLS) && !(marginal instanceof Mixed)) {
        sliced.add(
            new Sliced(variable, new WorstEnds(QuantileTable.of(marginal), trend == Trend.FALLS)));
      } else {
        whole.add(new Whole(axis, variable, least[variable], greatest[variable]));
      }
    }
  }

  /** The scratch space of one thread, for columns of a length. */
  final class Sieve {
    private final long[][] words;
    private final double[][] corners;
    private final double[] bounds;

    Sieve(int length) {
      words = new long[sliced.size()][length / WorstEnds.IN_WORD];
      corners = sampler.newColumns(length);
      bounds = new double[length];
    }

    /**
     * Draws samples, and writes those that may fail at the start of the columns.
     *
     * @return how many it wrote
     */
    int fill(StandardSpace space, Streams.Draws draws, double[][] columns, int count) {
      for (int i = 0; i < words.length; i++) {
        sliced.get(i).ends().fill(draws, words[i], corners[sliced.get(i).variable()], count);
      }
      for (Whole each : whole) {
        sampler.fillAxis(each.axis(), draws, corners[each.variable()], count);
      }
      space.sampleMargins(corners, count, bounds);
      for (Whole each : whole) {
        doubtOutside(each, count);
      }
      int kept = 0;
      for (int i = nextInDoubt(0, count); i < count; i = nextInDoubt(i + 1, count)) {
        finish(draws, i, columns, kept++);
      }
      return kept;
    }

    private void doubtOutside(Whole range, int count) {
      double[] column = corners[range.variable()];
      for (int i = 0; i < count; i++) {
        if (!(column[i] >= range.least() && column[i] <= range.greatest())) {
          bounds[i] = Double.NaN;
        }
      }
    }

    private int nextInDoubt(int from, int count) {
      for (int i = from; i < count; i++) {
        if (!(bounds[i] > 0)) {
          return i;
        }
      }
      return count;
    }

    private void finish(Streams.Draws draws, int sample, double[][] columns, int place) {
      for (int i = 0; i < words.length; i++) {
        columns[sliced.get(i).variable()][place] =
            sliced.get(i).ends().value(draws, words[i], sample);
      }
      for (Whole each : whole) {
        columns[each.variable()][place] = corners[each.variable()][sample];
      }
    }
  }
}
