package org.calib.reliability.internal.distribution;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.calib.reliability.internal.numerics.Streams;

/**
 * Cuts a variable into slices of equal probability, and holds the worse end of each. A sample is
 * drawn in two steps: its slice, which is one look into a table, and its place there only if asked.
 */
public final class WorstEnds {
  /** The samples whose slices one random word chooses. */
  public static final int IN_WORD = 4;

  private static final int BITS = 10;
  private static final int LAST = (1 << BITS) - 1;
  private static final int STRIDE = Long.SIZE / IN_WORD;

  /** The share of the samples that lies in the outermost slice, on either side. */
  public static final double OUTERMOST = 1.0 / (1 << BITS);

  private final QuantileTable table;
  private final double[] ends = new double[LAST + 1];

  /** The outermost slices have NaN, since they may have no end. */
  public WorstEnds(QuantileTable table, boolean highIsWorse) {
    this.table = table;
    for (int slice = 0; slice <= LAST; slice++) {
      double one = within(slice, 0);
      double other = within(slice, -1);
      boolean outermost = (slice & (LAST >> 1)) == 0;
      ends[slice] =
          outermost ? Double.NaN : highIsWorse ? Math.max(one, other) : Math.min(one, other);
    }
  }

  /**
   * Draws slices into the words, and writes their worse ends. The column's length must be a
   * multiple of {@link #IN_WORD}.
   */
  public void fill(Streams.Draws draws, long[] words, double[] column, int count) {
    XoRoShiRo128PlusPlus bits = new XoRoShiRo128PlusPlus(draws.bits(), draws.bits());
    int needed = (count + IN_WORD - 1) / IN_WORD;
    for (int i = 0; i < needed; i++) {
      long word = bits.next();
      words[i] = word;
      column[IN_WORD * i] = ends[(int) word & LAST];
      column[IN_WORD * i + 1] = ends[(int) (word >>> STRIDE) & LAST];
      column[IN_WORD * i + 2] = ends[(int) (word >>> (2 * STRIDE)) & LAST];
      column[IN_WORD * i + 3] = ends[(int) (word >>> (3 * STRIDE)) & LAST];
    }
  }

  /** Finishes the draw of one sample. */
  public double value(Streams.Draws draws, long[] words, int sample) {
    return within(
        (int) (words[sample / IN_WORD] >>> (sample % IN_WORD * STRIDE)) & LAST, draws.bits());
  }

  private double within(int slice, long bits) {
    return table.at(((long) slice << (Long.SIZE - BITS)) | (bits >>> BITS));
  }
}
