package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Monte Carlo draws only the samples in doubt to the end, and must still count every failure. */
class SqueezedSamplingTest {
  private static final int SAMPLES = 3_000_001;
  private static final String VARIABLES =
      """
      random x ~ normal(mean = 0, std = 1)
      random y ~ normal(mean = 0, std = 1)
      random z ~ normal(mean = 0, std = 1)
      random u ~ uniform(lower = 0, upper = 1)
      random d ~ discrete(values = [0, 10], weights = [0.9995, 0.0005])
      """;

  private static double below(double value) {
    return NormalDistribution.of(0, 1).cumulativeProbability(value);
  }

  static Stream<Arguments> limits() {
    return Stream.of(
        Arguments.of("x - y + 2 * z ≤ 7", below(-7 / Math.sqrt(6))),
        // All failure lies in the outermost slice.
        Arguments.of("x > -3.6", below(-3.6)),
        Arguments.of("u > 0.5 and x > -9", 0.5),
        // The limit lies inside a slice.
        Arguments.of("u ≥ 0.0012", 0.0012),
        Arguments.of("x + y ≥ 4", below(4 / Math.sqrt(2))),
        Arguments.of("x < 3 and y > -3", 1 - Math.pow(below(3), 2)),
        Arguments.of("x < 1.5 or y > -2", below(-1.5) * below(-2)),
        Arguments.of("x + d < 5", 0.0005 + below(-5)),
        // The trend in u turns round where y is below -3.2, outside the box of the proof.
        Arguments.of(
            "(y + 3.2) * (u - 0.001) ≥ 0 or y > 0",
            0.999 * below(-3.2) + 0.001 * (0.5 - below(-3.2))),
        Arguments.of("(y + 3.2) * u ≥ 0", below(-3.2)),
        Arguments.of("sqrt(x + 3.3) > -1", below(-3.3)),
        Arguments.of("abs(y) + u < 4", 2 * (integral(-3) - integral(-4))));
  }

  /** The integral of Φ up to a value. */
  private static double integral(double value) {
    return value * below(value) + NormalDistribution.of(0, 1).density(value);
  }

  @ParameterizedTest
  @MethodSource("limits")
  void matchesTheClosedForm(String limit, double pf) {
    Outcomes run =
        Outcomes.of(
            VARIABLES
                + "limit g: "
                + limit
                + " analysis t of g { method monte_carlo(samples = "
                + SAMPLES
                + ") }");

    assertThat(run.ok().reliability("t").pf())
        .isCloseTo(pf, within(4 * Math.sqrt(pf * (1 - pf) / SAMPLES)));
    assertThat(run.rows("t").get(0).calls()).isEqualTo(SAMPLES);
  }
}
