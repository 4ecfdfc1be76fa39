package org.calib.engine.internal.program;

/**
 * One situation of a task, ready to solve.
 *
 * @param number its place among the task's situations, from 1
 * @param weight its share of all the task's situations
 * @param count its weight as written, which an evaluation takes as a number of specimens
 * @param key equal for the same situation in another task
 * @param terms what its kind of task computes beside the program
 * @param inputs its cells and borrowed results; never changed
 */
public record Job<T>(
    int number,
    double weight,
    double count,
    Object key,
    Program program,
    T terms,
    double[] inputs) {
  /** A copy of the inputs, with the given values of the calibrated factors. */
  public double[] inputsWith(double[] factors) {
    double[] copy = inputs.clone();
    program.slots().putFactors(copy, factors);
    return copy;
  }

  public Job<T> withSizing(SizingRule other) {
    return new Job<>(number, weight, count, key, program.withSizing(other), terms, inputs);
  }
}
