package org.calib.reliability.internal.sampling;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.calib.reliability.internal.numerics.Decimals;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.Interval;
import org.calib.reliability.internal.outcome.NoEstimate;
import org.calib.reliability.internal.outcome.Outcome;
import org.calib.reliability.internal.outcome.Remark;
import org.calib.reliability.internal.problem.ReliabilityProblem;
import org.calib.reliability.internal.problem.StandardSpace;

/** Crude Monte Carlo: pf is the share of samples that fail. */
public final class MonteCarlo {
  private static final int BLOCK = 8192;

  /** Samples that are drawn and evaluated together: few enough to stay in the cache. */
  private static final int COLUMN = 512;

  private static final double USUAL_LIMIT = 1e8;
  private static final String BASIS = "Monte Carlo";

  /** With fewer failures, the interval of pf spans more than a factor of four. */
  private static final int FEW = 10;

  private MonteCarlo() {}

  public static Outcome solve(ReliabilityProblem problem, SamplingGoal effort) {
    SampleTotals tally =
        blocks(problem)
            .run(effort.limit(USUAL_LIMIT), sofar -> rarerCov(sofar) / effort.targetCov());
    long count = tally.count();
    long failures = tally.hits();
    if (failures == 0 || failures == count) {
      return bound(count, failures == 0, tally.undefinedRemark(1).isPresent());
    }
    // Clopper and Pearson's interval, which is exact for few failures too.
    Interval interval =
        new Interval(
            BetaDistribution.of((double) failures, count - failures + 1.0)
                .inverseCumulativeProbability(0.025),
            BetaDistribution.of(failures + 1.0, (double) (count - failures))
                .inverseSurvivalProbability(0.025));
    Estimate estimate =
        tally.withRemarks(
            Estimate.ofProbability(tally.mean(), interval, count, BASIS),
            1,
            effort,
            rarerCov(tally));
    long rarer = Math.min(failures, count - failures);
    return rarer < FEW && effort.targetCov() == 0
        ? estimate.withRemark(
            new Remark(
                Remark.Kind.FEW_SAMPLES,
                "Only "
                    + rarer
                    + " of "
                    + count
                    + " samples "
                    + (rarer == failures ? "failed" : "survived")
                    + ", so β is very unsure. Draw more samples, or use 'method auto'."))
        : estimate;
  }

  /** The share of a few samples that fail. */
  static double pilot(ReliabilityProblem problem, int count) {
    // So few samples would not repay building a direct sampler's tables.
    StandardSpace space = problem.open();
    Streams.Draws draws = problem.streams().branch("pilot").open();
    double[] margins =
        space.sampleMargins(
            Stream.generate(() -> draws.normals(new double[space.dimension()]))
                .limit(count)
                .toList());
    return (double) Arrays.stream(margins).filter(margin -> space.sampled(margin) < 0).count()
        / count;
  }

  /** Solves for the rarer of failure and survival, which is where the weighted methods work. */
  public static Outcome onRarerSide(
      ReliabilityProblem problem, Function<ReliabilityProblem, Outcome> method) {
    if (pilot(problem, 256) <= 0.5) {
      return method.apply(problem);
    }
    Outcome survival = method.apply(problem.complement());
    if (survival instanceof NoEstimate none && none.cause().side() > 0) {
      return new NoEstimate(
          NoEstimate.Cause.NO_SURVIVALS,
          "The limit failed in every sample, even far out in the tails. Check which side is the"
              + " greater.",
          none.calls());
    }
    return survival instanceof Estimate estimate ? estimate.complement() : survival;
  }

  private static Blocks blocks(ReliabilityProblem problem) {
    DirectSampler sampler = new DirectSampler(problem.joint());
    Optional<Squeeze> squeeze = Squeeze.of(problem, sampler);
    return new Blocks(
        problem,
        BLOCK,
        BLOCK,
        (space, draws, count, tally) -> {
          double[][] columns = sampler.newColumns(COLUMN);

          double[] margins = new double[COLUMN];
          Squeeze.Sieve sieve = squeeze.map(each -> each.new Sieve(COLUMN)).orElse(null);
          for (int done = 0; done < count; done += COLUMN) {
            int size = Math.min(COLUMN, count - done);
            int drawn = size;
            if (sieve == null) {
              sampler.fill(draws, columns, size);
              space.sampleMargins(columns, size, margins);
            } else {
              drawn = sieve.fill(space, draws, columns, size);
              space.resampleMargins(columns, drawn, margins);
            }
            int failures = failures(columns, margins, drawn, tally);
            tally.addIndicators(size, problem.sign() > 0 ? failures : size - failures);
          }
        });
  }

  private static int failures(double[][] columns, double[] margins, int count, SampleTotals tally) {
    int failures = 0;
    for (int i = 0; i < count; i++) {
      if (!(margins[i] >= 0)) {
        failures++;
        if (Double.isNaN(margins[i])) {
          int sample = i;
          tally.addUndefined(
              1, () -> Arrays.stream(columns).mapToDouble(column -> column[sample]).toArray());
        }
      }
    }
    return failures;
  }

  /** Where most samples fail, β is only as sure as the number that survive. */
  private static double rarerCov(SampleTotals tally) {
    double rarer = (double) Math.min(tally.hits(), tally.count() - tally.hits());
    return Math.sqrt((1 - rarer / tally.count()) / rarer);
  }

  /** The one-sided bound p with (1 − p)ⁿ = 0.05. */
  private static NoEstimate bound(long count, boolean safe, boolean undefined) {
    Interval interval = new Interval(0, -Math.expm1(Math.log(0.05) / count));
    String bound = Decimals.scientific(interval.upper(), 2);
    if (safe) {
      return new NoEstimate(
          NoEstimate.Cause.NO_FAILURES,
          "None of "
              + count
              + " samples failed: pf below "
              + bound
              + " at 95 % confidence. For a value, draw more samples or use 'method auto'.",
          interval,
          count);
    }
    return new NoEstimate(
        undefined ? NoEstimate.Cause.UNDEFINED_LIMIT : NoEstimate.Cause.NO_SURVIVALS,
        "All "
            + count
            + " samples failed"
            + (undefined ? " or were undefined" : "")
            + ": pf above 1 - "
            + bound
            + " at 95 % confidence. Check which side of the limit is the greater.",
        interval.complement(),
        count);
  }
}
