package org.calib.reliability.internal.distribution;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * x(u) by quintic Hermite interpolation, for sampling a distribution whose quantile takes an
 * iteration. A cell is built on first use and checked at its middle to 1e-9 in u; one that fails,
 * and all beyond the table, use the exact function.
 */
public final class TransformTable implements DoubleUnaryOperator {
  private static final int REACH = 9;
  private static final int CELLS_PER_UNIT = 8;
  private static final double WIDTH = 1.0 / CELLS_PER_UNIT;
  private static final TableCache<TransformTable> SHARED = new TableCache<>(TransformTable::new);
  private static final TransformTable STANDARD_GUMBEL = new TransformTable(new Gumbel(0, 1));

  /** Its fields are final, so threads may share cells without a lock. */
  private record Cell(
      boolean accurate, double c0, double c1, double c2, double c3, double c4, double c5) {
    double at(double t) {
      return c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * c5))));
    }
  }

  private final Marginal marginal;
  private final @Nullable Cell[] cells = new Cell[2 * REACH * CELLS_PER_UNIT];

  private TransformTable(Marginal marginal) {
    this.marginal = marginal;
  }

  /** The fastest accurate function from u to x. */
  public static DoubleUnaryOperator forSampling(Marginal marginal) {
    if (marginal instanceof Gumbel gumbel) {
      // One table serves them all, so it repays itself even where a quantile has a formula.
      return u -> gumbel.location() + gumbel.scale() * STANDARD_GUMBEL.applyAsDouble(u);
    }
    return marginal.invertsByIteration() ? SHARED.of(marginal) : marginal::fromStandard;
  }

  @Override
  public double applyAsDouble(double u) {
    double position = (u + REACH) * CELLS_PER_UNIT;
    if (!(position >= 0 && position < cells.length)) {
      return marginal.fromStandard(u);
    }
    int index = (int) position;
    Cell cell = cells[index];
    if (cell == null) {
      cell = build(index * WIDTH - REACH);
      cells[index] = cell;
    }
    return cell.accurate() ? cell.at(position - index) : marginal.fromStandard(u);
  }

  private Cell build(double from) {
    double x0 = marginal.fromStandard(from);
    double x1 = marginal.fromStandard(from + WIDTH);
    double c1 = WIDTH * marginal.slope(from, x0);
    double c2 = WIDTH * WIDTH * marginal.curvature(from, x0) / 2;
    double value = x1 - x0 - c1 - c2;
    double slope = WIDTH * marginal.slope(from + WIDTH, x1) - c1 - 2 * c2;
    double curvature = WIDTH * WIDTH * marginal.curvature(from + WIDTH, x1) - 2 * c2;
    Cell cell =
        new Cell(
            true,
            x0,
            c1,
            c2,
            10 * value - 4 * slope + curvature / 2,
            -15 * value + 7 * slope - curvature,
            6 * value - 3 * slope + curvature / 2);
    double error = Math.abs(cell.at(0.5) - marginal.fromStandard(from + WIDTH / 2));
    return error <= 1e-9 * (x1 - x0) / WIDTH + 4 * Math.ulp(x0)
        ? cell
        : new Cell(false, 0, 0, 0, 0, 0, 0);
  }
}
