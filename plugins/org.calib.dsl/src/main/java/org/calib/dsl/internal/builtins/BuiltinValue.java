package org.calib.dsl.internal.builtins;

import java.util.Locale;

/** The names that the language itself gives a value. */
public enum BuiltinValue {
  PI("The ratio of a circle's circumference to its diameter. Also written π."),
  BETA("The reliability index; of a task, its weighted mean."),
  PF("The probability of failure; of a task, its weighted mean."),
  TARGET("The target reliability index; of a calibration, its weighted mean."),
  BETA_MIN("The least β over the situations."),
  BETA_MAX("The greatest β over the situations."),
  BETA_STD("The weighted standard deviation of β over the situations."),
  OBJECTIVE("The weighted mean of the penalty, with the new factors."),
  DESIGN_CHANGE(
      "The relative change of the solved design, from the 'against' format or the incoming"
          + " factors."),
  BIAS("The mean of observed over predicted."),
  COV("The sample coefficient of variation of observed over predicted."),
  COUNT("The number of specimens."),
  SLOPE(
      "The least-squares slope of observed on predicted through the origin: b of EN 1990, Annex"
          + " D."),
  SCATTER(
      "sqrt(exp(s²) − 1), with s the standard deviation of ln(observed / predicted): Vδ of EN 1990,"
          + " Annex D."),
  WEIGHT("The weight of a row."),
  BASE("The model as written.");

  private final String help;

  BuiltinValue(String help) {
    this.help = help;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String help() {
    return help;
  }
}
