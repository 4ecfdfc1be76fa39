package org.calib.reliability.internal.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A distribution, with the nominal value that was declared for it, if any.
 *
 * @param declared the one whose parameters were given
 * @param modifiers the steps from that to this one
 * @param tail the part of the declared one that was fitted, if not all of it
 */
public record DeclaredDistribution(
    Marginal marginal,
    OptionalDouble declaredNominal,
    Marginal declared,
    List<Modifier> modifiers,
    Optional<FittedTail> tail) {

  public DeclaredDistribution(Marginal marginal, OptionalDouble declaredNominal) {
    this(marginal, declaredNominal, marginal, List.of(), Optional.empty());
  }

  public static DeclaredDistribution fitted(Marginal marginal, Optional<FittedTail> tail) {
    return new DeclaredDistribution(marginal, OptionalDouble.empty(), marginal, List.of(), tail);
  }

  /**
   * Makes a law from named arguments: a level and a spread, or native parameters.
   *
   * @throws InvalidDistribution if their values describe no distribution of the family
   */
  public static DeclaredDistribution of(Family family, Map<String, Double> arguments) {
    NamedValues given = new NamedValues(arguments, family.defaults());
    boolean byLevel = Family.LEVELS.stream().anyMatch(given::has);
    Marginal marginal =
        byLevel ? new LevelFit(family, given).marginal() : family.ofNative(arguments);
    return given.has("nominal")
        ? new DeclaredDistribution(marginal, OptionalDouble.of(given.get("nominal")))
        : new DeclaredDistribution(marginal, OptionalDouble.empty()).withFractileOf(arguments);
  }

  /** Another distribution with this one's declared nominal value. */
  public DeclaredDistribution derive(Modifier modifier) {
    List<Modifier> all = new ArrayList<>(modifiers);
    all.add(modifier);
    return new DeclaredDistribution(modifier.apply(marginal), declaredNominal, declared, all, tail);
  }

  /** What this would be, had another distribution been declared. */
  public Marginal from(Marginal other) {
    Marginal result = other;
    for (Modifier modifier : modifiers) {
      result = modifier.apply(result);
    }
    return result;
  }

  /** Declares the nominal value as the argument 'fractile', if there is one. */
  public DeclaredDistribution withFractileOf(Map<String, Double> arguments) {
    NamedValues given = new NamedValues(arguments, Map.of());
    return given.has("fractile")
        ? new DeclaredDistribution(
            marginal,
            OptionalDouble.of(marginal.quantile(given.probability("fractile"))),
            declared,
            modifiers,
            tail)
        : this;
  }

  public double nominal() {
    return declaredNominal.orElseGet(marginal::mean);
  }

  /** Why a value is in doubt; empty unless it lies outside a fitted tail. */
  public Optional<String> doubtAt(double value) {
    return tail.flatMap(fitted -> fitted.doubtAt(declared, value));
  }
}
