package org.calib.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.calib.reliability.internal.method.SelfCheck;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.outcome.Estimate;
import org.calib.reliability.internal.outcome.NoEstimate;
import org.calib.reliability.internal.outcome.Outcome;
import org.calib.reliability.internal.problem.Correlation;
import org.calib.reliability.internal.problem.DifferencedMargin;
import org.calib.reliability.internal.problem.Joint;
import org.calib.reliability.internal.problem.Margin;
import org.calib.reliability.internal.problem.Question;
import org.calib.reliability.internal.problem.Structure;

/** A reliability problem: random variables and a limit state. Instances are immutable. */
public final class Problem {
  private final Joint joint;
  private final LimitState limit;

  private Problem(Joint joint, LimitState limit) {
    this.joint = joint;
    this.limit = limit;
  }

  /** A problem of independent variables. Derivatives come from finite differences. */
  public static Problem of(List<Distribution> variables, LimitState limit) {
    return new Problem(
        new Joint(variables.stream().map(Distribution::marginal).toList(), List.of()), limit);
  }

  /**
   * The same with two variables, given by position, correlated by the Nataf model.
   *
   * @throws IllegalArgumentException if no distribution has this and the earlier correlations
   */
  public Problem correlate(int first, int second, double coefficient) {
    if (Objects.checkIndex(first, joint.marginals().size())
        == Objects.checkIndex(second, joint.marginals().size())) {
      throw new IllegalArgumentException("A correlation is between two different variables.");
    }
    List<Correlation> all = new ArrayList<>(joint.correlations());
    all.removeIf(known -> Set.of(known.first(), known.second()).equals(Set.of(first, second)));
    all.add(new Correlation(first, second, coefficient));
    return new Problem(new Joint(joint.marginals(), all), limit);
  }

  /**
   * The same with a whole matrix of correlations, of which the part below the diagonal is read.
   *
   * @throws IllegalArgumentException if no distribution has these correlations
   */
  public Problem correlate(double[][] matrix) {
    List<Correlation> all = new ArrayList<>();
    for (int i = 1; i < joint.marginals().size(); i++) {
      for (int j = 0; j < i; j++) {
        all.add(new Correlation(i, j, matrix[i][j]));
      }
    }
    return new Problem(new Joint(joint.marginals(), all), limit);
  }

  /**
   * Solves the problem. Interrupting the calling thread ends it with a {@link
   * CancellationException}.
   */
  public Result solve(Method method) {
    Margin margin = new DifferencedMargin(limit::margin, joint.marginals());
    Question question =
        new Question(
            joint,
            new Structure.Component("limit", () -> margin, null),
            new Streams(method.seed()),
            Thread.currentThread()::isInterrupted);
    Outcome outcome = SelfCheck.solve(method.solver(), question);
    if (outcome instanceof Estimate estimate) {
      return new Result.Value(estimate, estimate.influences(question));
    }
    return new Result.Failure((NoEstimate) outcome);
  }
}
