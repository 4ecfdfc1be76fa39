package org.calib.dsl.internal.types;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The type of an expression: its shape, and what its value depends on. */
public record Type(Shape shape, Set<Trait> traits) {
  public static final Type NUMBER = new Type(Shape.Simple.NUMBER, Set.of());
  public static final Type TEXT = new Type(Shape.Simple.TEXT, Set.of());
  public static final Type CONDITION = new Type(Shape.Simple.CONDITION, Set.of());
  public static final Type DISTRIBUTION = new Type(Shape.Simple.DISTRIBUTION, Set.of());

  /** The type of what has an error already. It fits everywhere, so that no second error follows. */
  public static final Type UNKNOWN = new Type(Shape.Simple.UNKNOWN, Set.of());

  /** What a value depends on, or is. */
  public enum Trait {
    RANDOM,
    /** It needs the β or the design point of a task's situation. */
    AFTER_ANALYSIS,
    /** It needs a design point. */
    AT_DESIGN_POINT,
    /** It is a random variable itself. */
    VARIABLE,
    /** It is a condition that holds only where random values are exactly equal, or unequal. */
    RANDOM_EQUALITY
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean is(Type other) {
    return shape.equals(other.shape);
  }

  public boolean isUnknown() {
    return is(UNKNOWN);
  }

  public Type with(Trait... more) {
    Set<Trait> all = EnumSet.noneOf(Trait.class);
    all.addAll(traits);
    all.addAll(List.of(more));
    return new Type(shape, all);
  }

  public Type without(Trait... fewer) {
    return new Type(
        shape,
        traits.stream()
            .filter(trait -> !List.of(fewer).contains(trait))
            .collect(Collectors.toSet()));
  }

  /** The type of a list's items; for anything else, the type itself. */
  public Type item() {
    return shape instanceof Shape.ListOf list ? withShape(list.item()) : this;
  }

  public Type withShape(Shape other) {
    return new Type(other, traits);
  }

  /** This shape, for a value that is computed from the parts. */
  public Type from(List<Type> parts) {
    if (parts.stream().anyMatch(Type::isUnknown)) {
      return UNKNOWN;
    }
    return with(parts.stream().flatMap(part -> part.traits.stream()).toArray(Trait[]::new))
        .without(Trait.VARIABLE, Trait.RANDOM_EQUALITY);
  }
}
