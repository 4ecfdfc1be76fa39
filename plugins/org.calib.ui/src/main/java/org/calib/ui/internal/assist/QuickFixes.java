package org.calib.ui.internal.assist;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.calib.ui.internal.edit.TextEdits;
import org.calib.ui.internal.server.OpenModel;
import org.calib.ui.internal.server.OpenModels;
import org.calib.ui.internal.server.Ranges;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;

/** Ctrl+1: the fixes for the problems on the cursor's line. */
public final class QuickFixes implements IQuickAssistProcessor {
  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    IDocument document = context.getSourceViewer().getDocument();
    int line = Ranges.position(document, context.getOffset()).getLine();
    return OpenModels.of(document).stream()
        .flatMap(model -> fixesOn(line, model))
        .toArray(ICompletionProposal[]::new);
  }

  private static Stream<Fix> fixesOn(int line, OpenModel model) {
    Range wholeLine = new Range(new Position(line, 0), new Position(line, Integer.MAX_VALUE));
    int version = model.version();
    return model
        .await(
            (service, text) ->
                service.codeAction(
                    new CodeActionParams(text, wholeLine, new CodeActionContext(List.of()))))
        .stream()
        .flatMap(List::stream)
        .map(action -> new Fix(action.getRight(), model, version));
  }

  @Override
  public boolean canFix(Annotation annotation) {
    return false;
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return true;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  /** One fix, for one version of the text. */
  private static final class Fix extends Proposal {
    private final String title;
    private final List<TextEdit> edits;
    private final OpenModel model;
    private final int version;

    Fix(CodeAction action, OpenModel model, int version) {
      title = action.getTitle();
      edits = action.getEdit().getChanges().values().stream().flatMap(List::stream).toList();
      this.model = model;
      this.version = version;
    }

    @Override
    public void apply(IDocument document) {
      if (model.version() == version) {
        TextEdits.apply(document, edits);
      }
    }

    @Override
    public String getDisplayString() {
      return title;
    }

    @Override
    public String getAdditionalProposalInfo() {
      return asHtml(edits.stream().map(TextEdit::getNewText).collect(Collectors.joining()).strip());
    }

    @Override
    public @Nullable Point getSelection(IDocument document) {
      return null;
    }
  }
}
