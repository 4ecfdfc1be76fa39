package org.calib.engine.internal.solve;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.calib.engine.internal.graph.Fault;
import org.calib.engine.internal.program.CalibrationPlan;
import org.calib.engine.internal.result.CalibrationResult;
import org.calib.reliability.internal.calibration.Constraint;
import org.calib.reliability.internal.calibration.Trial;
import org.calib.reliability.internal.numerics.Vectors;

/**
 * The objective on a dense grid of one or two factors. All situations are solved on a coarser grid,
 * which is refined until interpolation matches the true objective between its nodes. Under the
 * default penalty it is each situation's β that is interpolated, which is far smoother than the
 * objective.
 */
final class ObjectiveMap {
  /**
   * The points along each factor; one more than a power of two, so that coarser grids lie on them.
   */
  static final int DENSE = 65;

  /**
   * The error that is accepted: shares of the objective's rise at the point, and of its greatest
   * rise.
   */
  private static final double OF_OWN_RISE = 0.01;

  private static final double OF_GREATEST_RISE = 5e-4;

  /**
   * The truth at one point.
   *
   * @param terms what is interpolated: each β less its target, or else the objective alone
   * @param margins those of each alternative of the requirements
   */
  private record Solved(double objective, double[] terms, List<double[]> margins) {}

  private final CalibrationPlan plan;
  private final Trials trials;
  private final Trial optimum;
  private final List<Integer> factors;
  private final List<List<Double>> axes;
  private final boolean squares;

  /** Points along the first factor; 1 if there is only the last. */
  private final int rows;

  private final Map<Integer, Solved> solved = new HashMap<>();

  ObjectiveMap(
      CalibrationPlan plan,
      Trials trials,
      Trial optimum,
      List<Integer> factors,
      List<List<Double>> axes) {
    this.plan = plan;
    this.trials = trials;
    this.optimum = optimum;
    this.factors = factors;
    this.axes = axes;
    squares = plan.jobs().stream().allMatch(job -> job.terms().ownPenalty().isEmpty());
    rows = factors.size() == 2 ? DENSE : 1;
  }

  /** With about so many passes at most; empty if a situation cannot be solved somewhere. */
  Optional<CalibrationResult.Profile> within(int passes) {
    // A few checks can miss a kink or a jump, so where there may be one, the grid starts finer.
    int start =
        plan.mayJump()
            ? passes
            : Math.min(passes / 2, plan.kinked() || optimum.betas().length <= 100 ? 81 : 0);
    int nodes = squares ? 3 : 5;
    while (nodes < 33 && count(2 * nodes - 1) <= start) {
      nodes = 2 * nodes - 1;
    }
    for (; ; nodes = 2 * nodes - 1) {
      List<Integer> checks = checks(nodes);
      if (!Stream.concat(cells(nodes).stream(), checks.stream()).allMatch(this::solve)) {
        return Optional.empty();
      }
      double[] objectives = objectives(nodes);
      if (nodes >= 33 || count(2 * nodes - 1) > passes || matches(objectives, checks)) {
        return Optional.of(
            new CalibrationResult.Profile(
                factors,
                axes,
                boxed(objectives),
                boxed(margins(nodes)),
                solved.size(),
                checks.stream().mapToDouble(cell -> miss(objectives, cell)).max().orElse(0)));
      }
    }
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private int count(int nodes) {
    return rows == 1 ? nodes : nodes * nodes;
  }

  private static int spacing(int nodes) {
    return (DENSE - 1) / (nodes - 1);
  }

  private List<Integer> cells(int nodes) {
    return crossed(IntStream.range(0, nodes).map(i -> i * spacing(nodes)).toArray());
  }

  /**
   * The middles of intervals: those at the ends and in the centre, or all along a single factor.
   */
  private List<Integer> checks(int nodes) {
    int middle = (nodes - 1) / 2;
    return crossed(
        IntStream.range(0, nodes - 1)
            .filter(i -> rows == 1 || i == 0 || i == middle - 1 || i == middle || i == nodes - 2)
            .map(i -> i * spacing(nodes) + spacing(nodes) / 2)
            .toArray());
  }

  private List<Integer> crossed(int[] positions) {
    return Arrays.stream(rows == 1 ? new int[] {0} : positions)
        .flatMap(row -> Arrays.stream(positions).map(column -> row * DENSE + column))
        .boxed()
        .toList();
  }

  private Solved at(int cell) {
    return Objects.requireNonNull(solved.get(cell));
  }

  private double miss(double[] objectives, int cell) {
    return Math.abs(objectives[cell] - at(cell).objective());
  }

  private boolean matches(double[] objectives, List<Integer> checks) {
    DoubleSummaryStatistics range =
        solved.values().stream().mapToDouble(Solved::objective).summaryStatistics();
    double least = Math.min(range.getMin(), optimum.objective());
    return checks.stream()
        .allMatch(
            cell ->
                miss(objectives, cell)
                    <= OF_OWN_RISE * (at(cell).objective() - least)
                        + OF_GREATEST_RISE * (range.getMax() - least)
                        + 3 * optimum.noise());
  }

  private boolean solve(int cell) {
    if (solved.containsKey(cell)) {
      return true;
    }
    double[] values = optimum.factors().clone();
    values[factors.get(0)] = axes.get(0).get(cell / DENSE);
    values[factors.get(factors.size() - 1)] = axes.get(factors.size() - 1).get(cell % DENSE);
    try {
      trials
          .outline(values)
          .ifPresent(
              outline ->
                  solved.put(
                      cell,
                      new Solved(
                          outline.objective(),
                          squares
                              ? Vectors.plus(outline.found().betas(), -1, outline.found().targets())
                              : new double[] {outline.objective()},
                          plan.requirements().alternatives().stream()
                              .map(
                                  each ->
                                      plan
                                          .requirements()
                                          .constraints(each, values, outline.found(), false)
                                          .stream()
                                          .filter(constraint -> !constraint.equation())
                                          .mapToDouble(Constraint::margin)
                                          .toArray())
                              .toList())));
    } catch (Fault undefinedRequirement) {
      return false;
    }
    return solved.containsKey(cell);
  }

  private double[] objectives(int nodes) {
    Interpolation grid = new Interpolation(nodes);
    return squares ? grid.sumOfSquares(optimum.weights()) : grid.of(point -> point.terms()[0]);
  }

  /** The least margin of the best alternative, each as a share of its greatest size. */
  private double[] margins(int nodes) {
    List<double[]> sample = at(0).margins();
    if (sample.stream().anyMatch(margins -> margins.length == 0)) {
      return new double[0];
    }
    Interpolation grid = new Interpolation(nodes);
    double[] best = new double[rows * DENSE];
    Arrays.fill(best, -1);
    for (int a = 0; a < sample.size(); a++) {
      double[] least = new double[best.length];
      Arrays.fill(least, 1);
      for (int c = 0; c < sample.get(a).length; c++) {
        int alternative = a;
        int constraint = c;
        double[] own = grid.of(point -> point.margins().get(alternative)[constraint]);
        double size = Math.max(Vectors.largestMagnitude(own), Double.MIN_NORMAL);
        Arrays.setAll(least, cell -> Math.min(least[cell], own[cell] / size));
      }
      Arrays.setAll(best, cell -> Math.max(best[cell], least[cell]));
    }
    return best;
  }

  /**
   * Lagrange's polynomials through the nearest four nodes along each factor, or two where the
   * objective may jump. The weights serve every situation.
   */
  private final class Interpolation {
    private final int nodes;
    private final int order;
    private final List<Solved> known;
    private final int[] firsts = new int[DENSE];
    private final double[][] weights;

    Interpolation(int nodes) {
      this.nodes = nodes;
      order = plan.mayJump() && nodes > 9 ? 2 : Math.min(nodes, 4);
      known = cells(nodes).stream().map(ObjectiveMap.this::at).toList();
      weights = new double[DENSE][order];
      for (int k = 0; k < DENSE; k++) {
        double position = (double) k / spacing(nodes);
        firsts[k] = Math.max(0, Math.min((int) position - (order - 1) / 2, nodes - order));
        for (int a = 0; a < order; a++) {
          weights[k][a] = 1;
          for (int b = 0; b < order; b++) {
            weights[k][a] *= a == b ? 1 : (position - firsts[k] - b) / (a - b);
          }
        }
      }
    }

    double[] of(ToDoubleFunction<Solved> value) {
      double[] given = known.stream().mapToDouble(value).toArray();
      double[] dense = new double[rows * DENSE];
      double[] line = new double[nodes];
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < nodes; column++) {
          line[column] = rows == 1 ? given[column] : between(row, given, column, nodes);
        }
        for (int column = 0; column < DENSE; column++) {
          dense[row * DENSE + column] = between(column, line, 0, 1);
        }
      }
      return dense;
    }

    /**
     * Σ wᵢ tᵢ², each term t being interpolated. That is Σ Σ Lⱼ Lₖ Gⱼₖ, with the polynomials L and
     * the Gram matrix G of the nodes' terms, so the situations are summed once for each pair of
     * nodes.
     */
    double[] sumOfSquares(double[] shares) {
      double[][] gram = new double[known.size()][];
      int[] near = new int[rows == 1 ? order : order * order];
      double[] lagrange = new double[near.length];
      double[] dense = new double[rows * DENSE];
      for (int cell = 0; cell < dense.length; cell++) {
        int row = cell / DENSE;
        int column = cell % DENSE;
        for (int a = 0; a < near.length; a++) {
          near[a] =
              (rows == 1 ? 0 : (firsts[row] + a / order) * nodes) + firsts[column] + a % order;
          lagrange[a] = (rows == 1 ? 1 : weights[row][a / order]) * weights[column][a % order];
        }
        for (int a = 0; a < near.length; a++) {
          for (int b = 0; b < near.length; b++) {
            dense[cell] += lagrange[a] * lagrange[b] * product(gram, shares, near[a], near[b]);
          }
        }
        // Rounding could leave an exact fit just below zero.
        dense[cell] = Math.max(0, dense[cell]);
      }
      return dense;
    }

    private double product(double[][] gram, double[] shares, int one, int other) {
      if (gram[one] == null) {
        gram[one] = new double[gram.length];
        Arrays.fill(gram[one], Double.NaN);
      }
      if (Double.isNaN(gram[one][other])) {
        double[] first = known.get(one).terms();
        double[] second = known.get(other).terms();
        gram[one][other] = 0;
        for (int i = 0; i < shares.length; i++) {
          gram[one][other] += shares[i] * first[i] * second[i];
        }
      }
      return gram[one][other];
    }

    private double between(int point, double[] values, int offset, int stride) {
      double sum = 0;
      for (int a = 0; a < order; a++) {
        sum += weights[point][a] * values[offset + (firsts[point] + a) * stride];
      }
      return sum;
    }
  }
}
