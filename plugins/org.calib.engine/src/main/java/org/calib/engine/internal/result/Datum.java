package org.calib.engine.internal.result;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.calib.reliability.internal.numerics.Decimals;

/** A value in a result. */
public sealed interface Datum {

  /** A finite number. */
  record Real(double value) implements Datum {}

  /** A text. */
  record Text(String value) implements Datum {}

  /** Whether a condition holds. */
  record Truth(boolean value) implements Datum {}

  /** A list. */
  record Items(List<Datum> items) implements Datum {}

  /** No value: it could not be computed, or the row is left out of its column. */
  enum Absent implements Datum {
    VALUE
  }

  static Datum absent() {
    return Absent.VALUE;
  }

  static Datum of(OptionalDouble number) {
    return number.isPresent() ? new Real(number.getAsDouble()) : absent();
  }

  static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  default OptionalDouble number() {
    return this instanceof Real real ? OptionalDouble.of(real.value()) : OptionalDouble.empty();
  }

  /** As a model would write it, to the given number of significant digits. */
  default String written(int digits) {
    if (this instanceof Real real) {
      return Decimals.significant(real.value(), digits);
    } else if (this instanceof Text text) {
      return '"' + text.value() + '"';
    } else if (this instanceof Items list) {
      return list.items().stream()
          .map(item -> item.written(digits))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return this instanceof Truth truth ? String.valueOf(truth.value()) : "–";
  }
}
