package org.calib.ui.internal.assist;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.calib.ui.internal.edit.TextEdits;
import org.calib.ui.internal.server.OpenModel;
import org.calib.ui.internal.server.OpenModel.Question;
import org.calib.ui.internal.server.OpenModels;
import org.calib.ui.internal.server.Ranges;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;

/**
 * Ctrl+1: the fixes for the problems on the cursor's line. Eclipse asks on the UI thread, so if the
 * server is busy, the list is opened again when it has answered.
 */
public final class QuickFixes implements IQuickAssistProcessor {
  private @Nullable List<Either<Command, CodeAction>> lateAnswer;

  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    ISourceViewer viewer = context.getSourceViewer();
    return OpenModels.of(viewer.getDocument()).stream()
        .flatMap(
            model ->
                actions(viewer, model, context.getOffset()).stream()
                    .map(action -> new Fix(action.getRight(), model)))
        .toArray(ICompletionProposal[]::new);
  }

  private List<Either<Command, CodeAction>> actions(
      ISourceViewer viewer, OpenModel model, int offset) {
    if (lateAnswer != null) {
      return lateAnswer;
    }
    int line = Ranges.position(model.document(), offset).getLine();
    Range wholeLine = new Range(new Position(line, 0), new Position(line, Integer.MAX_VALUE));
    Question<List<Either<Command, CodeAction>>> question =
        (service, text) ->
            service.codeAction(
                new CodeActionParams(text, wholeLine, new CodeActionContext(List.of())));
    Optional<List<Either<Command, CodeAction>>> answer = model.await(question);
    if (answer.isEmpty()) {
      model.whenAnswered(question, late -> reopen(viewer, offset, late));
    }
    return answer.orElse(List.of());
  }

  private void reopen(ISourceViewer viewer, int offset, List<Either<Command, CodeAction>> late) {
    if (viewer.getTextWidget() != null && viewer.getSelectedRange().x == offset) {
      lateAnswer = late;
      try {
        viewer.getTextOperationTarget().doOperation(ISourceViewer.QUICK_ASSIST);
      } finally {
        lateAnswer = null;
      }
    }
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

    Fix(CodeAction action, OpenModel model) {
      title = action.getTitle();
      edits = action.getEdit().getChanges().values().stream().flatMap(List::stream).toList();
      this.model = model;
      version = model.version();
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
