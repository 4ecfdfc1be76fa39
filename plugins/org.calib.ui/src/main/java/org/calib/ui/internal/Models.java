package org.calib.ui.internal;

import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.calib.ide.internal.workspace.Document;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IPath;
import org.eclipse.ui.IURIEditorInput;
import org.jspecify.annotations.Nullable;

/** Finds the model behind a file or an editor, in the workspace or outside it. */
public final class Models {
  public static final String EXTENSION = "calib";

  private Models() {}

  /** Empty for a resource that is not on this machine's file system. */
  public static Optional<Path> pathOf(IResource resource) {
    return Optional.ofNullable(resource.getLocation()).map(IPath::toPath);
  }

  public static Optional<Path> pathOf(@Nullable URI uri) {
    return Optional.ofNullable(uri).flatMap(known -> Document.pathOf(known.toString()));
  }

  /** The model that an editor's input, or an element of a selection, stands for. */
  public static Optional<Path> modelIn(@Nullable Object element) {
    return (element instanceof IURIEditorInput input
            ? pathOf(input.getURI())
            : Optional.ofNullable(Adapters.adapt(element, IFile.class)).flatMap(Models::pathOf))
        .filter(path -> isModel(path.toString()));
  }

  public static boolean isModel(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith("." + EXTENSION);
  }

  /** The server's name for a file. */
  public static String uriOf(Path file) {
    return file.toUri().toString();
  }
}
