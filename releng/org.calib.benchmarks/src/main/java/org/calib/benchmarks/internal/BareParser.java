package org.calib.benchmarks.internal;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.calib.dsl.internal.AbstractCalibRuntimeModule;
import org.calib.dsl.internal.CalibStandaloneSetupGenerated;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.XtextResourceSet;

/**
 * Parses a file with the grammar and Xtext's default services alone: the least that 'calib check'
 * could cost.
 */
public final class BareParser {
  private BareParser() {}

  public static void main(String[] arguments) {
    new CalibStandaloneSetupGenerated() {
      @Override
      public Injector createInjector() {
        return Guice.createInjector(new AbstractCalibRuntimeModule() {});
      }
    }.createInjectorAndDoEMFRegistration();
    Resource model = new XtextResourceSet().getResource(URI.createFileURI(arguments[0]), true);
    System.exit(model.getErrors().size());
  }
}
