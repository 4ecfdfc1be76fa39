package org.calib.report.internal.chart;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A linear axis with round ticks. */
record Axis(String label, double low, double high, double step) {
  /** The smallest round axis that holds the values. */
  static Axis covering(String label, DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double min = range.getCount() == 0 ? 0 : range.getMin();
    double max = range.getCount() == 0 ? 1 : range.getMax();
    double size = Math.max(Math.abs(min), Math.abs(max));
    double pad = max - min > 1e-3 * size ? 0 : size == 0 ? 1 : 0.02 * size;
    double step = roundStep((max / 5 - min / 5) + 0.4 * pad);
    return new Axis(
        label,
        Math.floor((min - pad) / step + 1e-9) * step,
        Math.ceil((max + pad) / step - 1e-9) * step,
        step);
  }

  /** An axis between exactly these ends. */
  static Axis between(String label, double low, double high) {
    return new Axis(label, low, high, roundStep((high - low) / 6));
  }

  /** The least of 1, 2 or 5 times a power of ten that is not below the value. */
  static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return DoubleStream.of(1, 2, 5, 10)
        .map(factor -> factor * power)
        .filter(step -> step >= least * (1 - 1e-9))
        .findFirst()
        .orElse(1);
  }

  double[] ticks() {
    double first = Math.ceil(low / step - 1e-9);
    return IntStream.range(0, 20)
        .mapToDouble(i -> (first + i) * step)
        .filter(tick -> tick <= high + 1e-9 * step)
        .toArray();
  }

  /** From 0 at the low end to 1 at the high. */
  double share(double value) {
    return (value - low) / (high - low);
  }
}
