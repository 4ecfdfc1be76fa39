package org.calib.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.calib.reliability.internal.distribution.Marginal;
import org.calib.reliability.internal.distribution.TransformTable;

/** What must hold between the functions of any distribution. */
class DistributionPropertiesTest {
  @Provide
  Arbitrary<String> distributions() {
    return Combinators.combine(
            Arbitraries.of(
                "normal",
                "lognormal",
                "gumbel",
                "gumbel_min",
                "weibull",
                "frechet",
                "gamma",
                "student dof=7",
                "beta lower=0 upper=5000"),
            Arbitraries.doubles().between(0.5, 500),
            Arbitraries.doubles().between(0.03, 0.3),
            Arbitraries.of("", "", " | maximum 25", " | minimum 4", " | truncated 0 Infinity"))
        .as((family, mean, cov, change) -> family + " mean=" + mean + " cov=" + cov + change);
  }

  @Property(tries = 400, seed = "1")
  void quantilesInvertTheDistributionFunctionInBothTails(
      @ForAll("distributions") String description,
      @ForAll @DoubleRange(min = 0.4, max = 20) double digits) {
    Marginal marginal = DistributionTest.parse(description);
    double p = Math.pow(10, -digits);
    assertThat(marginal.cdf(marginal.quantile(p))).isCloseTo(p, withinPercentage(1e-5));
    assertThat(marginal.survival(marginal.upperQuantile(p))).isCloseTo(p, withinPercentage(1e-5));
  }

  @Property(tries = 300, seed = "2")
  void theTransformsDerivativesMatchFiniteDifferences(
      @ForAll("distributions") String description,
      @ForAll @DoubleRange(min = -4, max = 4) double u) {
    Marginal marginal = DistributionTest.parse(description);
    double h = 1e-3;
    double below = marginal.fromStandard(u - h);
    double x = marginal.fromStandard(u);
    double above = marginal.fromStandard(u + h);
    assertThat(marginal.slope(u, x)).isCloseTo((above - below) / (2 * h), withinPercentage(1e-2));
    assertThat(marginal.curvature(u, x))
        .isCloseTo((above - 2 * x + below) / (h * h), within(1e-3 * marginal.slope(u, x)));
  }

  @Property(tries = 200, seed = "3")
  void theSamplingTableMatchesTheExactTransform(
      @ForAll("distributions") String description,
      @ForAll @DoubleRange(min = -10, max = 10) double u) {
    Marginal marginal = DistributionTest.parse(description);
    double x = marginal.fromStandard(u);
    assertThat(TransformTable.forSampling(marginal).applyAsDouble(u))
        .isCloseTo(x, within(1e-8 * marginal.slope(u, x) + 16 * Math.ulp(x)));
  }
}
