package org.calib.engine.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.calib.engine.internal.graph.Workers;
import org.calib.engine.internal.program.CalibrationPlan;
import org.calib.engine.internal.program.Perturbations;
import org.calib.engine.internal.result.Assumption;
import org.calib.engine.internal.result.Heading;
import org.calib.engine.internal.result.Sensitivities;
import org.calib.engine.internal.result.Sensitivities.Obstacle;
import org.calib.engine.internal.result.Sensitivities.Shift;
import org.calib.reliability.internal.calibration.FactorSearch;
import org.calib.reliability.internal.calibration.FactorSpec;
import org.calib.reliability.internal.calibration.OptimumShift;
import org.calib.reliability.internal.numerics.Vectors;

/**
 * Finds how far each factor of a finished calibration moves with each assumption, or why that
 * cannot be said.
 */
final class SensitivityRun {
  /**
   * The calls of the limits that solving again may take, unless that is less than so many passes. A
   * sample is the cheaper call.
   */
  private static final double CALLS = 4e6;

  private static final double SAMPLES = 3e7;
  private static final int PASSES = 30;

  /** A sampled move is given if its standard error is within this share of the factor's largest. */
  private static final double NOISE = 0.1;

  private static final double STEP = 1e-3;

  /**
   * What the calibration found.
   *
   * @param derived the factors with each derived one at its formula's value, and the others as they
   *     came in
   * @param alternative the position of the requirements' alternative that gave the optimum
   */
  record Answer(
      FactorSearch.Optimum optimum,
      double[] derived,
      int alternative,
      Search search,
      BetaCurves curves) {}

  private final CalibrationPlan plan;
  private final Perturbations changes;
  private final Answer answer;
  private final Workers workers;
  private final String activity;
  private final int factors;
  private final boolean sampled;

  /** The positions of the assumptions that any situation uses. */
  private final List<Integer> used;

  private final Map<Integer, Obstacle> obstacles = new HashMap<>();

  /** For each factor, its shift by each assumption, in SI units. */
  private final List<Map<Assumption, Shift>> shifts;

  private SensitivityRun(
      CalibrationPlan plan, Perturbations changes, Answer answer, Workers workers) {
    this.plan = plan;
    this.changes = changes;
    this.answer = answer;
    this.workers = workers;
    activity = plan.info().name() + ": sensitivities";
    factors = plan.factors().size();
    sampled = plan.jobs().stream().anyMatch(CalibrationRun::samples);
    used =
        IntStream.range(0, changes.assumptions().size())
            .filter(
                k ->
                    changes.reach().values().stream()
                        .anyMatch(reach -> reach.uses(changes.assumptions().get(k))))
            .boxed()
            .toList();
    shifts = Stream.<Map<Assumption, Shift>>generate(LinkedHashMap::new).limit(factors).toList();
  }

  static Sensitivities of(CalibrationPlan plan, Answer answer, Workers workers) {
    return plan.perturbations()
        .map(changes -> new SensitivityRun(plan, changes, answer, workers).run())
        .orElse(Sensitivities.NONE);
  }

  private Sensitivities run() {
    List<Integer> derived = new ArrayList<>();
    List<Integer> free = new ArrayList<>();
    for (int i = 0; i < factors; i++) {
      FactorSpec spec = spec(i);
      boolean adjusted = plan.factors().get(i).way() == CalibrationPlan.Way.ADJUST;
      if (spec.lower() == spec.upper()
          || (adjusted
              ? answer.optimum().atBounds().contains(i)
              : spec.boundAt(answer.derived()[i]) != 0)) {
        obstacles.put(i, Obstacle.AT_BOUND);
      } else {
        (adjusted ? free : derived).add(i);
      }
    }
    attempt(derived, () -> derive(derived));
    answer.optimum().looseGroups().stream()
        .flatMap(List::stream)
        .forEach(index -> obstacles.putIfAbsent(index, Obstacle.BARELY_DETERMINED));
    attempt(
        free.stream().filter(index -> !obstacles.containsKey(index)).toList(),
        () -> adjust(free, derived));
    return new Sensitivities(
        IntStream.range(0, factors).mapToObj(this::result).toList(), changes.targetTasks());
  }

  private FactorSpec spec(int factor) {
    return plan.factors().get(factor).spec();
  }

  private void attempt(List<Integer> some, Runnable work) {
    try {
      if (!some.isEmpty()) {
        work.run();
      }
    } catch (Underivable none) {
      some.forEach(index -> obstacles.putIfAbsent(index, none.obstacle()));
    }
  }

  /** Does the work for each assumption, which may find that some factors have no number. */
  private void forEachAssumption(List<Integer> some, IntConsumer work) {
    for (int k : used) {
      try {
        work.accept(k);
      } catch (Underivable none) {
        some.forEach(
            index -> put(index, Shift.hidden(changes.assumptions().get(k), none.obstacle())));
      }
    }
  }

  private void put(int factor, Shift shift) {
    shifts.get(factor).put(shift.assumption(), shift);
  }

  private double[] withAssumptions(double[] values) {
    return Arrays.copyOf(values, factors + changes.assumptions().size());
  }

  private void derive(List<Integer> derived) {
    if (sampled) {
      throw new Underivable(Obstacle.NOISE);
    }
    DerivedSlopes slopes =
        new DerivedSlopes(
            activity,
            plan,
            changes,
            workers,
            answer.search(),
            withAssumptions(
                IntStream.range(0, factors).mapToDouble(i -> spec(i).start()).toArray()));
    boolean affordable = slopes.cost() * used.size() <= CALLS || used.size() <= PASSES;
    forEachAssumption(
        derived,
        k -> {
          Assumption assumption = changes.assumptions().get(k);
          if (!affordable && !assumption.equals(Assumption.TARGET)) {
            throw new Underivable(Obstacle.TOO_COSTLY);
          }
          OptimumShift.Sides sides = slopes.along(factors + k);
          for (int index : derived) {
            double scale = spec(index).scale(answer.derived()[index]);
            boolean agree =
                new OptimumShift.Sides(
                        new double[] {sides.rising()[index] / scale},
                        new double[] {sides.falling()[index] / scale})
                    .agree();
            put(
                index,
                agree
                    ? Shift.of(assumption, sides.mean()[index], 0)
                    : Shift.hidden(assumption, Obstacle.ONE_SIDED));
          }
        });
  }

  private void adjust(List<Integer> free, List<Integer> derived) {
    double[] optimum = withAssumptions(answer.optimum().continuous().factors());
    requireSmooth(free, optimum);
    Surroundings surroundings =
        new Surroundings(
            activity,
            changes,
            workers,
            answer,
            optimum,
            plan.factors().stream().map(CalibrationPlan.Calibrated::spec).toList());
    AdjustedSlopes slopes =
        new AdjustedSlopes(
            plan, surroundings, optimum, free.stream().mapToInt(Integer::intValue).toArray());
    if (answer.optimum().looseGroups().isEmpty() && !slopes.isStationary()) {
      throw new Underivable(Obstacle.KINK);
    }
    IntStream.range(0, free.size())
        .filter(axis -> !slopes.determines(axis))
        .forEach(axis -> obstacles.putIfAbsent(free.get(axis), Obstacle.BARELY_DETERMINED));
    // A derived factor with a step stays on it, so only the others pass a change on.
    Map<Integer, double[]> byDerived = new LinkedHashMap<>();
    for (int index : derived.stream().filter(each -> spec(each).step() == 0).toList()) {
      if (obstacles.containsKey(index)) {
        throw new Underivable(obstacles.get(index));
      }
      double step = STEP * spec(index).scale(optimum[index]);
      byDerived.put(index, slopes.along(index, step).slopes());
    }
    double cost =
        (4 * free.size() + (sampled ? 2 : 0))
            * used.stream().mapToDouble(k -> surroundings.cost(OptionalInt.of(k))).sum();
    boolean affordable =
        cost
            <= Math.max(
                sampled ? SAMPLES : CALLS,
                sampled ? 0 : PASSES * surroundings.cost(OptionalInt.empty()));
    forEachAssumption(
        free,
        k -> {
          Assumption assumption = changes.assumptions().get(k);
          if (!affordable && surroundings.cost(OptionalInt.of(k)) > 0) {
            throw new Underivable(Obstacle.TOO_COSTLY);
          }
          AdjustedSlopes.Found found = slopes.along(factors + k, STEP);
          double[] total = throughDerived(found.slopes(), byDerived, assumption);
          IntStream.range(0, free.size())
              .forEach(
                  axis ->
                      put(free.get(axis), Shift.of(assumption, total[axis], found.errors()[axis])));
        });
  }

  private void requireSmooth(List<Integer> free, double[] optimum) {
    if (answer.optimum().sampled()) {
      throw new Underivable(Obstacle.KINK);
    } else if (free.stream()
        .anyMatch(
            index -> !obstacles.containsKey(index) && spec(index).boundAt(optimum[index]) != 0)) {
      throw new Underivable(Obstacle.NEAR_BOUND);
    } else if (sampled && plan.kinked()) {
      // The wide steps that noise needs would pass over a kink, or over the curve of a cost.
      throw new Underivable(Obstacle.NOISE);
    }
  }

  /** The chain rule. */
  private double[] throughDerived(
      double[] direct, Map<Integer, double[]> byDerived, Assumption assumption) {
    double[] total = direct;
    for (Map.Entry<Integer, double[]> each : byDerived.entrySet()) {
      Shift own = Objects.requireNonNull(shifts.get(each.getKey()).get(assumption));
      if (own.obstacle().isPresent()) {
        throw new Underivable(own.obstacle().get());
      }
      total = Vectors.plus(total, own.slope(), each.getValue());
    }
    return total;
  }

  private Sensitivities.OfFactor result(int index) {
    Heading heading = plan.factors().get(index).heading();
    if (obstacles.containsKey(index)) {
      return new Sensitivities.OfFactor(heading, Optional.of(obstacles.get(index)), List.of());
    }
    Collection<Shift> found = shifts.get(index).values();
    double largest =
        found.stream()
            .filter(shift -> shift.obstacle().isEmpty())
            .mapToDouble(shift -> Math.abs(shift.move()))
            .max()
            .orElse(0);
    List<Shift> shown =
        found.stream()
            .map(
                shift ->
                    shift.error() * shift.assumption().quantity().change() > NOISE * largest
                        ? Shift.hidden(shift.assumption(), Obstacle.NOISE)
                        : new Shift(
                            shift.assumption(),
                            heading.shown(shift.slope()),
                            heading.shown(shift.error()),
                            shift.obstacle()))
            // Moves that are equal but for rounding keep the model's order.
            .sorted(
                Comparator.comparingDouble(
                    shift ->
                        shift.obstacle().isPresent()
                            ? 1
                            : -Math.rint(
                                1e4
                                    * Math.abs(shift.move())
                                    / Math.max(heading.shown(largest), Double.MIN_NORMAL))))
            .toList();
    List<Optional<Obstacle>> reasons = shown.stream().map(Shift::obstacle).distinct().toList();
    return reasons.size() == 1 && reasons.get(0).isPresent()
        ? new Sensitivities.OfFactor(heading, reasons.get(0), List.of())
        : new Sensitivities.OfFactor(heading, Optional.empty(), shown);
  }
}
