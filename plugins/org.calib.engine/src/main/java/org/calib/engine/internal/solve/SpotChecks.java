package org.calib.engine.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.calib.reliability.internal.method.SelfCheck;
import org.calib.reliability.internal.outcome.DesignPoint;
import org.calib.reliability.internal.outcome.Estimate;

/** Chooses the situations in which FORM's result is checked by sampling. */
final class SpotChecks {
  private static final int CHECK_ALL_UP_TO = 24;
  private static final int MOST_SUSPECT = 5;
  private static final int SPREAD = 7;
  private static final int FAILURES = 3;
  private static final int FURTHER = 200;

  /**
   * What the choice needs to know of a situation.
   *
   * @param profile β, then the direction of the design point; empty if FORM failed
   */
  record Candidate(int index, double suspicion, List<Double> profile) {
    static Optional<Candidate> of(int index, Solution solution, int situations) {
      Assessed assessed = solution.assessed();
      if (assessed == null
          || !solution.solver().assessment().method().check()
          || !solution.solver().solver().kind().approximates()) {
        return Optional.empty();
      }
      Optional<Estimate> estimate = solution.estimate();
      if (estimate.isEmpty() || situations <= CHECK_ALL_UP_TO) {
        return Optional.of(new Candidate(index, 0, List.of()));
      } else if (estimate.get().designPoints().isEmpty()) {
        return Optional.of(new Candidate(index, Double.MAX_VALUE, List.of(estimate.get().beta())));
      }
      DesignPoint point = estimate.get().designPoints().get(0);
      return Optional.of(
          new Candidate(
              index,
              SelfCheck.suspicion(assessed.question(), point),
              DoubleStream.concat(
                      DoubleStream.of(estimate.get().beta() / 2), Arrays.stream(point.direction()))
                  .boxed()
                  .toList()));
    }
  }

  private SpotChecks() {}

  /** All in a small study; else those that look least linear, and those least like any chosen. */
  static List<Integer> choose(List<Candidate> candidates, int situations) {
    if (situations <= CHECK_ALL_UP_TO) {
      return candidates.stream().map(Candidate::index).toList();
    }
    List<Candidate> solved =
        candidates.stream().filter(candidate -> !candidate.profile().isEmpty()).toList();
    List<Candidate> chosen =
        new ArrayList<>(
            solved.stream()
                .sorted(Comparator.comparingDouble(candidate -> -candidate.suspicion()))
                .limit(MOST_SUSPECT)
                .toList());
    double[] nearest = new double[solved.size()];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int next = 0; next < chosen.size() && chosen.size() < MOST_SUSPECT + SPREAD; next++) {
      Candidate known = chosen.get(next);
      Arrays.setAll(
          nearest, i -> Math.min(nearest[i], distance(solved.get(i).profile(), known.profile())));
      if (next == chosen.size() - 1) {
        IntStream.range(0, nearest.length)
            .filter(i -> nearest[i] > 0)
            .boxed()
            .max(Comparator.comparingDouble(i -> nearest[i]))
            .ifPresent(i -> chosen.add(solved.get(i)));
      }
    }
    return Stream.concat(
            chosen.stream(),
            candidates.stream().filter(candidate -> candidate.profile().isEmpty()).limit(FAILURES))
        .map(Candidate::index)
        .sorted()
        .toList();
  }

  /** More situations, evenly spread, for when the first ones leave doubt. */
  static List<Integer> further(List<Candidate> candidates, List<Integer> chosen) {
    List<Integer> rest =
        candidates.stream()
            .filter(candidate -> !candidate.profile().isEmpty())
            .map(Candidate::index)
            .filter(index -> !chosen.contains(index))
            .toList();
    int count = Math.min(rest.size(), FURTHER);
    return IntStream.range(0, count)
        .mapToObj(i -> rest.get((int) ((long) i * rest.size() / count)))
        .toList();
  }

  private static double distance(List<Double> a, List<Double> b) {
    double sum = Math.abs(a.size() - b.size());
    for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
      sum += Math.abs(a.get(i) - b.get(i));
    }
    return sum;
  }
}
