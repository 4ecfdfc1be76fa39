package org.calib.reliability.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.calib.reliability.internal.distribution.Deterministic;
import org.calib.reliability.internal.distribution.Marginal;
import org.calib.reliability.internal.distribution.Mixed;
import org.calib.reliability.internal.distribution.QuantileTable;
import org.calib.reliability.internal.distribution.TransformTable;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.problem.JointDistribution;
import org.calib.reliability.internal.problem.Transform;

/**
 * Draws the variables themselves, a column for each, with no detour through standard space where
 * they are independent.
 */
final class DirectSampler {
  private interface Filler {
    void fill(Streams.Draws draws, double[] column, int count);
  }

  private final JointDistribution joint;
  private final Filler[] fillers;

  DirectSampler(JointDistribution joint) {
    this.joint = joint;
    fillers = new Filler[joint.isIndependent() ? joint.dimension() : 0];
    Arrays.setAll(
        fillers,
        axis ->
            marginalOn(axis) instanceof Mixed mixed
                ? byParts(mixed)
                : QuantileTable.of(marginalOn(axis))::fill);
  }

  /** Draws a part and then its value, since a table would smooth the jumps between parts. */
  private static Filler byParts(Mixed mixed) {
    List<Mixed.Part> parts = Mixed.partsOf(mixed);
    double[] upTo = parts.stream().mapToDouble(Mixed.Part::weight).toArray();
    for (int i = 1; i < upTo.length; i++) {
      upTo[i] += upTo[i - 1];
    }
    List<DoubleUnaryOperator> values =
        parts.stream()
            .map(
                part ->
                    part.marginal() instanceof Deterministic atom
                        ? (DoubleUnaryOperator) u -> atom.value()
                        : TransformTable.forSampling(part.marginal()))
            .toList();
    return (draws, column, count) -> {
      for (int i = 0; i < count; i++) {
        int found = Arrays.binarySearch(upTo, draws.uniform());
        column[i] =
            values
                .get(Math.min(found < 0 ? -found - 1 : found + 1, upTo.length - 1))
                .applyAsDouble(draws.normal());
      }
    };
  }

  /** A column for each variable. Those of constants are filled. */
  double[][] newColumns(int length) {
    double[][] columns = new double[joint.marginals().size()][length];
    for (int i = 0; i < columns.length; i++) {
      if (joint.marginals().get(i) instanceof Deterministic constant) {
        Arrays.fill(columns[i], constant.value());
      }
    }
    return columns;
  }

  void fill(Streams.Draws draws, double[][] columns, int count) {
    if (!joint.isIndependent()) {
      fillDependent(draws, columns, count);
    }
    for (int axis = 0; axis < fillers.length; axis++) {
      fillAxis(axis, draws, columns[joint.variableOn(axis)], count);
    }
  }

  /** For independent variables only. */
  void fillAxis(int axis, Streams.Draws draws, double[] column, int count) {
    fillers[axis].fill(draws, column, count);
  }

  private void fillDependent(Streams.Draws draws, double[][] columns, int count) {
    Transform transform = joint.transform();
    double[] u = new double[joint.dimension()];
    for (int i = 0; i < count; i++) {
      double[] x = transform.toPhysicalFast(draws.normals(u));
      for (int variable = 0; variable < x.length; variable++) {
        columns[variable][i] = x[variable];
      }
    }
  }

  private Marginal marginalOn(int axis) {
    return joint.marginals().get(joint.variableOn(axis));
  }
}
