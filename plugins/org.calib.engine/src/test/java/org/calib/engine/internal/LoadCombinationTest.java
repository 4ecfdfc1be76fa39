package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Combinations of variable loads. */
class LoadCombinationTest {
  private static final String GUMBELS =
      """
      random Q1 ~ gumbel(location = 5, scale = 1) repeats 10
      random Q2 ~ gumbel(location = 6, scale = 1) repeats 1000
      limit g: 24 >= Q1 + 0.8 * Q2
      """;

  /** The same limit with plain variables; the maximum over 1/n of the period lies ln n lower. */
  private static double plain(double share1, double share2) {
    return Outcomes.of(
            "random Q1 ~ gumbel(location = 5 - ln("
                + share1
                + "), scale = 1) random Q2 ~ gumbel(location = 6 - ln("
                + share2
                + "), scale = 1)"
                + " limit g: 24 >= Q1 + 0.8 * Q2 analysis t of g { }")
        .beta("t");
  }

  private static Map<String, Double> combinations(String clause) {
    Map<String, Double> betas = new LinkedHashMap<>();
    Outcomes.of(GUMBELS + "analysis t of g { " + clause + " }")
        .reliability("t")
        .combinations()
        .forEach(part -> betas.put(part.name(), part.beta().orElseThrow()));
    return betas;
  }

  @Test
  void ferryBorgesTakesTheFasterLoadsMaximumWithinAnIntervalOfTheSlower() {
    Map<String, Double> betas = combinations("");
    assertThat(betas.keySet()).containsExactly("Q1 + Q2", "Q2");
    assertThat(betas.get("Q1 + Q2")).isCloseTo(plain(1, 10), within(1e-8));
    assertThat(betas.get("Q2")).isCloseTo(plain(10, 1), within(1e-8));
  }

  @Test
  void turkstraTakesPointInTimeCompanionsAndTheLeastBetaGoverns() {
    Map<String, Double> betas = combinations("combine turkstra");
    assertThat(betas.keySet()).containsExactly("Q2", "Q1");
    assertThat(betas.get("Q1")).isCloseTo(plain(1, 1000), within(1e-8));
    assertThat(Outcomes.of(GUMBELS + "analysis t of g { combine turkstra }").beta("t"))
        .isCloseTo(plain(10, 1), within(1e-8));
    assertThat(Outcomes.of(GUMBELS + "analysis t of g { combine none }").beta("t"))
        .isCloseTo(plain(1, 1), within(1e-8));
  }

  @Test
  void aCombinationFactorCanBeAdjusted() {
    // Both combinations have β = (z − 3) / 0.5, so the target needs z = 4.5 = 2 + 5 ψ.
    Outcomes run =
        Outcomes.of(
            """
            param z = 1 factor ψ = 0.7 in 0 .. 1
            random A ~ normal(mean = 2, std = 0.3) companion normal(mean = 1, std = 0.3)
            random B ~ normal(mean = 2, std = 0.4) companion normal(mean = 1, std = 0.4)
            limit g: z >= A + B format f solves z { check z >= 2 + 5 * ψ }
            calibration c of g { design f target 3 adjust ψ }\
            """);
    assertThat(run.ok().factor("c", "ψ")).isCloseTo(0.5, within(1e-7));
  }
}
