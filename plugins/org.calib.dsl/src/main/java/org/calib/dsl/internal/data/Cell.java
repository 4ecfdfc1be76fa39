package org.calib.dsl.internal.data;

import java.util.regex.Pattern;
import org.calib.reliability.internal.numerics.Decimals;

/** A cell of a data file, before it is known what its column is. */
sealed interface Cell {
  Cell EMPTY = new Text("");

  /** What a message shows of it. */
  String text();

  /** Text, stripped of the spaces around it. Every cell of a CSV file is one. */
  record Text(String text) implements Cell {
    private static final Pattern AROUND =
        Pattern.compile("^[\\s\\p{Z}\\u200B\\uFEFF\\x1A]+|[\\s\\p{Z}\\u200B\\uFEFF\\x1A]+$");

    static Cell of(String written) {
      boolean tidy =
          written.isEmpty()
              || (isInk(written.charAt(0)) && isInk(written.charAt(written.length() - 1)));
      return new Text(
          tidy || written.length() > 10_000 ? written : AROUND.matcher(written).replaceAll(""));
    }

    private static boolean isInk(char c) {
      return c > ' ' && c < 127;
    }
  }

  /** A workbook's number; one that is formatted as a percentage holds the fraction. */
  record Numeric(double value, boolean percentage) implements Cell {
    @Override
    public String text() {
      return Decimals.significant(value, 15);
    }
  }

  /** A workbook's date, error or the like, described in words. */
  record Other(String text) implements Cell {}
}
