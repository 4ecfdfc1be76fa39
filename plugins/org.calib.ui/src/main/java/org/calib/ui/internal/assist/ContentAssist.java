package org.calib.ui.internal.assist;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.calib.ui.internal.server.OpenModels;
import org.calib.ui.internal.server.Ranges;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/**
 * The server's completions. The Generic Editor asks for them on a background thread, and also at
 * every letter and digit that is typed. A list takes the next Enter, even before it shows, so
 * typing opens one only at the dot after a name.
 */
public final class ContentAssist implements IContentAssistProcessor {
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    IDocument document = viewer.getDocument();
    boolean unasked = UnaskedLists.isIn(viewer);
    if (unasked && !followsNameAndDot(document, offset)) {
      return new ICompletionProposal[0];
    }
    Position at = Ranges.position(document, offset);
    List<CompletionItem> items =
        OpenModels.of(document)
            .flatMap(
                model ->
                    model.await(
                        (service, text) -> service.completion(new CompletionParams(text, at))))
            .map(Either::getLeft)
            .orElse(List.of());
    Set<String> finished =
        unasked
            ? items.stream().map(CompletionItem::getLabel).collect(Collectors.toSet())
            : Set.of();
    return items.stream()
        .map(item -> new Completion(item, document, finished))
        .filter(completion -> !completion.isFinished(document, offset))
        .toArray(ICompletionProposal[]::new);
  }

  private static boolean followsNameAndDot(IDocument document, int offset) {
    String word = Ranges.text(document, Ranges.word(document, offset - 1));
    return Ranges.text(document, new Region(offset - 1, 1)).equals(".")
        && !word.isEmpty()
        && !Character.isDigit(word.charAt(0));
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
