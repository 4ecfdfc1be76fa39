package org.calib.reliability.internal.problem;

import java.util.Arrays;
import java.util.List;
import org.calib.reliability.internal.numerics.Vectors;

/**
 * A margin as a function G(u) of independent standard normal variables. An instance belongs to one
 * thread, counts its evaluations, and takes them from the problem's budget.
 */
public final class StandardSpace {
  private final int dimension;
  private final Transform transform;
  private final Margin margin;
  private final double sign;
  private final CallBudget budget;
  private final double[] physicalGradient;
  private long calls;

  /** With the sign −1, failure and safety change places. */
  StandardSpace(JointDistribution joint, Margin margin, double sign, CallBudget budget) {
    this.margin = margin;
    this.sign = sign;
    this.budget = budget;
    dimension = joint.dimension();
    transform = joint.transform();
    physicalGradient = new double[joint.marginals().size()];
  }

  /** A function that is no call of the limit, such as a switch. */
  public StandardSpace(JointDistribution joint, Margin margin) {
    this(joint, margin, 1, CallBudget.UNLIMITED);
  }

  public int dimension() {
    return dimension;
  }

  public long calls() {
    return calls;
  }

  /** The values of all variables at a point. */
  public double[] physical(double[] u) {
    return transform.toPhysical(u).clone();
  }

  /** G(u); NaN where the formula is undefined. */
  public double value(double[] u) {
    count(1, 1);
    return Margin.oriented(sign, margin.value(transform.toPhysical(u)));
  }

  /** G(u) for sampling. Where the formula is undefined the structure has failed, infinitely. */
  public double sample(double[] u) {
    return sampled(sampleMargin(u));
  }

  /** The same, from the margin itself. */
  public double sampled(double value) {
    return Margin.oriented(sign, Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value);
  }

  /** The margin itself, by the fast transforms; NaN where the formula is undefined. */
  public double sampleMargin(double[] u) {
    count(1, 1);
    return margin.value(transform.toPhysicalFast(u));
  }

  /** The same for a batch of points, which the limit gets in one call. */
  public double[] sampleMargins(List<double[]> points) {
    double[][] columns = new double[physicalGradient.length][points.size()];
    for (int i = 0; i < points.size(); i++) {
      double[] x = transform.toPhysicalFast(points.get(i));
      for (int variable = 0; variable < x.length; variable++) {
        columns[variable][i] = x[variable];
      }
    }
    double[] margins = new double[points.size()];
    sampleMargins(columns, margins.length, margins);
    return margins;
  }

  /** The same for columns of the variables' own values. */
  public void sampleMargins(double[][] columns, int count, double[] margins) {
    count(count, count);
    margin.values(columns, count, margins);
  }

  /** The same for samples that have been counted already. */
  public void resampleMargins(double[][] columns, int count, double[] margins) {
    margin.values(columns, count, margins);
  }

  /** See {@link Margin#trends}. */
  public List<Trend> trends(double[] least, double[] greatest) {
    return margin.trends(least, greatest);
  }

  /** The values of the structure's switches, in a new array. */
  public double[] switches(double[] u) {
    return margin.switches(transform.toPhysicalFast(u));
  }

  /** Writes ∂G/∂u into the gradient, and returns G. */
  public double gradient(double[] u, double[] gradient) {
    count(1, margin.cost(1));
    double value = margin.gradient(transform.toPhysical(u), physicalGradient);
    transform.pullBack(physicalGradient, gradient);
    for (int i = 0; i < dimension; i++) {
      gradient[i] *= sign;
    }
    return Margin.oriented(sign, value);
  }

  /** ∂²G/∂u². */
  public double[][] hessian(double[] u) {
    count(1, margin.cost(1) + margin.cost(2));
    double[] x = transform.toPhysical(u);
    margin.gradient(x, physicalGradient);
    return Arrays.stream(transform.pullBack(physicalGradient, margin.hessian(x)))
        .map(row -> Vectors.scaled(row, sign))
        .toArray(double[][]::new);
  }

  private void count(int evaluations, long cost) {
    budget.spend(cost);
    calls += evaluations;
  }
}
