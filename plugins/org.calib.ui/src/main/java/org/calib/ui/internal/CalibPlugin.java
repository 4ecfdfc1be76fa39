package org.calib.ui.internal;

import org.calib.ui.internal.server.Connection;
import org.eclipse.core.runtime.jobs.Job;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** The bundle's life, which is also that of the language server. */
public final class CalibPlugin implements BundleActivator {
  public static final String ID = "org.calib.ui";
  public static final String NATURE = ID + ".nature";

  @Override
  public void start(BundleContext context) {
    // The server starts when it is first needed.
  }

  @Override
  public void stop(BundleContext context) {
    Job.getJobManager().cancel(ID);
    Connection.shutDown();
  }
}
