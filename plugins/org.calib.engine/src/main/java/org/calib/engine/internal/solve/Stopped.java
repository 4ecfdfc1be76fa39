package org.calib.engine.internal.solve;

/** Ends a task whose trouble has been reported already. */
final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String status;

  Stopped(String status) {
    super(status, null, false, false);
    this.status = status;
  }

  String status() {
    return status;
  }
}
