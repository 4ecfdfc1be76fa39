package org.calib.reliability.internal.sampling;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.calib.reliability.internal.distribution.Certain;
import org.calib.reliability.internal.distribution.Marginal;
import org.calib.reliability.internal.distribution.QuantileTable;
import org.calib.reliability.internal.distribution.TransformTable;
import org.calib.reliability.internal.numerics.Cholesky;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.problem.Joint;

/**
 * Draws the variables themselves, a column for each, with no detour through standard space where
 * they are independent.
 */
final class DirectSampler {
  private final Joint joint;
  private final QuantileTable[] tables;

  DirectSampler(Joint joint) {
    this.joint = joint;
    tables = new QuantileTable[joint.coupling() == null ? joint.dimension() : 0];
    Arrays.setAll(tables, axis -> QuantileTable.of(marginalOn(axis)));
  }

  /** A column for each variable. Those of constants are filled. */
  double[][] newColumns(int length) {
    double[][] columns = new double[joint.marginals().size()][length];
    for (int i = 0; i < columns.length; i++) {
      if (joint.marginals().get(i) instanceof Certain constant) {
        Arrays.fill(columns[i], constant.value());
      }
    }
    return columns;
  }

  void fill(Streams.Draws draws, double[][] columns, int count) {
    Cholesky coupling = joint.coupling();
    if (coupling != null) {
      fillCorrelated(draws, coupling, columns, count);
    }
    for (int axis = 0; axis < tables.length; axis++) {
      tables[axis].fill(draws, columns[joint.variableOn(axis)], count);
    }
  }

  private void fillCorrelated(
      Streams.Draws draws, Cholesky coupling, double[][] columns, int count) {
    double[] u = new double[joint.dimension()];
    double[] z = new double[u.length];
    DoubleUnaryOperator[] transforms = new DoubleUnaryOperator[u.length];
    Arrays.setAll(transforms, axis -> TransformTable.forSampling(marginalOn(axis)));
    for (int i = 0; i < count; i++) {
      coupling.times(draws.normals(u), z);
      for (int axis = 0; axis < z.length; axis++) {
        columns[joint.variableOn(axis)][i] = transforms[axis].applyAsDouble(z[axis]);
      }
    }
  }

  private Marginal marginalOn(int axis) {
    return joint.marginals().get(joint.variableOn(axis));
  }
}
