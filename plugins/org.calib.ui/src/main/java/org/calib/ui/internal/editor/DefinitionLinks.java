package org.calib.ui.internal.editor;

import org.calib.ui.internal.Ui;
import org.calib.ui.internal.server.OpenModel;
import org.calib.ui.internal.server.OpenModels;
import org.calib.ui.internal.server.Ranges;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** F3 and Ctrl+click. Links are found on the UI thread, so the server is asked only on opening. */
public final class DefinitionLinks extends AbstractHyperlinkDetector {
  @Override
  public IHyperlink @Nullable [] detectHyperlinks(ITextViewer viewer, IRegion at, boolean several) {
    return OpenModels.of(viewer.getDocument())
        .map(model -> new Link(model, Ranges.word(model.document(), at.getOffset())))
        .filter(link -> link.word().getLength() > 0)
        .map(link -> new IHyperlink[] {link})
        .orElse(null);
  }

  private record Link(OpenModel model, IRegion word) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return word;
    }

    @Override
    public String getTypeLabel() {
      return "Calib definition";
    }

    @Override
    public String getHyperlinkText() {
      return "Open Definition";
    }

    @Override
    public void open() {
      Position at = Ranges.position(model.document(), word.getOffset());
      model.whenAnswered(
          (service, text) -> service.definition(new DefinitionParams(text, at)),
          found ->
              found.getLeft().stream()
                  .findFirst()
                  .ifPresentOrElse(
                      Editors::reveal, () -> Ui.mention("There is no definition to open here.")));
    }
  }
}
