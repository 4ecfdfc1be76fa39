package org.calib.ui.internal.assist;

import org.calib.ui.internal.server.OpenModels;
import org.calib.ui.internal.server.Ranges;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** What the server says of the name under the pointer. */
public final class Hovers implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return Ranges.word(viewer.getDocument(), offset);
  }

  @Override
  public @Nullable HoverContent getHoverInfo2(ITextViewer viewer, IRegion word) {
    return OpenModels.of(viewer.getDocument())
        .flatMap(
            model -> {
              Position at = Ranges.position(model.document(), word.getOffset());
              return model.await((service, text) -> service.hover(new HoverParams(text, at)));
            })
        .map(hover -> HoverContent.parse(hover.getContents().getRight().getValue()))
        .orElse(null);
  }

  @Override
  @Deprecated
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion word) {
    HoverContent content = getHoverInfo2(viewer, word);
    return content == null ? null : content.text();
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return HoverControl::new;
  }
}
