package org.calib.reliability.internal.problem;

/** The Pearson correlation between two variables, given by their positions. */
public record Correlation(int first, int second, double coefficient) {}
