package org.calib.ui.internal.edit;

import java.nio.file.Path;
import java.util.Arrays;
import org.calib.ide.internal.workspace.Document;
import org.calib.ui.internal.Ui;
import org.calib.ui.internal.editor.Editors;
import org.calib.ui.internal.server.OpenModel;
import org.calib.ui.internal.server.Ranges;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.ui.dialogs.ListDialog;
import org.eclipse.ui.texteditor.ITextEditor;

/** Lists the uses of the name at the cursor, and goes to the one that is chosen. */
public final class ReferencesCommand extends ModelCommand {
  @Override
  protected void execute(ITextEditor editor, OpenModel model) {
    Position at = Ranges.position(model.document(), cursorOf(editor));
    model.whenAnswered(
        (service, text) ->
            service.references(new ReferenceParams(text, at, new ReferenceContext(false))),
        uses -> {
          if (uses.isEmpty()) {
            Ui.mention("No uses were found.");
            return;
          }
          ListDialog dialog = new ListDialog(editor.getSite().getShell());
          dialog.setTitle("References");
          dialog.setMessage("Go to:");
          dialog.setContentProvider(ArrayContentProvider.getInstance());
          dialog.setLabelProvider(LabelProvider.createTextProvider(use -> label((Location) use)));
          dialog.setInput(uses);
          dialog.setInitialSelections(uses.get(0));
          if (dialog.open() == Window.OK) {
            Arrays.stream(dialog.getResult()).map(Location.class::cast).forEach(Editors::reveal);
          }
        });
  }

  private static String label(Location use) {
    Path file = Document.pathOf(use.getUri()).orElseThrow();
    int line = use.getRange().getStart().getLine() + 1;
    return file.getFileName() + ", line " + line + "  (" + file.getParent() + ")";
  }
}
