package org.calib.dsl.internal.scoping;

import org.eclipse.xtext.diagnostics.DiagnosticMessage;
import org.eclipse.xtext.linking.impl.LinkingDiagnosticMessageProvider;
import org.jspecify.annotations.Nullable;

/** Leaves unknown names to the validator, which can say more about them than the linker. */
public class SilentLinking extends LinkingDiagnosticMessageProvider {
  @Override
  public @Nullable DiagnosticMessage getUnresolvedProxyMessage(ILinkingDiagnosticContext context) {
    return null;
  }
}
