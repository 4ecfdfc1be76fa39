package org.calib.reliability.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** The margin of a system: the least of its parts' in series, the greatest in parallel. */
final class GoverningMargin implements Margin {
  private final boolean series;
  private final Margin[] parts;
  private int governing;
  private double[] column = {};

  GoverningMargin(boolean series, Margin[] parts) {
    this.series = series;
    this.parts = parts;
  }

  @Override
  public double value(double[] x) {
    double best = parts[0].value(x);
    governing = 0;
    for (int i = 1; i < parts.length; i++) {
      double value = parts[i].value(x);
      if (governs(value, best)) {
        best = value;
        governing = i;
      }
    }
    return best;
  }

  @Override
  public void values(double[][] columns, int count, double[] results) {
    parts[0].values(columns, count, results);
    column = column.length < count ? new double[count] : column;
    for (int part = 1; part < parts.length; part++) {
      parts[part].values(columns, count, column);
      for (int i = 0; i < count; i++) {
        results[i] = governs(column[i], results[i]) ? column[i] : results[i];
      }
    }
  }

  @Override
  public List<Trend> trends(double[] least, double[] greatest) {
    List<Trend> all = new ArrayList<>(Collections.nCopies(least.length, Trend.NONE));
    for (Margin part : parts) {
      List<Trend> own = part.trends(least, greatest);
      for (int i = 0; i < all.size(); i++) {
        all.set(i, all.get(i).and(own.get(i)));
      }
    }
    return all;
  }

  /** An undefined part counts as failed. */
  private boolean governs(double value, double best) {
    return series ? value < best || Double.isNaN(value) : value > best || Double.isNaN(best);
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    value(x);
    return parts[governing].gradient(x, gradient);
  }

  @Override
  public double[][] hessian(double[] x) {
    value(x);
    return parts[governing].hessian(x);
  }

  @Override
  public double[] switches(double[] x) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (Margin part : parts) {
      Arrays.stream(part.switches(x)).forEach(all);
      if (!series) {
        all.add(part.value(x));
      }
    }
    return all.build().toArray();
  }
}
