package org.calib.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.calib.reliability.internal.numerics.Vectors;

/** FORM and SORM on random problems whose β is known, and under changes that must not move it. */
class ClosedFormPropertiesTest {
  private static double beta(String method, List<Distribution> variables, LimitState limit) {
    return ((Result.Value) Problem.of(variables, limit).solve(Method.named(method))).beta();
  }

  @Property(tries = 60, seed = "1")
  void linearNormalProblemsAreExact(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int size,
      @ForAll @DoubleRange(min = -3, max = 8) double beta) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] means = random.doubles(size, -50, 50).toArray();
    double[] stds = random.doubles(size, 0.1, 20).toArray();
    double[] weights = random.doubles(size, -3, 3).toArray();
    double spread =
        Math.sqrt(
            IntStream.range(0, size).mapToDouble(i -> Math.pow(weights[i] * stds[i], 2)).sum());
    List<Distribution> variables =
        IntStream.range(0, size).mapToObj(i -> Distribution.normal(means[i], stds[i])).toList();
    LimitState limit = x -> beta * spread + Vectors.dot(weights, x) - Vectors.dot(weights, means);
    for (String method : List.of("form", "sorm", "fosm")) {
      assertThat(beta(method, variables, limit)).as(method).isCloseTo(beta, within(1e-5));
    }
  }

  @Property(tries = 60, seed = "2")
  void productsOfLognormalsAreExact(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int size,
      @ForAll @DoubleRange(min = -2, max = 7) double beta) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] mus = random.doubles(size, -2, 2).toArray();
    double[] sigmas = random.doubles(size, 0.05, 0.5).toArray();
    double[] powers =
        random.doubles(size, 0.5, 2).map(power -> random.nextBoolean() ? power : -power).toArray();
    double spread =
        Math.sqrt(
            IntStream.range(0, size).mapToDouble(i -> Math.pow(powers[i] * sigmas[i], 2)).sum());
    double threshold = Math.exp(Vectors.dot(powers, mus) - beta * spread);
    List<Distribution> variables =
        IntStream.range(0, size)
            .mapToObj(
                i -> Distribution.of("lognormal", Map.of("mu_ln", mus[i], "sigma_ln", sigmas[i])))
            .toList();
    LimitState limit =
        x ->
            IntStream.range(0, size)
                    .mapToDouble(i -> Math.pow(x[i], powers[i]))
                    .reduce(1, (a, b) -> a * b)
                - threshold;
    assertThat(beta("form", variables, limit)).isCloseTo(beta, within(1e-5));
  }

  @Property(tries = 60, seed = "3")
  void neitherUnitsNorTheFormOfTheLimitChangeBeta(
      @ForAll @DoubleRange(min = 1.2, max = 6) double safety,
      @ForAll @IntRange(min = -9, max = 9) int exponent) {
    double scale = Math.pow(10, exponent);
    Distribution load = Distribution.gumbel(1, 0.25);
    List<Distribution> variables = List.of(Distribution.lognormal(safety, 0.15 * safety), load);
    double beta = beta("form", variables, x -> x[0] - x[1]);
    assertThat(beta("form", variables, x -> x[0] / x[1] - 1)).isCloseTo(beta, within(1e-6));
    assertThat(
            beta(
                "form",
                List.of(Distribution.lognormal(scale * safety, 0.15 * scale * safety), load),
                x -> x[0] / scale - x[1]))
        .isCloseTo(beta, within(1e-6));
    assertThat(beta("form", variables, x -> scale * (x[0] - x[1]))).isCloseTo(beta, within(1e-6));
  }
}
