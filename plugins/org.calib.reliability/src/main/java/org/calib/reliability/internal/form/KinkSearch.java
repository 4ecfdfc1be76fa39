package org.calib.reliability.internal.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.calib.reliability.internal.numerics.LeastDistance;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.numerics.Vectors;
import org.calib.reliability.internal.outcome.DesignPoint;

/** Finds a design point on a kink or a jump, where no single gradient leads to it. */
record KinkSearch(Rays rays, Streams streams) {
  private static final int MAX_CUTS = 150;

  /**
   * Kelley's cutting planes (1960): the nearest point beyond all recent tangent planes. Old planes
   * are forgotten, since the failure domain need not be convex.
   */
  Optional<DesignPoint> byCuttingPlanes(double[] start) {
    int size = start.length;
    List<LeastDistance.HalfSpace> cuts = new ArrayList<>();
    double[] u = start;
    double[] gradient = new double[size];
    for (int iteration = 0; iteration < MAX_CUTS; iteration++) {
      double value = rays.space().gradient(u, gradient);
      double slope = rays.originSign() * Vectors.norm(gradient);
      double gap = value / slope;
      if (!Double.isFinite(gap + slope) || Vectors.norm(u) > LocalSearch.MAX_DISTANCE) {
        return Optional.empty();
      }
      double[] normal = Vectors.scaled(gradient, -1 / slope);
      cuts.add(new LeastDistance.HalfSpace(normal, Vectors.dot(normal, u) + gap));
      if (cuts.size() > Math.min(2 * size + 4, 30)) {
        cuts.remove(0);
      }
      Optional<LeastDistance.Solution> next = LeastDistance.solve(size, cuts);
      if (next.isEmpty()) {
        return Optional.empty();
      }
      double moved = Vectors.distance(next.get().point(), u);
      u = next.get().point();
      if (moved < 1e-6 && Math.abs(gap) < 1e-6) {
        boolean crosses = rays.clearance(Vectors.scaled(u, 1.001)) < 0;
        return crosses ? Optional.of(DesignPoint.atKink(u, rays.originSign())) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /**
   * Needs no derivatives: from a point on the surface, turns the ray at random and keeps each turn
   * that meets the surface sooner. The size of the turns follows Rechenberg's one-fifth rule.
   */
  Optional<DesignPoint> byTurningRays(double[] onSurface) {
    int size = onSurface.length;
    Streams.Draws draws = streams.open();
    double[] best = onSurface;
    double turn = 0.3;
    for (int trial = 0; trial < 2000 + 300 * size; trial++) {
      if (turn < 1e-6 || size == 1) {
        return Optional.of(DesignPoint.atKink(best, rays.originSign()));
      }
      double radius = Vectors.norm(best);
      double[] direction =
          Vectors.normalized(
              Vectors.plus(best, turn * radius / Math.sqrt(size), draws.normals(new double[size])));
      if (rays.clearance(Vectors.scaled(direction, radius - 1e-9)) < 0) {
        best = rays.between(direction, 0, radius - 1e-9);
        turn = Math.min(1, turn * 1.5);
      } else {
        turn *= 0.93;
      }
    }
    return Optional.empty();
  }
}
