package org.calib.reliability.internal.problem;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What must hold for a structure to be safe: one limit state, or a system of them. */
public sealed interface Structure {
  /** A margin for the calling thread. */
  Margin open();

  /** The single limit states, each once, in the order written. */
  List<Component> components();

  /** The two sides of a comparison: the margin is resistance − load. */
  record Sides(Supplier<Margin> resistance, Supplier<Margin> load) {}

  /** One limit state. */
  record Component(String name, Supplier<Margin> margins, @Nullable Sides sides)
      implements Structure {
    @Override
    public Margin open() {
      return margins.get();
    }

    @Override
    public List<Component> components() {
      return List.of(this);
    }
  }

  /** A series system needs all of its parts; a parallel one needs any. */
  record Group(boolean series, List<Structure> parts) implements Structure {
    @Override
    public Margin open() {
      return new GoverningMargin(
          series, parts.stream().map(Structure::open).toArray(Margin[]::new));
    }

    @Override
    public List<Component> components() {
      return parts.stream().flatMap(part -> part.components().stream()).distinct().toList();
    }
  }
}
