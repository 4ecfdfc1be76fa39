package org.calib.ui.internal.assist;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.calib.ui.internal.Ui;
import org.calib.ui.internal.editor.ViewerFeature;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ContentAssistEvent;
import org.eclipse.jface.text.contentassist.ICompletionListener;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.source.ISourceViewerExtension4;

/** Knows whether a viewer's list of completions was opened by typing, and not by Ctrl+Space. */
public final class UnaskedLists extends ViewerFeature implements ICompletionListener {
  private static final Set<ITextViewer> VIEWERS = ConcurrentHashMap.newKeySet();

  static boolean isIn(ITextViewer viewer) {
    return VIEWERS.contains(viewer);
  }

  @Override
  public void install(ITextViewer viewer) {
    super.install(viewer);
    // Later, since a viewer gets its content assistant after its reconcilers.
    Ui.THREAD.execute(
        () -> {
          if (viewer().orElse(null) instanceof ISourceViewerExtension4 assisted) {
            Optional.ofNullable(assisted.getContentAssistantFacade())
                .ifPresent(assistant -> assistant.addCompletionListener(this));
          }
        });
  }

  @Override
  public void uninstall() {
    viewer().ifPresent(VIEWERS::remove);
    super.uninstall();
  }

  @Override
  public void assistSessionStarted(ContentAssistEvent event) {
    viewer().ifPresent(event.isAutoActivated ? VIEWERS::add : VIEWERS::remove);
  }

  @Override
  public void assistSessionEnded(ContentAssistEvent event) {
    // The next start decides anew.
  }

  @Override
  public void selectionChanged(ICompletionProposal proposal, boolean smartToggle) {
    // Only the start matters.
  }
}
