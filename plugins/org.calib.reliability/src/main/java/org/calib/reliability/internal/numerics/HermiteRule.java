package org.calib.reliability.internal.numerics;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss–Hermite nodes and weights for the mean of a function of a standard normal variable. */
public final class HermiteRule {
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

  private final GaussIntegrator rule;

  public HermiteRule(int order) {
    rule = RULES.hermite(order);
  }

  public int order() {
    return rule.getNumberOfPoints();
  }

  public double node(int index) {
    return Math.sqrt(2) * rule.getPoint(index);
  }

  public double weight(int index) {
    return rule.getWeight(index) / Math.sqrt(Math.PI);
  }
}
