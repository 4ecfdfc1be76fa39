package org.calib.ui.internal.server;

/** Follows an open model, on the UI thread. */
public interface ModelListener {
  /** The server has checked the present text, which it does again when an import changes. */
  default void checked(OpenModel model) {}

  /** Live results have arrived, or no longer hold. */
  default void resultsChanged(OpenModel model) {}
}
