package org.calib.reliability.internal.numerics;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** An eigenvalue of a symmetric matrix, with its unit vector. */
public record Eigen(double value, double[] vector) {
  /** Decomposes a finite matrix that is symmetric up to rounding. */
  public static List<Eigen> of(double[][] matrix) {
    int n = matrix.length;
    if (n == 0) {
      return List.of();
    }
    // Shifted to be positive definite: the QL iteration can stall on many zero eigenvalues.
    double shift = Double.MIN_NORMAL;
    for (double[] row : matrix) {
      shift += 2 * Vectors.norm(row);
    }
    double[][] shifted = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        shifted[i][j] = 0.5 * (matrix[i][j] + matrix[j][i]) / shift + (i == j ? 1 : 0);
      }
    }
    EigenDecomposition decomposition = new EigenDecomposition(new Array2DRowRealMatrix(shifted));
    List<Eigen> pairs = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      double value = (decomposition.getRealEigenvalue(i) - 1) * shift;
      pairs.add(new Eigen(value, decomposition.getEigenvector(i).toArray()));
    }
    return pairs;
  }
}
