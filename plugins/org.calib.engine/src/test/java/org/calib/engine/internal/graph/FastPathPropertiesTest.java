package org.calib.engine.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.calib.engine.internal.Outcomes;
import org.calib.reliability.internal.form.Form;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.problem.Margin;
import org.calib.reliability.internal.problem.ReliabilityProblem;
import org.calib.reliability.internal.problem.Trend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fast path against the plain way that it replaces. */
class FastPathPropertiesTest {
  private static final double[] AWKWARD = {
    0, -0.0, 1, -1, 2, 1e-310, 1e200, Double.POSITIVE_INFINITY
  };

  /** Any of them may be undefined, and shared operands make columns outlive their first use. */
  @Provide
  Arbitrary<String> formulas() {
    Arbitrary<String> forms =
        Arbitraries.of(
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / B)",
            "(A * A - A)",
            "(-A)",
            "A^2",
            "A^3",
            "A^(-1)",
            "A^B",
            "2^A",
            "sqrt(A)",
            "ln(A)",
            "exp(A)",
            "abs(A)",
            "floor(A)",
            "Phi_inv(A)",
            "min(A, B, 1)",
            "max(A, B)",
            "(if A > B then A else 3)",
            "(if A < 0 or B >= 1 then B else A)",
            "(if not (A > 0 and B > 0) then 1 else y)",
            "root(r in -99 .. 99: r^3 + r == A)");
    return Arbitraries.recursive(
        () -> Arbitraries.of("x", "y", "(x + 0.5)", "(2 * y)"),
        inner ->
            Combinators.combine(forms, inner, inner)
                .as((form, a, b) -> form.replace("A", "(" + a + ")").replace("B", "(" + b + ")")),
        0,
        3);
  }

  @Property(tries = 200, seed = "1")
  void columnsGiveTheInterpretersValuesToTheBit(
      @ForAll("formulas") String formula, @ForAll long seed) {
    Margin margin = Margins.of(formula);
    Streams.Draws draws = new Streams(seed).open();
    double[][] columns = {draws.normals(new double[100]), draws.normals(new double[100])};
    for (int i = 0; i < AWKWARD.length * AWKWARD.length; i++) {
      columns[0][i] = AWKWARD[i / AWKWARD.length];
      columns[1][i] = AWKWARD[i % AWKWARD.length];
    }
    for (int count : new int[] {7, 100}) {
      double[] fast = new double[count];
      margin.values(columns, count, fast);
      assertThat(fast)
          .isEqualTo(
              IntStream.range(0, count)
                  .mapToDouble(i -> margin.value(new double[] {columns[0][i], columns[1][i]}))
                  .toArray());
    }
  }

  @Property(tries = 100, seed = "1")
  void aPartialRunGivesTheInterpretersValuesToTheBit(@ForAll("formulas") String formula) {
    Margin margin = Margins.of(formula);
    ToDoubleFunction<double[]> quick = margin.moving(List.of(1));
    for (double x : AWKWARD) {
      for (double y : AWKWARD) {
        assertThat((Double) quick.applyAsDouble(new double[] {x, y}))
            .isEqualTo(Double.valueOf(margin.value(new double[] {x, y})));
      }
    }
  }

  @Property(tries = 600, seed = "4", edgeCases = EdgeCasesMode.NONE)
  void aProvenTrendHoldsAllOverItsBox(@ForAll("formulas") String formula, @ForAll long seed) {
    Assume.that(formula.matches(".*\\bx\\b.*") && formula.contains("y"));
    Margin margin = Margins.ofBoth(formula);
    Streams.Draws draws = new Streams(seed).open();
    double[] least = {2 * draws.normal() + 1, 2 * draws.normal() + 1};
    double[] greatest = {least[0] + 2 * draws.uniform(), least[1] + 2 * draws.uniform()};

    List<Trend> trends = margin.trends(least, greatest);

    for (int i = 0; i < 100; i++) {
      int moved = i % 2;
      Trend trend = trends.get(moved);
      double[] x = new double[2];
      Arrays.setAll(x, k -> least[k] + draws.uniform() * (greatest[k] - least[k]));
      double before = margin.value(x);
      x[moved] += draws.uniform() * (greatest[moved] - x[moved]);
      double after = margin.value(x);
      if (trend != Trend.UNKNOWN) {
        assertThat(Double.isNaN(after)).isEqualTo(Double.isNaN(before));
        assertThat(after > before && trend != Trend.RISES).isFalse();
        assertThat(after < before && trend != Trend.FALLS).isFalse();
      }
      if (trend == Trend.RISES || trend == Trend.FALLS) {
        x[moved] = Double.NaN;
        assertThat(margin.value(x)).isNaN();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x - 2 * y | RISES | FALLS",
        "x * (y - 5) | FALLS | RISES",
        "x * (y - 1.5) | UNKNOWN | RISES",
        "ln(x) / sqrt(y + 1) - sin(y) | RISES | UNKNOWN",
        "min(x^(-2), 3) + floor(y) | FALLS | UNKNOWN",
        "x / (y - 1.5) | UNKNOWN | UNKNOWN",
      })
  void trendsAreFoundWhereSignsProveThem(String formula, Trend inX, Trend inY) {
    assertThat(Margins.ofBoth(formula).trends(new double[] {1, 1}, new double[] {2, 2}))
        .containsExactly(inX, inY);
  }

  @Provide
  Arbitrary<String> members() {
    Arbitrary<String> families =
        Arbitraries.of("normal", "lognormal", "gumbel", "weibull", "gamma");
    return Combinators.combine(
            families, families, Arbitraries.of("G + Q", "G * Q + 1", "sqrt(G^2 + 3 * Q^2)"))
        .as(
            (resistance, load, effect) ->
                "random R ~ "
                    + resistance
                    + "(mean = z, cov = 0.12) random G ~ normal(mean = 1, cov = 0.1) random Q ~ "
                    + load
                    + "(mean = 1, cov = z / 15) limit g: R >= "
                    + effect);
  }

  @Property(tries = 100, seed = "2")
  void aWarmStartFindsTheSameBetaAsAColdOne(
      @ForAll("members") String member,
      @ForAll @DoubleRange(min = 2.5, max = 6) double size,
      @ForAll @IntRange(min = 0, max = 7) int digits,
      @ForAll boolean rough) {
    Estimate earlier =
        (Estimate) Form.solve(Margins.problem("let z = " + size + " " + member), false);
    ReliabilityProblem next =
        Margins.problem("let z = " + (size + Math.pow(10, -digits)) + " " + member);
    assertThat(Form.following(next, earlier.designPoints().get(0), rough).orElseThrow().beta())
        .isCloseTo(((Estimate) Form.solve(next, false)).beta(), within(rough ? 1e-5 : 1e-8));
  }

  @Property(tries = 30, seed = "3")
  void aSituationOwesNothingToTheOneBeforeIt(
      @ForAll("members") String member,
      @ForAll @Size(6) List<@IntRange(min = 3, max = 5) Integer> sizes) {
    String study = " situations s { vary z in " + sizes + " } analysis t of g { over s }";
    assertThat(Outcomes.of("param z = 1 " + member + study).betas("t"))
        .containsExactly(
            sizes.stream()
                .mapToDouble(
                    size ->
                        Outcomes.of("param z = " + size + " " + member + " analysis t of g { }")
                            .beta("t"))
                .toArray());
  }
}
