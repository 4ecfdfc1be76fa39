package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit to one tail is doubted where a result rests on values outside that tail. */
class FittedTailsTest {
  private static final String FITS =
      """
      param x = 1[kN]
      situations s { vary x in [12, 31, 22, 19, 25, 44, 20, 28, 16, 35, 23, 21, 26, 18, 24, 29] * 1[kN] }
      fit low { over s observed x family lognormal tail lower(at = 22.5[kN]) }
      fit high { over s observed x family gumbel tail upper(at = 22.5[kN]) }
      random weak ~ low.distribution
      random gust ~ high.distribution
      random other ~ normal(mean = 1, cov = 0.1)
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "limit g: weak ≥ 8[kN] * other  analysis t of g { }",
        "limit g: 70[kN] * other ≥ gust  analysis t of g { method importance }",
        "limit g: other + gust / 1e4[kN] ≥ 0.7  analysis t of g { }",
        "show q = quantile(weak, 0.05)  show r = quantile(high.distribution, 1 - 1 / 50)",
        "random Q ~ high.distribution every 1[year]  limit g: 90[kN] * other ≥ Q  analysis t of g {"
            + " during 50[years] }",
      })
  void isTrustedInItsTail(String use) {
    assertThat(Outcomes.of(FITS + use).codes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "limit g: 70[kN] * other ≥ weak  analysis t of g { }; up to 22.5 kN",
        "limit g: gust ≥ 12[kN] * other  analysis t of g { method auto }; above 22.5 kN",
        "limit g: gust ≥ 12[kN] * other  analysis t of g { method monte_carlo }; above 22.5 kN",
        "random Q ~ maximum(low.predictive, n = 5)  limit g: 90[kN] * other ≥ Q  analysis t of g {"
            + " }; up to",
        "random Q ~ low.distribution every 1[year]  limit g: 90[kN] * other ≥ Q  analysis t of g {"
            + " during 50[years] }; up to",
        "limit g: gust ≥ 12[kN] * other  analysis t of g { method integration }; above 22.5 kN",
        "limit g: gust ≥ 12[kN] * other  analysis t of g { method subset }; above 22.5 kN",
        "limit g: gust ≥ 12[kN] * other  analysis t of g { method fosm }; above 22.5 kN",
        "limit g: gust ≥ 12[kN] * other and other > 0.5  analysis t of g { }; above 22.5 kN",
        "show q = quantile(gust, 0.05); above 22.5 kN",
        "show q = quantile(low.distribution, 0.98); up to 22.5 kN",
      })
  void isDoubtedOutsideIt(String use, String where) {
    assertThat(Outcomes.of(FITS + use).ok().diagnostic("doubtful-fit").message())
        .contains("fitted only to the values " + where);
  }
}
