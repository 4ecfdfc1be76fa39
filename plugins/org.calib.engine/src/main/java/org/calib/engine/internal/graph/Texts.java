package org.calib.engine.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.calib.dsl.internal.syntax.CalibValueConverters;

/** Numbers the texts of a run, so that the graph handles numbers only. */
public final class Texts {
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> texts = new ArrayList<>();

  public synchronized double numberOf(String text) {
    return numbers.computeIfAbsent(
        CalibValueConverters.normalText(text),
        normal -> {
          texts.add(normal);
          return texts.size() - 1;
        });
  }

  public synchronized String textOf(double number) {
    return texts.get((int) number);
  }
}
