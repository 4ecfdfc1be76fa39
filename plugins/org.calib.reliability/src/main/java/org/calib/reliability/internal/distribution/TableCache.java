package org.calib.reliability.internal.distribution;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Tables that equal distributions share, since situations and trials repeat them. */
final class TableCache<T> {
  private static final int CAPACITY = 256;

  private final Map<Marginal, T> tables = new ConcurrentHashMap<>();
  private final Function<Marginal, T> maker;

  TableCache(Function<Marginal, T> maker) {
    this.maker = maker;
  }

  T of(Marginal marginal) {
    if (tables.size() > CAPACITY) {
      tables.clear();
    }
    return tables.computeIfAbsent(marginal, maker);
  }
}
