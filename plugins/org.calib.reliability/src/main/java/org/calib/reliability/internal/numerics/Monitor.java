package org.calib.reliability.internal.numerics;

import java.util.concurrent.CancellationException;

/** The progress and cancel handle of long work. It may be called from several threads. */
public interface Monitor {
  /** Shows nothing and never cancels. */
  Monitor NONE = () -> false;

  boolean isCancelled();

  /** Says what is being done, and what share of it is complete. */
  default void report(String activity, double share) {}

  /** Ends the work with a {@link CancellationException} if it has been cancelled. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException();
    }
  }

  /** A monitor that cancels with this one and shows no progress, for one of many parallel parts. */
  default Monitor silent() {
    return () -> isCancelled();
  }
}
