package org.calib.reliability.internal.statistics;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * How a sample of tests compares with a resistance model. A statistic that the sample is too small
 * for is empty.
 *
 * @param bias the mean of observed / predicted
 * @param std its sample standard deviation, with n − 1
 * @param slope Σ observed · predicted / Σ predicted², as in EN 1990, equation D.7
 * @param scatter √(exp(s²) − 1) of ln(observed / predicted), as in EN 1990, equation D.13
 */
public record TestStatistics(
    double count,
    OptionalDouble bias,
    OptionalDouble std,
    OptionalDouble slope,
    OptionalDouble scatter) {
  /** A test, or several with the same result. Both values are positive. */
  public record Specimen(double observed, double predicted, double count) {
    public double ratio() {
      return observed / predicted;
    }
  }

  public static TestStatistics of(List<Specimen> specimens) {
    double count = sum(specimens, specimen -> 1);
    return new TestStatistics(
        count,
        finite(sum(specimens, Specimen::ratio) / count),
        finite(Math.sqrt(variance(specimens, Specimen::ratio))),
        finite(
            sum(specimens, test -> test.observed() * test.predicted())
                / sum(specimens, test -> test.predicted() * test.predicted())),
        finite(Math.sqrt(Math.expm1(variance(specimens, test -> Math.log(test.ratio()))))));
  }

  /** The count-weighted mean of each statistic, over the groups that have it. */
  public static TestStatistics pooled(List<TestStatistics> groups) {
    return new TestStatistics(
        groups.stream().mapToDouble(TestStatistics::count).sum(),
        weighted(groups, TestStatistics::bias),
        weighted(groups, TestStatistics::std),
        weighted(groups, TestStatistics::slope),
        weighted(groups, TestStatistics::scatter));
  }

  /** The count-weighted mean of a value, over the groups that have it. */
  public static OptionalDouble weighted(
      List<TestStatistics> groups, Function<TestStatistics, OptionalDouble> value) {
    double sum = 0;
    double count = 0;
    for (TestStatistics group : groups) {
      OptionalDouble own = value.apply(group);
      sum += group.count() * own.orElse(0);
      count += own.isPresent() ? group.count() : 0;
    }
    return finite(sum / count);
  }

  public OptionalDouble cov() {
    return std.isPresent() ? OptionalDouble.of(std.getAsDouble() / bias.orElseThrow()) : std;
  }

  private static double variance(List<Specimen> specimens, ToDoubleFunction<Specimen> value) {
    double count = sum(specimens, specimen -> 1);
    double mean = sum(specimens, value) / count;
    return count < 2
        ? Double.NaN
        : sum(specimens, specimen -> Math.pow(value.applyAsDouble(specimen) - mean, 2))
            / (count - 1);
  }

  private static double sum(List<Specimen> specimens, ToDoubleFunction<Specimen> value) {
    return specimens.stream()
        .mapToDouble(specimen -> specimen.count() * value.applyAsDouble(specimen))
        .sum();
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
