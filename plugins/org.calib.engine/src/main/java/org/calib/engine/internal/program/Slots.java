package org.calib.engine.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The layout of a situation's inputs: its cells, then each {@link Slot} that is used. */
public final class Slots {
  private record Place(int factor, int position) {}

  private final List<Place> factors = new ArrayList<>();
  private final int cells;
  private final Map<Slot, Integer> positions = new LinkedHashMap<>();

  public Slots(int cells) {
    this.cells = cells;
  }

  /** The position of a slot, which is added if it is new. Only lowering calls this. */
  public int claim(Slot slot) {
    if (slot instanceof Slot.OfFactor factor && !positions.containsKey(slot)) {
      factors.add(new Place(factor.index(), cells + positions.size()));
    }
    return positions.computeIfAbsent(slot, key -> cells + positions.size());
  }

  public Map<Slot, Integer> all() {
    return Collections.unmodifiableMap(positions);
  }

  /** Inputs with the given cells, and every other value missing. */
  public double[] inputs(double[] cellValues) {
    double[] inputs = Arrays.copyOf(cellValues, cells + positions.size());
    Arrays.fill(inputs, cells, inputs.length, Double.NaN);
    return inputs;
  }

  /** Sets a slot, if any expression uses it. */
  public void put(double[] inputs, Slot slot, double value) {
    Integer position = positions.get(slot);
    if (position != null) {
      inputs[position] = value;
    }
  }

  /** Sets the first factors. Every trial does so in every situation, so it looks nothing up. */
  void putFactors(double[] inputs, double[] values) {
    for (Place place : factors) {
      if (place.factor() < values.length) {
        inputs[place.position()] = values[place.factor()];
      }
    }
  }
}
