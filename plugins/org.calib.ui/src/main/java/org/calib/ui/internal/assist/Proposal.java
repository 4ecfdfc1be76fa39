package org.calib.ui.internal.assist;

import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.swt.graphics.Image;
import org.jspecify.annotations.Nullable;

/** An entry in the list of completions or of quick fixes, whose help is shown as plain text. */
abstract class Proposal implements ICompletionProposal {
  @Override
  public @Nullable Image getImage() {
    return null;
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }

  /** Eclipse reads a proposal's help as HTML. */
  static String asHtml(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\n", "<br>");
  }
}
