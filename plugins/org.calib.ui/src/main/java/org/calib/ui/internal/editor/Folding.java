package org.calib.ui.internal.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.calib.ui.internal.server.OpenModel;
import org.calib.ui.internal.server.Ranges;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.swt.graphics.Point;

/** Lets blocks and long comments fold. */
public final class Folding extends ViewerFeature {
  @Override
  public void checked(OpenModel model) {
    model.whenAnswered(
        (service, text) -> service.foldingRange(new FoldingRangeRequestParams(text)),
        folds -> {
          if (viewer().orElse(null) instanceof ProjectionViewer viewer
              && viewer.getProjectionAnnotationModel() != null) {
            show(viewer.getProjectionAnnotationModel(), model.document(), folds);
            // On GTK, the ruler keeps the images of folds that an edit has moved.
            Point size = viewer.getControl().getSize();
            viewer.getControl().redraw(0, 0, size.x, size.y, true);
          }
        });
  }

  /** A fold that is still there is kept, so that it stays collapsed. */
  private static void show(
      ProjectionAnnotationModel annotations, IDocument document, List<FoldingRange> folds) {
    Set<Position> missing = new HashSet<>();
    for (FoldingRange fold : folds) {
      int start = Ranges.lineStart(document, fold.getStartLine());
      missing.add(new Position(start, Ranges.lineStart(document, fold.getEndLine() + 1) - start));
    }
    List<Annotation> gone = new ArrayList<>();
    annotations
        .getAnnotationIterator()
        .forEachRemaining(
            shown -> {
              if (!missing.remove(annotations.getPosition(shown))) {
                gone.add(shown);
              }
            });
    Map<Annotation, Position> added = new HashMap<>();
    missing.forEach(position -> added.put(new ProjectionAnnotation(), position));
    annotations.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
  }
}
