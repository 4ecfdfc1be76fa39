package org.calib.ui.internal;

import org.eclipse.core.expressions.PropertyTester;

/** The property org.calib.ui.isModel of an editor's input. */
public final class ModelTester extends PropertyTester {
  @Override
  public boolean test(Object input, String property, Object[] arguments, Object expected) {
    return Models.modelIn(input).isPresent();
  }
}
