package org.calib.dsl.internal.source;

/** The sizes past which Calib refuses a model, so that none can exhaust its stack or memory. */
public final class Limits {
  public static final int MODEL_BYTES = 2 << 20;
  public static final int NESTING = 100;
  public static final int IMPORT_DEPTH = 32;
  public static final int LIST_LENGTH = 10_000;
  public static final int SITUATIONS = 200_000;
  public static final int VARIABLES = 1000;
  public static final int OPERATIONS = 500_000;

  private Limits() {}
}
