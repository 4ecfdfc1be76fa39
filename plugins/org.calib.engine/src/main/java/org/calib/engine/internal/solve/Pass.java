package org.calib.engine.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.calib.dsl.internal.source.Diagnostic;
import org.calib.engine.internal.graph.Workers;
import org.calib.engine.internal.program.Job;
import org.calib.engine.internal.program.Program;
import org.calib.engine.internal.program.Unknown;
import org.calib.engine.internal.result.Heading;
import org.calib.engine.internal.result.Sweep;
import org.calib.reliability.internal.method.SelfCheck;
import org.calib.reliability.internal.numerics.Monitor;

/**
 * One reported pass over a task's situations, with FORM's self-check.
 *
 * @param stage words that tell this pass from the task's others in a message, or empty
 * @param toTarget whether each situation is sized to the target, and not by its format
 * @param baselines what each design is compared with; empty to use the 'against' format
 */
public record Pass(
    String task,
    String stage,
    List<Job> jobs,
    double[] factors,
    boolean toTarget,
    List<OptionalDouble> baselines) {
  /**
   * What a pass found.
   *
   * @param thorough whether FORM had to search for all design points to find the nearest
   */
  record Done(Sweep sweep, List<RowMaker.Told> rows, boolean thorough) {}

  private record First(RowMaker.Told told, Optional<SpotChecks.Candidate> candidate) {}

  private record Checked(RowMaker.Told told, boolean missedNearest, boolean doubtful) {
    boolean inaccurate() {
      return told.diagnostics().stream().anyMatch(each -> each.code().endsWith("-inaccurate"));
    }
  }

  /** Runs an analysis or a table. */
  public static Sweep run(String task, List<Job> jobs, Workers workers, Notices notices) {
    Program first = jobs.get(0).program();
    return new Pass(task, "", jobs, new double[0], first.start() != null, List.of())
        .run(workers, notices, false)
        .sweep();
  }

  Done run(Workers workers, Notices notices, boolean thorough) {
    List<First> firsts =
        workers.map(
            task,
            jobs.size(),
            index -> {
              Solution solution = solve(index, workers, thorough);
              return new First(
                  tell(index, solution), SpotChecks.Candidate.of(index, solution, jobs.size()));
            });
    List<SpotChecks.Candidate> candidates =
        firsts.stream().flatMap(first -> first.candidate().stream()).toList();
    List<Integer> spots = new ArrayList<>(SpotChecks.choose(candidates, jobs.size()));
    List<Checked> checked = new ArrayList<>(check(spots, workers, thorough));
    if (checked.stream().anyMatch(Checked::doubtful)
        && checked.stream().noneMatch(Checked::inaccurate)) {
      List<Integer> more = SpotChecks.further(candidates, spots);
      checked.addAll(check(more, workers, thorough));
      spots.addAll(more);
    }
    if (!thorough && checked.stream().anyMatch(Checked::missedNearest)) {
      return run(workers, notices, true);
    }
    List<RowMaker.Told> rows = new ArrayList<>(firsts.stream().map(First::told).toList());
    IntStream.range(0, spots.size())
        .forEach(spot -> rows.set(spots.get(spot), checked.get(spot).told()));
    for (int i = 0; i < rows.size(); i++) {
      for (Diagnostic diagnostic : rows.get(i).diagnostics()) {
        boolean sampleOnly =
            diagnostic.code().endsWith("-inaccurate") && spots.size() < jobs.size();
        notices.add(
            sampleOnly
                ? diagnostic.withMessage(
                    diagnostic.message()
                        + " Only "
                        + spots.size()
                        + " of the "
                        + jobs.size()
                        + " situations were checked.")
                : diagnostic,
            jobs.get(i),
            rows.get(i).result().params(),
            stage);
      }
    }
    List<Heading> unknowns =
        jobs.stream()
            .map(job -> job.program().unknown())
            .filter(Objects::nonNull)
            .map(Unknown::heading)
            .distinct()
            .toList();
    return new Done(
        Sweep.of(rows.stream().map(RowMaker.Told::result).toList(), unknowns, spots.size()),
        rows,
        thorough);
  }

  private Solution solve(int index, Workers workers, boolean thorough) {
    Monitor monitor = jobs.size() == 1 ? workers.monitor() : workers.monitor().silent();
    return Solution.of(
        new SituationSolver(jobs.get(index), monitor, thorough, WarmStart.NONE), factors, toTarget);
  }

  private RowMaker.Told tell(int index, Solution solution) {
    return RowMaker.of(
        solution, baselines.isEmpty() ? OptionalDouble.empty() : baselines.get(index));
  }

  private List<Checked> check(List<Integer> spots, Workers workers, boolean thorough) {
    return workers.map(
        task + ": checking FORM", spots.size(), spot -> check(spots.get(spot), workers, thorough));
  }

  /**
   * Solved again, since keeping every situation's problem for a few checks would take much memory.
   */
  private Checked check(int index, Workers workers, boolean thorough) {
    Solution solution = solve(index, workers, thorough);
    Assessed assessed = Objects.requireNonNull(solution.assessed());
    SelfCheck.Verdict verdict =
        SelfCheck.of(assessed.question(), solution.solver().solver().kind(), assessed.outcome());
    return new Checked(
        tell(index, solution.withOutcome(verdict.outcome())),
        verdict.missedNearest(),
        verdict.doubtful());
  }
}
