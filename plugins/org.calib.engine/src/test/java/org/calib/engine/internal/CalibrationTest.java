package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calibrations of a model whose β is ln(γ) / 0.1 + k, so that each optimum is a closed form. */
class CalibrationTest {
  private static final String MODEL =
      """
      param z = 1 param k = 0
      random R ~ lognormal(mu_ln = ln(z) + 0.1 * k, sigma_ln = 0.1)
      limit g: R >= 1
      format f solves z { check z >= γ }
      situations s { rows { | k | weight |  | -1 | 1 |  | 0 | 2 |  | 3 | 1 | } }
      """;

  private static Outcomes calibrate(String factor, String clauses) {
    return Outcomes.of(
        MODEL
            + "factor γ = 1.2 "
            + factor
            + " calibration c of g { design f over s "
            + clauses
            + " }");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      value = {
        "target 3.5 adjust γ; 3",
        "target 3.5 + k adjust γ; 3.5",
        "target 3.5 adjust γ penalty abs(beta - target); 3.5",
        "target 3.5 adjust γ penalty z + 100 * exp(-beta); 6.439457",
        "target 3.5 adjust γ require beta_min >= 3.2; 4.2",
        "target 3.5 adjust γ require beta_min >= 1 and beta_max <= 5.5; 2.5",
        "target 3.5 adjust γ require beta == 4; 3.5",
        "target 3.5 adjust γ also g { set z = 5 target 1.5 weight 3 }; 1.5",
        "target 3.5 derive γ = z where k >= 0; 2.596442",
        "target 3.5 derive max γ = z; 4.5",
        "target 3.5 derive min γ = z; 0.5"
      })
  void findsTheOptimum(String clauses, double tenthsOfLog) {
    Outcomes run = calibrate("", clauses);
    assertThat(10 * Math.log(run.ok().factor("c", "γ"))).isCloseTo(tenthsOfLog, within(1e-4));
    assertThat(run.codes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"monte_carlo(samples = 2e5)", "importance", "subset(cov = 0.05)", "line", "auto"})
  void convergesWithASamplingMethod(String method) {
    Outcomes run =
        Outcomes.of(
            MODEL
                + "factor γ = 1.2 situations near { vary k in [-0.5, 0.5] } calibration c of g {"
                + " design f over near target 2.5 adjust γ method "
                + method
                + " }");
    assertThat(10 * Math.log(run.ok().factor("c", "γ"))).isCloseTo(2.5, within(0.04));
  }

  @Test
  void warnsOfAFactorAtItsBound() {
    Outcomes run = calibrate("in 1 .. 1.3", "target 3.5 adjust γ");
    assertThat(run.factor("c", "γ")).isEqualTo(1.3);
    assertThat(run.diagnostic("factor-at-bound").message()).contains("upper bound");
  }

  @Test
  void theGridRespectsRequirementsThatCanBeMet() {
    assertThat(
            calibrate("step 0.1", "target 3.5 adjust γ require beta_min >= 3.2")
                .ok()
                .factor("c", "γ"))
        .isEqualTo(1.6);
    Outcomes run = calibrate("in 1 .. 1.3", "target 3.5 adjust γ require beta_min >= 3.2");
    assertThat(run.codes()).containsExactly("requirement-unmet");
    assertThat(run.calibration("c").factors().get(0).value()).isEmpty();
  }

  @Test
  void theGridIsSearchedAndNotMerelyRounded() {
    // The fit is best at a = 1.24, b = 1.06, but their sum matters most: 1.2 + 1.1 beats 1.25 +
    // 1.1.
    Outcomes run =
        Outcomes.of(
            """
            param z = 1 param k = 0 factor a = 1 step 0.05 factor b = 1 step 0.1
            random R ~ normal(mean = z, std = 0.1) limit g: R >= 0
            format f solves z { check z >= a + b + k * (a - 1.24) } situations s { vary k in [-0.1, 0.1] }
            calibration c of g { design f over s target 23 adjust a, b }\
            """);
    assertThat(List.of(run.factor("c", "a"), run.factor("c", "b"))).containsExactly(1.2, 1.1);
  }

  @Test
  void escapesAStartAtWhichAFactorDoesNotGovern() {
    Outcomes run =
        Outcomes.of(
            MODEL.replace("check z >= γ", "check z >= γ check z >= 1.25")
                + "factor γ = 1 in 1 .. 2 calibration c of g { design f over s target 3.5 adjust γ"
                + " }");
    assertThat(run.factor("c", "γ")).isCloseTo(Math.exp(0.3), within(1e-6));
  }

  @Test
  void aCellThatNamesAFactorFollowsIt() {
    Outcomes run =
        Outcomes.of(
            MODEL
                + """
                param γ = 1 factor γ1 = 1.2 factor γ2 = 1.2 situations u { rows { | k | γ |  | 0 | γ1 |  | 1 | γ2 | } }
                calibration c of g { design f over u target 3 adjust γ1, γ2 }\
                """);
    assertThat(run.column("c", "γ"))
        .containsExactly(new double[] {Math.exp(0.3), Math.exp(0.2)}, within(1e-6));
  }

  @Test
  void tellsWhatTheChangeOfCodeCosts() {
    String old = "format old solves z { check z >= γ + 0.3 } show cost = c.design_change ";
    assertThat(calibrate(old, "target 3.5 adjust γ").shown("cost"))
        .isCloseTo(Math.exp(0.3) / 1.2 - 1, within(1e-6));
    assertThat(calibrate(old, "target 3.5 adjust γ against old").shown("cost"))
        .isCloseTo(Math.exp(0.3) / 1.5 - 1, within(1e-6));
  }
}
