package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Equal intervals of a load are merged, but not one in which the limit jumps. */
class RepairsTest {
  /**
   * The strength is 3 until the repair and 4 after it. So many of the second year's twelve loads
   * meet the weak member at one of their ends.
   */
  @ParameterizedTest
  @CsvSource({
    "time ≤ 1[year], 1",
    "time < 1.02[years], 1",
    "time < 1.07[years], 1",
    "time < 1.27[years], 4",
    "time < 1.52[years], 7",
    "time > 1.98[years], 1",
    "time ≥ 1.9999[years], 1"
  })
  void everyLoadThatMeetsTheWeakMemberCounts(String weak, int loads) {
    Outcomes run =
        Outcomes.of(
            "random Q ~ normal(mean = 0, std = 1) every 1[year] / 12\n"
                + "limit g: (if "
                + weak
                + " then 3 else 4) ≥ Q\n"
                + "analysis t of g { during 2[years] }");
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double survival =
        Math.pow(normal.cumulativeProbability(3), loads)
            * Math.pow(normal.cumulativeProbability(4), 12 - loads);

    assertThat(run.ok().reliability("t").timecourse().orElseThrow().history().steps().get(1).own())
        .hasValueCloseTo(normal.inverseCumulativeProbability(survival), within(0.005));
  }
}
