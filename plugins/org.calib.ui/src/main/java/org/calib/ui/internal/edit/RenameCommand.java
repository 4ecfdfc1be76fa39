package org.calib.ui.internal.edit;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.calib.ide.internal.workspace.Document;
import org.calib.ui.internal.Ui;
import org.calib.ui.internal.editor.Editors;
import org.calib.ui.internal.server.OpenModel;
import org.calib.ui.internal.server.Ranges;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.window.Window;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.texteditor.ITextEditor;

/**
 * Renames in all models. Each is edited in an editor and left unsaved, so that it can be undone.
 */
public final class RenameCommand extends ModelCommand {
  private static final String TITLE = "Rename";

  @Override
  protected void execute(ITextEditor editor, OpenModel model) {
    Position at = Ranges.position(model.document(), cursorOf(editor));
    model.whenAnswered(
        (service, text) -> service.prepareRename(new PrepareRenameParams(text, at)),
        place -> {
          IDocument document = model.document();
          String old = Ranges.text(document, Ranges.region(document, place.getFirst()));
          InputDialog dialog =
              new InputDialog(
                  editor.getSite().getShell(),
                  TITLE,
                  "New name for '" + old + "':",
                  old,
                  name -> name.isBlank() || name.strip().equals(old) ? "" : null);
          if (dialog.open() == Window.OK) {
            rename(editor, model, at, old, dialog.getValue().strip());
          }
        },
        RenameCommand::refuse);
  }

  private static void rename(
      ITextEditor editor, OpenModel model, Position at, String old, String name) {
    model.whenAnswered(
        (service, text) -> service.rename(new RenameParams(text, at, name)),
        edit -> {
          try {
            apply(edit, old);
          } catch (PartInitException e) {
            refuse("Nothing was renamed. " + Ui.reason(e));
          }
          editor.getSite().getPage().activate(editor);
        },
        RenameCommand::refuse);
  }

  /** Changes all files or none. */
  private static void apply(WorkspaceEdit edit, String old) throws PartInitException {
    Map<IDocument, List<TextEdit>> edits = new LinkedHashMap<>();
    for (Map.Entry<String, List<TextEdit>> change : edit.getChanges().entrySet()) {
      Path file = Document.pathOf(change.getKey()).orElseThrow();
      ITextEditor editor = Editors.openModel(file, false);
      IDocument document = Editors.documentOf(editor);
      if (!mayEdit(editor)) {
        refuse("Nothing was renamed, since '" + file + "' cannot be changed.");
        return;
      } else if (!change.getValue().stream()
          .map(each -> Ranges.text(document, Ranges.region(document, each.getRange())))
          .allMatch(old::equals)) {
        refuse("Nothing was renamed, since '" + file + "' has just changed. Try again.");
        return;
      }
      edits.put(document, change.getValue());
    }
    edits.forEach(TextEdits::apply);
  }

  private static void refuse(String reason) {
    Ui.refuse(TITLE, reason);
  }
}
