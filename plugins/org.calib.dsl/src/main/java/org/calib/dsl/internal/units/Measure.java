package org.calib.dsl.internal.units;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.calib.reliability.internal.numerics.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * A unit of measure: its size in SI units, and the symbols that results are shown in. All values
 * are computed in SI units.
 *
 * @param text as the user wrote it, or as it follows from what they wrote; empty for a plain number
 * @param fitsAll whether it is that of a written 0, which is the same in every unit
 */
public record Measure(
    String text, Map<String, Double> powers, double factor, Dimension dimension, boolean fitsAll) {
  public static final Measure NONE = new Measure("", Map.of(), 1, Dimension.NONE, false);
  public static final Measure ANY = new Measure("", Map.of(), 1, Dimension.NONE, true);

  /** An angle that is shown as a plain number of radians, as π and the result of atan are. */
  public static final Measure RADIANS = unwritten(1);

  private static final Set<String> DEGREES = Set.of("deg", "°", "degree", "degrees");
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final List<String> STRESSES =
      List.of("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "psf", "ksf");
  private static final List<String> FORCES = List.of("N", "kN", "MN", "lbf", "kip", "kgf", "tf");

  /** The product of known symbols, each to its power. */
  static Measure of(Map<String, Double> powers) {
    Map<String, Double> kept = new LinkedHashMap<>();
    double factor = 1;
    Dimension dimension = Dimension.NONE;
    for (Map.Entry<String, Double> entry : powers.entrySet()) {
      double power = Dimension.snapped(entry.getValue());
      if (power != 0) {
        UnitSymbols.Size size = UnitSymbols.sizeOf(entry.getKey()).orElseThrow();
        kept.put(entry.getKey(), power);
        factor =
            power > 0
                ? factor * Math.pow(size.factor(), power)
                : factor / Math.pow(size.factor(), -power);
        dimension = dimension.times(size.dimension().power(power));
      }
    }
    return new Measure(written(kept), kept, factor, dimension, false);
  }

  private static String written(Map<String, Double> powers) {
    List<String> above = new ArrayList<>();
    List<String> below = new ArrayList<>();
    powers.forEach(
        (symbol, power) -> (power > 0 ? above : below).add(symbol + exponent(Math.abs(power))));
    String top = above.isEmpty() && !below.isEmpty() ? "1" : String.join("·", above);
    return below.isEmpty()
        ? top
        : top + "/" + (below.size() > 1 ? "(" + String.join("·", below) + ")" : below.get(0));
  }

  private static String exponent(double power) {
    int denominator = Dimension.denominatorOf(power);
    if (denominator == 1 && power < 10) {
      return power == 1 ? "" : SUPERSCRIPTS.substring((int) power, (int) power + 1);
    }
    return denominator > 1 && denominator < 10
        ? "^(" + Math.round(power * denominator) + "/" + denominator + ")"
        : "^" + Decimals.significant(power, 9);
  }

  /**
   * A power of an angle that has no symbol. It is kept so that a ratio of angles is a plain number.
   */
  private static Measure unwritten(double anglePower) {
    return anglePower == 0
        ? NONE
        : new Measure("", Map.of("rad", anglePower), 1, Dimension.NONE, false);
  }

  private double anglePower() {
    return hasDimension()
        ? 0
        : powers.entrySet().stream()
            .filter(each -> DEGREES.contains(each.getKey()) || each.getKey().endsWith("rad"))
            .mapToDouble(Map.Entry::getValue)
            .sum();
  }

  public boolean isInDegrees() {
    return anglePower() == 1 && powers.size() == 1 && DEGREES.containsAll(powers.keySet());
  }

  Measure writtenAs(String other) {
    return new Measure(other, powers, factor, dimension, fitsAll);
  }

  public boolean fits(Measure other) {
    return fitsAll || other.fitsAll || dimension.equals(other.dimension);
  }

  public boolean hasDimension() {
    return !dimension.equals(Dimension.NONE);
  }

  /** The unit of a sum of the two, which must fit. */
  public Measure or(Measure other) {
    return fitsAll ? other : this;
  }

  /** A written 0 counts as a plain number once it is a parameter's default. */
  public Measure settled() {
    return fitsAll ? NONE : this;
  }

  /** Symbols of one dimension merge into the first, so that m · mm is m². */
  public Measure times(Measure other) {
    if (fitsAll || other.fitsAll) {
      return ANY;
    } else if (anglePower() != 0 && other.anglePower() != 0) {
      return unwritten(anglePower() + other.anglePower());
    } else if (text.isEmpty() || other.text.isEmpty()) {
      return powers.isEmpty() || (text.isEmpty() && !other.powers.isEmpty()) ? other : this;
    }
    Map<Dimension, String> firstOf = new HashMap<>();
    Map<String, Double> product = new LinkedHashMap<>();
    Stream.of(powers, other.powers)
        .forEach(
            each ->
                each.forEach(
                    (symbol, power) -> {
                      Dimension own = UnitSymbols.sizeOf(symbol).orElseThrow().dimension();
                      if (!own.equals(Dimension.NONE)) {
                        product.merge(
                            firstOf.computeIfAbsent(own, key -> symbol), power, Double::sum);
                      }
                    }));
    Measure measure = of(product);
    return measure.hasDimension() ? measure.simplest() : NONE;
  }

  public Measure power(double exponent) {
    if (fitsAll || exponent == 1) {
      return exponent > 0 ? this : NONE;
    }
    Map<String, Double> raised = new LinkedHashMap<>(powers);
    raised.replaceAll((symbol, power) -> power * exponent);
    return hasDimension() ? of(raised) : unwritten(anglePower() * exponent);
  }

  /** A product with a stress in it under the name that an engineer would use: MPa·mm³ is N·mm. */
  private Measure simplest() {
    if (powers.size() < 2 || powers.keySet().stream().noneMatch(STRESSES::contains)) {
      return this;
    }
    List<Measure> candidates = new ArrayList<>();
    for (String length : List.of("m", "mm", "cm", "in", "ft")) {
      for (String force : FORCES) {
        Map<String, Double> pair = new LinkedHashMap<>(Map.of(force, dimension.mass()));
        pair.put(length, dimension.length() - dimension.mass());
        candidates.add(of(pair));
      }
    }
    return candidates.stream()
        .filter(
            each ->
                each.dimension.equals(dimension)
                    && Math.abs(each.factor / factor - 1) < 1e-12
                    && dimension.mass() == Math.rint(dimension.mass()))
        .min(
            Comparator.comparing(
                each -> Collections.disjoint(each.powers.keySet(), powers.keySet())))
        .orElse(this);
  }

  /** In words, with its article: a moment [kN·m]. */
  public String describe() {
    return dimension.describe() + (text.isEmpty() ? "" : " [" + text + "]");
  }

  // Written out for the same reason as in Dimension.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Measure that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Object> parts() {
    return List.of(text, powers, factor, dimension, fitsAll);
  }
}
