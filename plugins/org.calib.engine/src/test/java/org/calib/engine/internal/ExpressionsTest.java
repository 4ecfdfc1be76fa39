package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.calib.engine.internal.result.Datum;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values of expressions and statistics, against closed forms. */
class ExpressionsTest {
  private static final String VARIABLES =
      """
      random X ~ lognormal(mu_ln = 0, sigma_ln = 0.3)   random Y ~ lognormal(mu_ln = 1, sigma_ln = 0.4)
      random t ~ normal(mean = 1, std = 0.01)           random G ~ gumbel(nominal = 10, bias = 0.8, cov = 0.25)
      random a ~ normal(mean = 0, std = 1)  random b ~ normal(mean = 0, std = 1)  random c ~ normal(mean = 0, std = 1)
      random d ~ normal(mean = 0, std = 1)  random e ~ normal(mean = 0, std = 1)  random p ~ normal(mean = 2, std = 3)
      random q ~ normal(mean = 1, std = 4)  correlate p, q = 0.5
      """;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '⁞',
      quoteCharacter = '`',
      textBlock =
          """
          -2^2 + 2^3^2 + 2^-2                             ⁞ 508.25 ⁞ 0
          8 / 4 / 2 - 3 - 1                               ⁞ -3 ⁞ 0
          if not 1 > 2 and (1 == 2 or "a" != "b") then 1 else 0 ⁞ 1 ⁞ 0
          if 0.1 + 0.2 == 0.3 then 1 else 1 / 0           ⁞ 1 ⁞ 0
          Σ([1.2, 1.6] * [1, 2] + 1) + max([1, 5]) + min(3, 2, 4) ⁞ 13.4 ⁞ 1e-14
          sum(clamp([-1, 0.5, 3], 0, 1)) + floor(-1.5) + ceil(1.2) ⁞ 1.5 ⁞ 0
          Phi_inv(Φ(-9)) + log10(1000) + ln(exp(2)) + 4 * atan(1) - π ⁞ -4 ⁞ 1e-13
          root(x in 0 .. 2: x^2 == 2)                     ⁞ 1.4142135623730951 ⁞ 1e-15
          root(x in 0 .. 9: root(y in 0 .. 9: y^2 == x) == 2) ⁞ 4 ⁞ 1e-13
          nominal(G) + mean(G) + std(G) + cov(G)          ⁞ 20.25 ⁞ 1e-13
          nominal(2 * G + t)                              ⁞ 21 ⁞ 1e-13
          mean(t^3)                                       ⁞ 1.0003 ⁞ 1e-10
          std(t^3)                                        ⁞ 0.03000599965 ⁞ 1e-9
          fosm_mean(t^3) + fosm_cov(t^3)                  ⁞ 1.03 ⁞ 1e-14
          ln(mean(X / Y))                                 ⁞ -0.875 ⁞ 1e-8
          ln(1 + cov(X * Y)^2)                            ⁞ 0.25 ⁞ 1e-13
          ln(quantile(X * Y, Φ(-4)))                      ⁞ -1 ⁞ 1e-6
          ln(quantile(X * Y * exp(1.2 * a), Φ(2)))        ⁞ 3.6 ⁞ 1e-4
          quantile(a + b + c + d, 0.05)                   ⁞ -3.2897072539 ⁞ 1e-3
          quantile(a^2 + b^2 + c^2 + d^2 + e^2, 0.95)     ⁞ 11.0704977 ⁞ 0.03
          mean(max(a, b))                                 ⁞ 0.5641895835 ⁞ 1e-7
          mean(max(a, b, c, d, e))                        ⁞ 1.1629644736 ⁞ 1e-4
          std(exp((a + b + c + d) / 4))                   ⁞ 0.6039005332 ⁞ 1e-4
          std(p - q)^2                                    ⁞ 13 ⁞ 1e-12
          mean(p * q)                                     ⁞ 8 ⁞ 1e-7
          mean(if a > 1 then 1 else 0)                    ⁞ 0.1586552539 ⁞ 1e-7
          mean(root(x in 0 .. 99: x^2 == X))              ⁞ 1.0113135192 ⁞ 1e-7
          """)
  void evaluates(String expression, double expected, double tolerance) {
    assertThat(Outcomes.of(VARIABLES + "show v = " + expression).shown("v"))
        .isCloseTo(expected, within(tolerance));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '⁞',
      textBlock =
          """
          min(1 / (2 - 2), 3)              ⁞ division-by-zero ⁞ 2 - 2
          0 * sqrt(-1)                     ⁞ undefined-value ⁞ sqrt(-1)
          if ln(0) < 1 then 1 else 2       ⁞ undefined-value ⁞ ln(0)
          (-8)^(1 / 3)                     ⁞ undefined-value ⁞ (-8)^(1 / 3)
          exp(1000)                        ⁞ undefined-value ⁞ exp(1000)
          root(x in 0 .. 1: x == 2)        ⁞ no-solution ⁞ root(x in 0 .. 1: x == 2)
          root(x in -1 .. 2: 1 / x == 0)   ⁞ no-solution ⁞ root(x in -1 .. 2: 1 / x == 0)
          root(x in -2 .. 2: x^2 == 2)     ⁞ several-solutions ⁞ root(x in -2 .. 2: x^2 == 2)
          std(1 / a)                       ⁞ undefined-value ⁞ std(1 / a)
          mean(sqrt(a))                    ⁞ undefined-value ⁞ mean(sqrt(a))
          mean(student(dof = 1))           ⁞ undefined-value ⁞ mean(student(dof = 1))
          """)
  void saysWhyAValueDoesNotExist(String expression, String code, String place) {
    Outcomes run = Outcomes.of(VARIABLES + "show v = " + expression);
    assertThat(run.diagnostic(code).span().text()).contains(place);
    assertThat(run.result().cases().get(0).values().get("v")).isEqualTo(Datum.absent());
  }
}
