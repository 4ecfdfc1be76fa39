package org.calib.reliability.internal.life;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.calib.reliability.internal.form.Landmarks;
import org.calib.reliability.internal.numerics.Breaks;
import org.calib.reliability.internal.numerics.Vectors;
import org.calib.reliability.internal.outcome.Influence;
import org.calib.reliability.internal.problem.Life;
import org.calib.reliability.internal.problem.LimitStateSystem;
import org.calib.reliability.internal.problem.StandardSpace;

/**
 * What design points tell of a life before it is sampled: where failure lies at each time, and when
 * the limit changes.
 */
final class Survey {
  /** No curve is given for a β beyond about this. */
  private static final double FARTHEST = 7;

  /**
   * The limit counts as changed when it has moved by this many standard deviations. It is looked at
   * so often.
   */
  private static final double CHANGE = 0.05;

  private static final int LOOKS = 20_000;

  private final Observed observed;
  private final Life life;
  private final Calendar calendar;
  private final Instants instants;
  private final List<Instants.Point> main = new ArrayList<>();
  private final List<Instants.Point> others = new ArrayList<>();

  Survey(Observed observed, Life life, Calendar calendar) {
    this.observed = observed;
    this.life = life;
    this.calendar = calendar;
    instants = new Instants(observed.once(), life);
    int last = calendar.count() - 1;
    int worst = last;
    double least = Double.POSITIVE_INFINITY;
    for (int step : life.changes() ? Instants.spread(0, last) : new int[0]) {
      for (Instants.Point point : points(calendar.ends()[step], life.period().step(), false)) {
        others.add(point);
        double beta = point.originFails() ? -point.distance() : point.distance();
        if (step >= calendar.first() && beta < least - 1e-6) {
          least = beta;
          worst = step;
        }
      }
    }
    boolean whole =
        life.period().criterion() != Life.Criterion.WORST_STEP && !life.processes().isEmpty();
    double time = calendar.ends()[worst];
    main.addAll(
        points(
            time,
            whole ? life.period().end() - life.period().start() : life.period().step(),
            true));
    if (calendar.count() > 1 && !life.processes().isEmpty()) {
      others.addAll(0, points(time, whole ? life.period().step() : life.period().end(), false));
    }
    // Where the limit changes with time, a failure that is far at the worst time may lead at
    // another.
    for (int step : life.changes() ? IntStream.of(0, last).distinct().toArray() : new int[0]) {
      others.addAll(
          step == worst ? List.of() : points(calendar.ends()[step], life.period().step(), true));
    }
  }

  private List<Instants.Point> points(double time, double window, boolean all) {
    return instants.points(time, window, all, observed.modes(), observed.once().joint());
  }

  Instants instants() {
    return instants;
  }

  /** That of the main design point. */
  double distance() {
    return main.isEmpty() ? 0 : main.get(0).distance();
  }

  /** The design point of a step, at whichever of its ends is the worse. */
  Optional<Instants.Point> pointIn(int step) {
    double window = calendar.ends()[step] - calendar.start(step);
    boolean checksStart = life.time() >= 0 && !life.processes().isEmpty();
    return (checksStart
            ? DoubleStream.of(calendar.ends()[step], calendar.start(step))
            : DoubleStream.of(calendar.ends()[step]))
        .boxed()
        .flatMap(
            time ->
                (calendar.count() == 1 && !life.changes()
                        ? main
                        : points(time, window, main.size() > 1))
                    .stream().limit(1))
        .min(
            Comparator.comparingDouble(
                point -> point.originFails() ? -point.distance() : point.distance()))
        .filter(Instants.Point::settled);
  }

  Placement placement(boolean lines) {
    OnceSpace space = observed.space();
    Function<Instants.Point, double[]> own =
        point -> space.project(point.problem().joint(), point.position());
    List<double[]> modes =
        observed.modes().stream()
            .map(mode -> space.project(observed.once().joint(), mode))
            .toList();
    double[] centre = main.isEmpty() ? modes.get(0) : own.apply(main.get(0));
    Placement placement =
        new Placement(
            space, main.isEmpty() ? centre : direction(main.get(0), centre, lines), lines);
    placement.add(centre, lines ? 4 : 8, lines ? 1 : 2);
    modes.forEach(mode -> placement.add(mode, life.evidence().isEmpty() ? 1 : 4, 1));
    main.forEach(point -> placement.add(own.apply(point), 4, 1));
    double nearest = Vectors.norm(observed.modes().get(0));
    others.stream()
        .filter(point -> point.distance() < Math.hypot(nearest, FARTHEST))
        .forEach(
            point -> placement.add(own.apply(point), life.curves() ? 3 : 1, life.curves() ? 1 : 0));
    return placement;
  }

  /** Lines cross the limit itself, also where evidence has moved its design point aside. */
  private double[] direction(Instants.Point point, double[] centre, boolean lines) {
    double[] gradient = new double[point.position().length];
    point.problem().open().gradient(point.position(), gradient);
    double[] normal = observed.space().project(point.problem().joint(), gradient);
    boolean usable = Vectors.norm(normal) > 0 && Double.isFinite(Vectors.norm(normal));
    return usable
            && (lines || Vectors.norm(centre) == 0)
            && point.problem().system() instanceof LimitStateSystem.Component
        ? normal
        : centre;
  }

  /**
   * The limit's switches; none if no abrupt one is within reach at any time that was tried, as that
   * of a mere guard is not.
   */
  List<Breaks.Kind> switchesToFollow(double reach) {
    List<Breaks.Kind> kinds = Stretches.switchesToFollow(observed.once().system());
    boolean far =
        !kinds.isEmpty()
            && !main.isEmpty()
            && !main.get(0).problem().joint().hasMixed()
            && Stream.concat(main.stream(), others.stream())
                .map(Instants.Point::problem)
                .distinct()
                .allMatch(problem -> Landmarks.within(problem, reach).abrupt().isEmpty());
    return far ? List.of() : kinds;
  }

  /** Each variable's |α| at the main design point. */
  IntToDoubleFunction influence() {
    List<Influence> influences = main.isEmpty() ? List.of() : main.get(0).influences();
    return variable ->
        variable < influences.size() && Double.isFinite(influences.get(variable).alpha())
            ? Math.abs(influences.get(variable).alpha())
            : 0;
  }

  /**
   * The times at which the limit has changed, at a design point or at the medians, since the last
   * such time.
   */
  double[] changes() {
    double fastest =
        life.processes().stream()
            .mapToDouble(load -> load.pulses() ? 0 : load.interval())
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    if (!life.changes() || fastest >= life.period().step() * (1 - Calendar.ROUNDING)) {
      return new double[0];
    }
    int looks = (int) Math.min(LOOKS, Math.ceil(life.period().end() / fastest - Calendar.ROUNDING));
    double spacing = looks < LOOKS ? fastest : life.period().end() / looks;
    List<Instants.Point> guides =
        Stream.concat(main.stream(), others.stream().limit(1)).limit(3).toList();
    if (guides.isEmpty()) {
      return IntStream.range(1, 8 * calendar.count())
          .mapToDouble(i -> i * life.period().step() / 8)
          .toArray();
    }
    return guides.stream()
        .flatMapToDouble(guide -> changesAt(guide, looks, spacing))
        .sorted()
        .distinct()
        .toArray();
  }

  private DoubleStream changesAt(Instants.Point guide, int looks, double spacing) {
    StandardSpace space = guide.problem().open();
    double[] gradient = new double[space.dimension()];
    space.gradient(guide.position(), gradient);
    double tolerance =
        CHANGE * (Double.isFinite(Vectors.norm(gradient)) ? Vectors.norm(gradient) : 0);
    double[] x = space.physical(guide.position());
    CountedMargin margin = new CountedMargin(guide.problem().system(), life);
    DoubleStream.Builder changes = DoubleStream.builder();
    // Far on the safe side a change adds nothing, however large it is.
    DoubleUnaryOperator at =
        time -> Math.min(margin.at(x, time), tolerance > 0 ? 100 * tolerance : Double.MAX_VALUE);
    double reference = Double.NaN;
    for (int i = 0; i < looks; i++) {
      double time = (i + 0.5) * spacing;
      life.processes().stream()
          .filter(load -> load.clock() >= 0)
          .forEach(load -> x[load.clock()] = time);
      double value = at.applyAsDouble(time);
      // An interval is checked at its ends, so one that holds a jump is like neither neighbour.
      boolean uneven =
          life.time() >= 0
              && (differ(at.applyAsDouble(i * spacing), value, tolerance)
                  || differ(at.applyAsDouble((i + 1) * spacing), value, tolerance));
      if (uneven || differ(value, reference, tolerance)) {
        changes.add(i * spacing);
        reference = uneven ? Double.NaN : value;
      }
    }
    return changes.build();
  }

  private static boolean differ(double one, double other, double tolerance) {
    return !(Math.abs(one - other) <= tolerance || one == other);
  }
}
