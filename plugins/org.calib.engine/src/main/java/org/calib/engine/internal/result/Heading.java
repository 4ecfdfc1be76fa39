package org.calib.engine.internal.result;

/** The name of a value in a result. */
public record Heading(String name) {}
