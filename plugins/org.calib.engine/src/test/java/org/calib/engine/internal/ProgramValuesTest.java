package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.calib.engine.internal.result.Assumption;
import org.calib.reliability.internal.numerics.StandardNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs in designs, calibrations and values, against closed forms. This one gives exp(x) y. */
class ProgramValuesTest {
  /** The limit holds while z ≥ a − b / 2, so β = z / √1.25. */
  private static final String MEMBER =
      """
      param z = 2 in 0 .. 10
      factor γ = 10 in 1 .. 1000
      limit g: f.v(z + b / 2, 1) ≥ exp(a)
      format code solves z { check f.v(z, 1) ≥ γ }
      """;

  private static final double STD = Math.sqrt(1.25);

  private final JavaProgram program = new JavaProgram((x, y) -> Math.exp(x) * y);

  @Test
  void rootsIntegralsAndStatistics() {
    Outcomes run =
        program.run(
            """
            random c ~ normal(mean = 2, std = 0.3)
            show level = root(x in 0 .. 3: f.v(x, 1) == 5)
            show area = integral(x in 0 .. 3: f.v(x, 2))
            show average = mean(f.v(c, 1))
            show scatter = cov(f.v(c, 1))
            show high = quantile(f.v(c, 1), 0.99)
            show share = probability(f.v(c, 1) > exp(2.9))
            show linear = fosm_cov(f.v(c, 1))
            """);
    assertThat(run.shown("level")).isCloseTo(Math.log(5), within(1e-4));
    assertThat(run.shown("area")).isCloseTo(2 * Math.expm1(3), withinPercentage(0.01));
    assertThat(run.shown("average")).isCloseTo(Math.exp(2.045), withinPercentage(0.1));
    assertThat(run.shown("scatter")).isCloseTo(Math.sqrt(Math.expm1(0.09)), withinPercentage(0.3));
    assertThat(run.shown("high")).isCloseTo(Math.exp(2 + 0.3 * 2.326348), withinPercentage(0.3));
    assertThat(run.shown("share")).isCloseTo(StandardNormal.cdf(-3), withinPercentage(3));
    assertThat(run.shown("linear")).isCloseTo(0.3, within(1e-6));
    assertThat(program.called()).hasSizeLessThan(200);
  }

  @Test
  void oneSurrogateServesSizingCalibrationAndCases() {
    Outcomes run =
        program.run(
            MEMBER
                + """
                table sized { design code }
                analysis solved of g { solve z for beta = 3  method form }
                calibration adjusted of g { design code  target 3  adjust γ  method form }
                calibration derived of g { design code  target 3  derive γ = exp(z)  method form }
                case stricter { set γ = 30 }
                """);
    assertThat(run.codes()).isEmpty();
    assertThat(run.column("sized", "z")[0]).isCloseTo(Math.log(10), within(1e-4));
    assertThat(run.inCase("stricter").column("sized", "z")[0])
        .isCloseTo(Math.log(30), within(1e-4));
    assertThat(run.column("solved", "z")[0]).isCloseTo(3 * STD, within(0.003));
    assertThat(run.factor("adjusted", "γ")).isCloseTo(Math.exp(3 * STD), withinPercentage(0.3));
    assertThat(run.factor("derived", "γ")).isCloseTo(Math.exp(3 * STD), withinPercentage(0.3));
    assertThat(program.called()).hasSizeLessThan(120);
  }

  @Test
  void aCalibrationOfTwoLimitsHasItsSensitivityToTheTarget() {
    // The second limit holds while z ≥ 2 a, so the β are z / √1.25 and z / 2, with z = ln γ.
    Outcomes run =
        program.run(
            MEMBER
                + """
                limit h: f.v(z, 1) ≥ exp(2 * a)
                calibration both of g { design code  target 3  adjust γ  method form  also h { } }
                """);
    double slope = (1 / STD + 0.5) / (1 / 1.25 + 0.25);
    double factor = Math.exp(3 * slope);

    assertThat(run.ok().factor("both", "γ")).isCloseTo(factor, withinPercentage(1));
    assertThat(run.calibration("both").sensitivities().factors().get(0).shifts())
        .filteredOn(shift -> shift.assumption().equals(Assumption.TARGET))
        .singleElement()
        .satisfies(
            shift -> assertThat(shift.slope()).isCloseTo(slope * factor, withinPercentage(3)));
  }

  @Test
  void aDistributionsArgumentFollowsTheSearch() {
    Outcomes run =
        program.run(
            """
            param z = 1 in 0 .. 5
            random R ~ normal(mean = f.v(z, 1), std = 0.75)
            limit g: R ≥ a
            analysis t of g { solve z for beta = 4  method form }
            """);
    assertThat(run.column("t", "z")[0]).isCloseTo(Math.log(5), within(1e-3));
  }

  @Test
  void tablesAndFitsCallOnceForEachRowThatTakesTheBranch() {
    Outcomes run =
        program.run(
            """
            param p = 0
            situations all { vary p in [-1, 1, 3] }
            situations some { vary p in [1, 3] }
            table t { over all  show y = if p > 0 then f.v(p, 1) else 0  plot y versus p }
            evaluation e { over some  observed f.v(p, 1)  predicted exp(p) / 2 }
            show bias = e.bias
            """);
    assertThat(run.column("t", "y"))
        .containsExactly(new double[] {0, Math.E, Math.exp(3)}, within(1e-12));
    assertThat(run.shown("bias")).isCloseTo(2, within(1e-12));
    assertThat(program.called()).hasSize(2);
  }

  @Test
  void aBranchOfAFormatThatIsFarFromTheStartIsLearnedToo() {
    Outcomes run =
        program.run(
            """
            param z = 20 in 0 .. 40
            format code solves z { check (if z < 5 then f.v(z, 1) else 1000) ≥ 10 }
            table t { design code }
            """);
    assertThat(run.column("t", "z")[0]).isCloseTo(Math.log(10), within(1e-4));
  }

  @Test
  void aFormatIsTriedAcrossItsRangeBeforeItHasNoSolution() {
    Outcomes run =
        new JavaProgram((x, y) -> Math.max(1, x - 10))
            .run(
                """
                param z = 1 in 0.5 .. 100
                format code solves z { check f.v(z, 1) ≥ 50 }
                table t { design code }
                """);
    assertThat(run.codes()).isEmpty();
    assertThat(run.column("t", "z")[0]).isCloseTo(60, withinPercentage(0.1));
  }

  @Test
  void aFormatWithNoSolutionSaysThatItWasJudgedOnASurrogate() {
    Outcomes run =
        program.run(
            "param z = 1 in 0 .. 2  format c solves z { check f.v(z, 1) ≥ 50 }  table t { design c"
                + " }");
    assertThat(run.codes()).containsExactlyInAnyOrder("no-solution", "surrogate-unsure");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "param z = 1 in 0.1 .. 10  format c solves z { check f.v(z, 1) ≥ 2.3 }  table t { design c"
            + " }",
        "show area = integral(x in 0 .. 3: f.v(x, 1))",
        "show level = root(x in 0 .. 3: f.v(x, 1) == 1.2)"
      })
  void aJumpIsNotSmoothedOverInSilence(String model) {
    assertThat(new JavaProgram((x, y) -> Math.floor(4 * x) / 4 + x / 10).run(model).codes())
        .containsExactly("surrogate-unsure");
  }

  @ParameterizedTest
  @ValueSource(strings = {"penalty f.v(z, 1) + 1000 * pf", "target 3  require f.v(γ, 1) ≥ 3"})
  void whatWouldCallAtEveryTrialIsRefused(String clauses) {
    Outcomes run =
        program.run(MEMBER + "calibration c of g { design code  adjust γ " + clauses + " }");
    assertThat(run.codes()).containsExactly("too-many-calls");
    assertThat(program.called()).isEmpty();
  }

  @Test
  void aFailedCallLeavesAStatisticWithoutAValue() {
    Outcomes run =
        new JavaProgram((x, y) -> x > 2 ? Double.NaN : x).run("show m = mean(f.v(a, 1))");
    assertThat(run.diagnostic("call-failed").isError()).isTrue();
  }
}
