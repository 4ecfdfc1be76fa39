package org.calib.engine.internal.program;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The layout of a situation's inputs: its cells, then each {@link Slot} that is used. */
public final class Slots {
  private final int cells;
  private final Map<Slot, Integer> positions = new LinkedHashMap<>();

  public Slots(int cells) {
    this.cells = cells;
  }

  /** The position of a slot, which is added if it is new. Only lowering calls this. */
  public int claim(Slot slot) {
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
}
