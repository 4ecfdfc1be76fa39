package org.calib.engine.internal.crossed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.calib.engine.internal.Outcomes;
import org.calib.reliability.internal.outcome.History;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated models of time and evidence, against a direct simulation of their loads. */
class SimulatedLivesTest {
  private static final int LIVES = Integer.getInteger("calib.lives.each", 100_000);

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("calib.lives", 6))
        .map(i -> i + Integer.getInteger("calib.lives.from", 0));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothCurvesMatch(long seed) {
    SimulatedLife model = new SimulatedLife(seed);
    double[] weights = new double[model.end() + 1];
    double[] squares = new double[model.end() + 1];
    SplittableRandom dice = new SplittableRandom(-seed);
    for (int i = 0; i < LIVES; i++) {
      SimulatedLife.Lived life = model.live(dice);
      int year = model.firstFailure(life);
      weights[year] += life.weight();
      squares[year] += life.weight() * life.weight();
    }
    Outcomes run = Outcomes.of(model.text());
    assertThat(run.codes()).as(model.text() + run.result().diagnostics()).isEmpty();
    List<History.Step> steps = run.reliability("a").timecourse().orElseThrow().history().steps();
    assertThat(steps).hasSize(model.end());
    assertThat(steps.get(model.end() - 1).cumulative()).hasValue(run.beta("a"));
    for (int year = model.start(); year < model.end(); year++) {
      matches(steps.get(year).cumulative(), weights, squares, model.start(), year, model.text());
      matches(steps.get(year).own(), weights, squares, year, year, model.text());
    }
  }

  /** Within 0.01, beyond the simulation's own error, where it has failures enough to tell. */
  private static void matches(
      OptionalDouble beta, double[] weights, double[] squares, int from, int to, String model) {
    double failed = Arrays.stream(weights, from, to + 1).sum();
    double pf = failed / Arrays.stream(weights, from, weights.length).sum();
    double cov = Math.sqrt(Arrays.stream(squares, from, to + 1).sum()) / failed;
    if (cov < 0.1) {
      NormalDistribution normal = NormalDistribution.of(0, 1);
      double simulated = normal.inverseSurvivalProbability(pf);
      assertThat(beta)
          .as("%s%nyears %d to %d", model, from + 1, to + 1)
          .hasValueCloseTo(simulated, within(0.01 + 4 * cov * pf / normal.density(simulated)));
    }
  }
}
