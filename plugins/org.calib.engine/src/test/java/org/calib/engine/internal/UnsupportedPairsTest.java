package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Features that do not go together, or get bad arguments, and the reason that each gives. */
class UnsupportedPairsTest {
  private static final String SHARED =
      """
      param k = 4
      factor γ = 2 in 1 .. 4
      random M ~ lognormal(mean = 1, cov = 0.2)
      random U ~ weibull(shape = 1, scale = 1)
      random S ~ normal(mean = M, cov = 0.1)
      random N ~ poisson(mean = 2)
      limit a: γ ≥ M
      limit b: 9 ≥ U
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '⁞',
      quoteCharacter = '`',
      textBlock =
          """
          show x = item([1, 2], 3) ⁞ out-of-range ⁞ from 1 to 2
          show x = item([1, 2], k) ⁞ out-of-range ⁞ from 1 to 2
          show x = item([1, 2], k / 3) ⁞ out-of-range ⁞ whole number
          show x = [1, 2][2] ⁞ wrong-type ⁞ item(list, 2)
          show x = interpolate(k, [0, 1], [1, 2]) ⁞ undefined-value ⁞ outside the table
          show x = interpolate(0.5, [0, k, 1], [1, 2, 3]) ⁞ out-of-range ⁞ must rise
          show x = interpolate(1[kN], [0, 1][m], [1, 2]) ⁞ dimension-mismatch ⁞ xs
          expect [1, 2] == [1, 3] ± 0.5 ⁞ expectation-failed ⁞ [1, 2]
          expect [1, 2] == [1, 2, 3] ⁞ wrong-type ⁞ item by item
          show x = gamma_lower(-1, 2) ⁞ undefined-value ⁞ positive a
          show x = Γ(-2) ⁞ undefined-value ⁞ gamma_function
          show x = round(1[m]) ⁞ dimension-mismatch ⁞ strip its unit
          show x = integral(t in -1 .. 1: 1 / t) ⁞ undefined-value ⁞ does not converge
          show x = integral(t in -1 .. 1: sqrt(t)) ⁞ undefined-value ⁞ sqrt needs
          show x = nominal(mean(exp(M * U * 2), over = U)) ⁞ undefined-value ⁞ does not converge
          show x = mean(M * U, over = U) ⁞ not-fixed ⁞ is random
          show x = mean(M, over = U) ⁞ wrong-type ⁞ does not depend on 'U'
          correlate M, U = 0.3 show x = nominal(mean(M * U, over = U)) ⁞ invalid-correlation ⁞ averaged alone
          limit g: 40 ≥ mean((M * U)^3) * N analysis t of g { } ⁞ averaged-variables ⁞ over = U
          correlate S, U = 0.3 ⁞ invalid-correlation ⁞ random arguments
          correlate N, U = 0.3 limit g: 9 ≥ N + U analysis t of g { } ⁞ invalid-correlation ⁞ discrete
          random P ~ poisson(mean = M) ⁞ not-fixed ⁞ random arguments
          random P ~ truncated(poisson(mean = 2), upper = M) show x = mean(P) ⁞ not-fixed ⁞ random arguments
          random P ~ gumbel(mean = M, cov = 0.2) companion gumbel(mean = 1, cov = 1) ⁞ not-fixed ⁞ companion
          random P ~ discrete(values = [1, 2], weights = [1, -1]) ⁞ out-of-range ⁞ negative
          show x = mean(discrete(values = [1, 2], weights = [0, k - 4])) ⁞ invalid-distribution ⁞ positive
          limit g: 2 ≥ S analysis t of g { method fosm } ⁞ method-not-applicable ⁞ random arguments
          show x = fosm_cov(S) ⁞ method-not-applicable ⁞ Use cov
          limit g: weakest(a, b) or b ⁞ wrong-type ⁞ no event
          show x = probability(weakest(a, b)) ⁞ wrong-type ⁞ no event
          show x = beta_of(a) ⁞ misplaced ⁞ analysed
          analysis t of a { show x = beta_of(leading = M) } ⁞ wrong-type ⁞ variable load
          analysis t of a { show x = beta(leading = M) } ⁞ unknown-argument ⁞ beta_of(leading = M)
          limit g: 9 ≥ M * time / 1[year] analysis t of g { } ⁞ missing-clause ⁞ needs a period
          random Q ~ gumbel(mean = 1, cov = 0.2) repeats 5 limit g: 3 ≥ Q analysis t of g { during 5[years] } ⁞ misplaced ⁞ every
          random Q ~ gumbel(mean = 1, cov = 0.2) every 1[year] analysis t of a { given Q < 2 } ⁞ misplaced ⁞ drawn once
          random Q ~ gumbel(mean = 1, cov = 0.2) every 1[year] correlate Q, M = 0.2 ⁞ invalid-correlation ⁞ drawn together
          random Q ~ gumbel(mean = 1, cov = 0.2) every 5 ⁞ dimension-mismatch ⁞ years
          random Q ~ M + U every 1[year] ⁞ wrong-type ⁞ distribution
          random Q ~ normal(mean = time / 1[year], std = 1) ⁞ misplaced ⁞ drawn once
          random Q ~ uniform(lower = 0, upper = 1) every 2[years] random P ~ uniform(lower = 0, upper = 1) every 5[years] limit g: 3 * M ≥ Q + P analysis t of g { during 9[years] } ⁞ out-of-range ⁞ whole multiple
          random Q ~ gumbel(mean = 1, cov = 0.2) every 1[year] limit g: 3 ≥ Q + ln(time / 1[year]) analysis t of g { during 5[years] } ⁞ undefined-limit ⁞ time 0
          show x = time ⁞ not-fixed ⁞ def of t
          limit g: 9 ≥ U + mean(M * time / 1[year]) ⁞ not-fixed ⁞ outside it
          analysis t of a { during 5[years] method form } ⁞ method-not-applicable ⁞ single instant
          analysis t of a { during 5[years] .. 2[years] } ⁞ out-of-range ⁞ ends after it starts
          analysis t of a { during 5000[years] } ⁞ method-not-applicable ⁞ per
          analysis t of a { during 5[years] } show x = t.beta(until = 2.5[years]) ⁞ missing-result ⁞ no step
          analysis t of a { during 5[years] } show x = t.beta(ending = 3[years]) ⁞ missing-result ⁞ too rare
          analysis t of a { target 3 } ⁞ misplaced ⁞ during
          analysis t of a { given M == 1 given 2 * M == 3 } ⁞ method-not-applicable ⁞ error variable
          analysis t of a { given U == -1 } ⁞ impossible-evidence ⁞ cannot produce
          analysis t of a { given M > 1 show x = fosm_mean(M) } ⁞ method-not-applicable ⁞ evidence
          random e ~ normal(mean = 0, std = 0.1) analysis t of b { given U + e == 8.9 } ⁞ unlikely-evidence ⁞ measurements
          calibration t of a { adjust γ target 3 require beta_of(b) > 1 } ⁞ misplaced ⁞ beta_of
          calibration t of a { adjust γ penalty γ + (beta - target)^2 } ⁞ missing-clause ⁞ a target
          """)
  void saysWhy(String model, String code, String reason) {
    assertThat(Outcomes.of(SHARED + model).diagnostic(code).message()).contains(reason);
  }
}
