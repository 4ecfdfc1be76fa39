package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.calib.engine.internal.result.Reliability;
import org.calib.reliability.internal.form.Sensitivity;
import org.calib.reliability.internal.numerics.StandardNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems, correlation, second-order formulas, sensitivities and sizing, against closed forms. */
class MethodsTest {
  private static final String UNITS =
      "random a ~ normal(mean = 0, std = 1) random b ~ normal(mean = 0, std = 1) random c ~"
          + " normal(mean = 0, std = 1) ";
  private static final String BEAM =
      "param z = 1 random R ~ lognormal(median = z, cov = sqrt(exp(0.09) - 1)) random S ~"
          + " lognormal(mu_ln = 5, sigma_ln = 0.4) limit g: R >= S ";

  private static double tail(double beta) {
    return StandardNormal.cdf(-beta);
  }

  @ParameterizedTest
  @ValueSource(strings = {"form", "sorm", "integration", "auto"})
  void nestedSystemsGiveEachComponentsBetaToo(String method) {
    Outcomes run =
        Outcomes.of(
            UNITS
                + "limit one: 3.5 >= a limit two: 2 >= b limit g: one and (two or 2.5 >= c)"
                + " analysis t of g { method "
                + method
                + " }");
    double both = tail(2) * tail(2.5);
    assertThat(run.summary("t").pf())
        .isCloseTo(
            tail(3.5) + both - tail(3.5) * both,
            withinPercentage(method.equals("auto") ? 5 : 0.05));
    assertThat(run.reliability("t").components().stream().map(Reliability.Part::name))
        .containsExactly("one", "two", "2.5 >= c");
    assertThat(
            run.reliability("t").components().stream()
                .mapToDouble(part -> part.beta().orElseThrow())
                .toArray())
        .containsExactly(new double[] {3.5, 2, 2.5}, within(0.02));
    assertThat(run.codes()).isEmpty();
  }

  @Test
  void dependentComponentsAreNotTakenAsIndependent() {
    assertThat(
            Outcomes.of(UNITS + "limit g: 3 >= a and 6.2 >= 2 * a and a >= -3 analysis t of g { }")
                .summary("t")
                .pf())
        .isCloseTo(2 * tail(3), withinPercentage(1e-6));
    // Two half-planes through the origin at 45° share three eighths of the plane.
    assertThat(
            Outcomes.of(UNITS + "limit g: 0 >= a or 0 >= a + b analysis t of g { }")
                .summary("t")
                .pf())
        .isCloseTo(0.375, within(1e-4));
  }

  @Test
  void secondOrderFormulasMatchTheirClosedForms() {
    // One curvature of 0.4 at β = 2.5; the values are from the formulas in Python.
    Map<String, Double> betas =
        Outcomes.of(UNITS + "limit g: 2.5 + 0.2 * a^2 >= b analysis t of g { method sorm }")
            .reliability("t")
            .alternatives();
    assertThat(tail(betas.get("breitung")))
        .isCloseTo(tail(2.5) / Math.sqrt(2), withinPercentage(1e-6));
    assertThat(tail(betas.get("hohenbichler"))).isCloseTo(4.255694e-3, withinPercentage(1e-3));
    assertThat(tail(betas.get("tvedt"))).isCloseTo(4.195123e-3, withinPercentage(1e-3));
  }

  @Test
  void natafIsExactForLognormalsAndAlphaIgnoresTheOrder() {
    String resistance = "random R ~ lognormal(mu_ln = 2, sigma_ln = 0.3) ";
    String load = "random S ~ lognormal(mu_ln = 0.5, sigma_ln = 0.6) ";
    double normal = Math.log1p(0.5 * Math.sqrt(Math.expm1(0.09) * Math.expm1(0.36))) / 0.18;
    for (String variables : List.of(resistance + load, load + resistance)) {
      Outcomes run =
          Outcomes.of(
              variables
                  + "correlate R, S = 0.5 limit g: R >= S analysis t of g { show α = alpha(R) }");
      assertThat(run.beta("t")).isCloseTo(1.5 / Math.sqrt(0.45 - 0.36 * normal), within(1e-8));
      assertThat(run.column("t", "α")[0]).isCloseTo(0.3 / Math.sqrt(0.45), within(1e-6));
    }
  }

  @Test
  void sensitivitiesMatchTheDerivativesOfCornellsIndex() {
    // β = (10 − 4) / 1.25, with standard deviations of 1 and 0.75.
    Sensitivity of =
        Outcomes.of(
                "random R ~ normal(mean = 10, cov = 0.1) random S ~ normal(mean = 4, std = 0.75)"
                    + " limit g: R >= S analysis t of g { }")
            .reliability("t")
            .variables()
            .get(0)
            .sensitivity();
    assertThat(of.toMean().orElseThrow())
        .isCloseTo(1 / 1.25 - 6 * 0.1 / Math.pow(1.25, 3), within(1e-6));
    assertThat(of.toCov().orElseThrow()).isCloseTo(-6 * 10 / Math.pow(1.25, 3), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "form, 1e-7",
    "sorm, 1e-7",
    "integration, 1e-5",
    "line, 1e-2",
    "importance, 1",
    "auto, 1",
    "subset(cov = 0.05), 3",
    "monte_carlo(samples = 1e6), 2"
  })
  void sizesToATargetWithAnyMethod(String method, double percent) {
    Outcomes run =
        Outcomes.of(BEAM + "analysis t of g { solve z for beta = 3 method " + method + " }");
    assertThat(run.column("t", "z")[0]).isCloseTo(Math.exp(5 + 3 * 0.5), withinPercentage(percent));
  }

  @Test
  void ratesALoadAndRefusesATargetOutOfReach() {
    String model =
        "param P = 1 random R ~ normal(mean = 100, std = 20) limit g: R >= P analysis t of g {"
            + " solve P for beta = ";
    assertThat(Outcomes.of(model + "3 }").column("t", "P")[0]).isCloseTo(40, within(1e-8));
    assertThat(Outcomes.of(model + "6 }").diagnostic("no-solution").message())
        .contains("No positive value of 'P' gives the target β = 6");
  }

  @Test
  void formFindsTheOneBadSituationOfALargeStudy() {
    Outcomes run =
        Outcomes.of(
            UNITS
                + "param k = 0 limit g: 3 + (if k == 137 then 2 * a^2 else 0) >= b situations s {"
                + " vary k in 1 .. 500 } analysis t of g { over s }");
    assertThat(run.diagnostic("form-inaccurate").message()).contains("(k = 137)");
  }

  @Test
  void formTakesTheNearestDesignPointRatherThanASaddle() {
    // On 5 − a² − b = 0 the nearest points have b = ½, so β² = 4.75.
    assertThat(Outcomes.of(UNITS + "limit g: 5 - a^2 >= b analysis t of g { }").beta("t"))
        .isCloseTo(Math.sqrt(4.75), within(1e-7));
  }
}
