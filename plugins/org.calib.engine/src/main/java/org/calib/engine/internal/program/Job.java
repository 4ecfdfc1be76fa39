package org.calib.engine.internal.program;

/**
 * One situation of a task, ready to solve.
 *
 * @param number its place among the task's situations, from 1
 * @param weight its share of all the task's situations
 * @param count its weight as written, which an evaluation takes as a number of specimens
 * @param key equal for the same situation in another task
 * @param inputs its cells and borrowed results; never changed
 */
public record Job(
    int number, double weight, double count, Object key, Program program, double[] inputs) {
  /** A copy of the inputs, with the given values of the calibrated factors. */
  public double[] inputsWith(double[] factors) {
    double[] copy = inputs.clone();
    for (int i = 0; i < factors.length; i++) {
      program.slots().put(copy, new Slot.OfFactor(i), factors[i]);
    }
    return copy;
  }
}
