package org.calib.dsl.internal.source;

import java.util.List;

/** The starter models. */
public final class Templates {
  /** The first is the default. */
  public static final List<String> NAMES = List.of("calibration", "analysis", "evaluation");

  private Templates() {}

  public static String text(String name) {
    return Resources.text(Templates.class, "templates/" + name + ".calib");
  }
}
