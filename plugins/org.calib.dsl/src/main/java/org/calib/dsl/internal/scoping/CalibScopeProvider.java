package org.calib.dsl.internal.scoping;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.scoping.impl.AbstractScope;

/** Gives Xtext's linker the {@link Visibility} of a reference. Other files count only by import. */
public class CalibScopeProvider implements IScopeProvider {
  private static final class VisibleNames extends AbstractScope {
    private final Visibility visibility;

    VisibleNames(Visibility visibility) {
      super(IScope.NULLSCOPE, false);
      this.visibility = visibility;
    }

    @Override
    protected Iterable<IEObjectDescription> getAllLocalElements() {
      return visibility.all().entrySet().stream()
          .map(entry -> EObjectDescription.create(entry.getKey(), entry.getValue()))
          .toList();
    }

    @Override
    protected Iterable<IEObjectDescription> getLocalElementsByName(QualifiedName name) {
      return visibility
          .find(name.toString())
          .map(symbol -> EObjectDescription.create(name, symbol))
          .stream()
          .toList();
    }
  }

  @Override
  public IScope getScope(EObject context, EReference reference) {
    return new VisibleNames(Visibility.at(context, reference));
  }
}
