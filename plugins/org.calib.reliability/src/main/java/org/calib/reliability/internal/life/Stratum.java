package org.calib.reliability.internal.life;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.calib.reliability.internal.numerics.Breaks;
import org.calib.reliability.internal.numerics.CrossingScan;
import org.calib.reliability.internal.numerics.Vectors;
import org.calib.reliability.internal.outcome.NoEstimate;
import org.calib.reliability.internal.problem.Life;
import org.calib.reliability.internal.problem.States;

/** The sampling of a life in one state of its discrete variables. */
final class Stratum {
  /** Independent shifts of the sequence, whose scatter gives the error. */
  static final int REPLICATES = 16;

  /**
   * The 97.5 % quantile of Student's t for them, and a tenth more. Sampling stops once their
   * scatter is small, which favours one that is too small.
   */
  static final double T95 = 1.1 * 2.131;

  /** The most calls of the limit that one sample may take. */
  private static final double MAX_COST = 3e5;

  private final Life life;
  private final Calendar calendar;
  private final Observed observed;
  private final Survey survey;
  private final double weight;
  private final boolean lines;
  private final double[] lineGrid;
  private final Placement placement;
  private final Proposal proposal;
  private final Timeline.Interval timeline;
  private final List<Level> levels;
  private final double cost;
  private final List<Breaks.Kind> switches;
  private final List<Replicate> replicates;
  private long blocks;

  Stratum(States.State state, Life life, Calendar calendar) {
    this.life = life;
    this.calendar = calendar;
    weight = state.weight();
    observed = new Observed(state.problem(), life.evidence());
    survey = new Survey(observed, life, calendar);
    // With no load to integrate exactly, a line takes its place.
    lines =
        life.processes().isEmpty()
            && !observed.space().hasPivots()
            && observed.space().dimension() > 0;
    placement = survey.placement(lines);
    double reach = Math.ceil(Math.max(8, survey.distance() + 3));
    lineGrid = CrossingScan.evenGrid(-reach, reach, (int) (2 * reach));
    switches = survey.switchesToFollow(reach);
    proposal = placement.proposal(life.processes().size());
    timeline = Timeline.of(life, calendar, survey.changes());
    levels = Level.of(life, state.problem().joint().correlations(), survey.influence());
    cost =
        5
            + (LatticeHazards.suits(life, levels)
                ? LatticeHazards.COST
                : NestedHazards.cost(life, timeline, levels, -1) * (lines ? 25 : 1));
    if (cost > MAX_COST) {
      throw new Refusal(
          NoEstimate.Cause.METHOD_NOT_APPLICABLE,
          life.period().criterion() == Life.Criterion.UNSTATED
              ? "So many loads can be combined exactly only if they are independent and the limit"
                  + " is a weighted sum of them. Use fewer, or 'combine ferry_borges'."
              : "So many loads that are drawn anew would take too long over this period. Merge"
                  + " some, or draw a slow or minor one once, as its maximum.");
    }
    replicates = IntStream.range(0, REPLICATES).mapToObj(Replicate::new).toList();
  }

  Survey survey() {
    return survey;
  }

  long samples() {
    return blocks * proposal.size() * REPLICATES;
  }

  /** About how many calls of the limit its samples have taken. */
  double work() {
    return samples() * cost;
  }

  long calls() {
    return replicates.stream().mapToLong(replicate -> replicate.margin.calls()).sum();
  }

  boolean metUndefined() {
    return replicates.stream().anyMatch(replicate -> replicate.margin.metUndefined());
  }

  /** Whether one sample is as good as any number. */
  boolean isExact() {
    return observed.space().dimension() == (lines ? 1 : 0) && life.processes().size() <= 1;
  }

  /** A line is worth about so many points. */
  int worth() {
    return lines ? 8 : 1;
  }

  void sampleUpTo(long samples) {
    long from = blocks;
    long round = (long) proposal.size() * REPLICATES;
    blocks = Math.max(from, isExact() ? 1 : (samples + round - 1) / round);
    replicates.parallelStream().forEach(replicate -> replicate.sample(from, blocks));
  }

  /**
   * One replicate's probability of the state, the evidence, and first failure in each step; last,
   * that with survival.
   */
  double[] estimate(int replicate) {
    return Vectors.scaled(replicates.get(replicate).sums, weight / (blocks * proposal.size()));
  }

  private final class Replicate {
    private final double[] sums = new double[calendar.count() + 1];
    private final double[] hazards = new double[calendar.count()];
    private final double[] nodeShifts = new double[observed.once().joint().marginals().size()];
    private final OnceSpace.Cursor cursor = observed.space().open();
    private final CountedMargin margin =
        new CountedMargin(observed.once().system(), life, switches);
    private final List<CountedMargin> conditions =
        observed.conditions().stream()
            .map(each -> new CountedMargin(each, Life.given(List.of())))
            .toList();
    private final Hazards given =
        LatticeHazards.suits(life, levels)
            ? new LatticeHazards(margin, life)
            : new NestedHazards(margin, life, timeline, levels);
    private final double[][] shifts;

    Replicate(int index) {
      shifts = proposal.shifts(observed.once().streams().branch("life").branch(index));
    }

    void sample(long from, long to) {
      for (long block = from; block < to; block++) {
        observed.once().monitor().checkCancelled();
        proposal.visit(shifts, block, lines ? this::line : this::point);
      }
    }

    private void point(double[] drawn, double[] uniform, double share) {
      double[] x = cursor.at(placement.point(drawn, 0));
      double alive = share * cursor.likelihood();
      for (CountedMargin condition : conditions) {
        alive = alive > 0 && condition.at(x, 0) >= 0 ? alive : 0;
      }
      if (alive > 0) {
        for (int i = 0; i < uniform.length; i++) {
          nodeShifts[life.processes().get(i).variable()] = uniform[i];
        }
        given.find(x, nodeShifts, hazards);
        for (int step = 0; step < hazards.length; step++) {
          sums[step] += alive * hazards[step];
          alive *= 1 - hazards[step];
        }
        sums[hazards.length] += alive;
      }
    }

    private void line(double[] drawn, double[] uniform, double share) {
      double[][] onGrid = new double[lineGrid.length][];
      Arrays.setAll(onGrid, i -> cursor.at(placement.point(drawn, lineGrid[i])).clone());
      DoubleFunction<double[]> at =
          along -> {
            int found = Arrays.binarySearch(lineGrid, along);
            return found >= 0 ? onGrid[found] : cursor.at(placement.point(drawn, along));
          };
      Stretches gone = new Stretches();
      conditions.forEach(condition -> gone.add(condition.failedAlong(at, 0, lineGrid)));
      for (Timeline.Check check : timeline.checks()) {
        sums[check.step()] += share * gone.add(margin.failedAgainAlong(at, check.time(), lineGrid));
      }
      sums[hazards.length] += share * gone.rest();
    }
  }
}
