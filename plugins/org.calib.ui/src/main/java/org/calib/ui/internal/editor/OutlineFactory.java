package org.calib.ui.internal.editor;

import org.calib.ui.internal.Models;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;

/** Gives the Generic Editor an outline when it holds a model. */
public final class OutlineFactory implements IAdapterFactory {
  @Override
  public <T> @Nullable T getAdapter(Object editor, Class<T> type) {
    return editor instanceof ITextEditor text && Models.modelIn(text.getEditorInput()).isPresent()
        ? type.cast(new OutlinePage(text))
        : null;
  }

  @Override
  public Class<?>[] getAdapterList() {
    return new Class<?>[] {IContentOutlinePage.class};
  }
}
