package org.calib.ui.internal.assist;

import org.calib.ui.internal.server.OpenModels;
import org.calib.ui.internal.server.Ranges;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** The server's completions. The Generic Editor asks for them on a background thread. */
public final class ContentAssist implements IContentAssistProcessor {
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    IDocument document = viewer.getDocument();
    return OpenModels.of(document)
        .flatMap(
            model -> {
              Position at = Ranges.position(document, offset);
              return model.await(
                  (service, text) -> service.completion(new CompletionParams(text, at)));
            })
        .stream()
        .flatMap(answer -> answer.getLeft().stream())
        .map(item -> new Completion(item, document))
        .toArray(ICompletionProposal[]::new);
  }

  /** The server's other signs would open a list in which Enter no longer ends the line. */
  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[] {'.'};
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return new IContextInformation[0];
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }
}
