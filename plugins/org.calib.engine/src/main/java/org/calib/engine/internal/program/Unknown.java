package org.calib.engine.internal.program;

import org.calib.engine.internal.graph.Node;
import org.calib.engine.internal.result.Heading;
import org.calib.reliability.internal.sizing.SearchRange;
import org.jspecify.annotations.Nullable;

/**
 * The parameter that a task solves for in each situation.
 *
 * @param bounds the two ends of its range; null if it has none, and so is positive
 */
public record Unknown(Heading heading, int slot, Node node, @Nullable Readout bounds) {
  public SearchRange range(double[] inputs) {
    if (bounds == null) {
      return SearchRange.POSITIVE;
    }
    double[] ends = bounds.numbers(inputs);
    return new SearchRange(ends[0], ends[1]);
  }

  /** As in: positive value of 'z'. */
  public String describe(SearchRange range) {
    return bounds == null
        ? "positive value of '" + heading.name() + "'"
        : "value of '"
            + heading.name()
            + "' in "
            + heading.quote(range.lower())
            + " .. "
            + heading.quote(range.upper());
  }
}
