package org.calib.dsl.internal.units;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The powers of the SI base units in a quantity. They may be fractions. */
public record Dimension(double length, double mass, double time, double temperature) {
  public static final Dimension NONE = new Dimension(0, 0, 0, 0);
  static final Dimension LENGTH = new Dimension(1, 0, 0, 0);
  static final Dimension MASS = new Dimension(0, 1, 0, 0);
  static final Dimension TIME = new Dimension(0, 0, 1, 0);
  static final Dimension FORCE = new Dimension(1, 1, -2, 0);
  static final Dimension STRESS = FORCE.times(LENGTH.power(-2));

  private static final Map<Dimension, String> NAMES =
      Map.ofEntries(
          Map.entry(NONE, "a plain number"),
          Map.entry(LENGTH, "a length"),
          Map.entry(LENGTH.power(2), "an area"),
          Map.entry(LENGTH.power(3), "a volume or section modulus"),
          Map.entry(LENGTH.power(4), "a second moment of area"),
          Map.entry(MASS, "a mass"),
          Map.entry(TIME, "a time"),
          Map.entry(TIME.power(-1), "a frequency"),
          Map.entry(FORCE, "a force"),
          Map.entry(FORCE.times(LENGTH), "a moment"),
          Map.entry(STRESS, "a stress"),
          Map.entry(FORCE.times(LENGTH.power(-1)), "a force per length"),
          Map.entry(FORCE.times(LENGTH.power(-3)), "a unit weight"),
          Map.entry(MASS.times(LENGTH.power(-3)), "a density"),
          Map.entry(LENGTH.times(TIME.power(-1)), "a speed"),
          Map.entry(LENGTH.times(TIME.power(-2)), "an acceleration"),
          Map.entry(new Dimension(0, 0, 0, 1), "a temperature difference"));

  /** Powers are snapped to fractions, so that (m^(1/3))^3 is exactly m. */
  public Dimension {
    length = snapped(length);
    mass = snapped(mass);
    time = snapped(time);
    temperature = snapped(temperature);
  }

  static double snapped(double power) {
    int denominator = denominatorOf(power);
    return Math.rint(power * denominator) / denominator + 0.0;
  }

  /** The least denominator of a fraction that equals the power up to rounding. */
  static int denominatorOf(double power) {
    for (int denominator = 1; denominator <= 1000; denominator++) {
      if (Math.abs(power * denominator - Math.rint(power * denominator)) < 1e-9) {
        return denominator;
      }
    }
    return 1_000_000_000;
  }

  public Dimension times(Dimension other) {
    return new Dimension(
        length + other.length,
        mass + other.mass,
        time + other.time,
        temperature + other.temperature);
  }

  public Dimension power(double exponent) {
    return new Dimension(
        length * exponent, mass * exponent, time * exponent, temperature * exponent);
  }

  /** In words, with its article. */
  String describe() {
    return NAMES.getOrDefault(this, "a quantity");
  }

  // Both are written out, since Java takes a noticeable part of every start to generate them.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Dimension that && Arrays.equals(powers(), that.powers());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(powers());
  }

  private double[] powers() {
    return new double[] {length, mass, time, temperature};
  }
}
