package org.calib.engine.internal.result;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.calib.reliability.internal.form.Sensitivity;

/**
 * The reliability in one situation.
 *
 * @param basis the methods behind it, in words
 * @param alternatives β by other formulas, and by the independent check
 * @param designPoints all that were found, where there are several
 * @param components those of a system
 * @param combinations the load combinations, the governing one first
 */
public record Reliability(
    double beta,
    double pf,
    String basis,
    List<Variable> variables,
    Map<String, Double> alternatives,
    List<Point> designPoints,
    List<Part> components,
    List<Part> combinations) {

  /**
   * A variable at the governing design point.
   *
   * @param partialFactor nominal over design value for a resistance, the inverse for a load
   */
  public record Variable(
      Heading heading,
      double alpha,
      double designValue,
      OptionalDouble nominal,
      OptionalDouble partialFactor,
      Sensitivity sensitivity) {}

  /** A design point. */
  public record Point(double beta, Fields values) {}

  /**
   * A component of a system, or a load combination.
   *
   * @param solved the value of the unknown at which it alone meets the target
   */
  public record Part(
      String name, String status, OptionalDouble beta, OptionalDouble pf, Fields solved) {}
}
