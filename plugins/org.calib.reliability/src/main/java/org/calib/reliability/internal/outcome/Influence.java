package org.calib.reliability.internal.outcome;

/**
 * One variable's part in a design point.
 *
 * @param alpha positive for a resistance and negative for a load, as in ISO 2394
 */
public record Influence(double alpha, double designValue) {}
