package org.calib.ide.internal.workspace;

import java.nio.file.Path;
import java.util.Optional;

/** A text that is open in the editor, under the editor's name for it. */
public record Document(String uri, String text, int version) {
  /** The file that a URI names; empty for a text that has never been saved. */
  public static Optional<Path> pathOf(String uri) {
    try {
      return uri.startsWith("file:")
          ? Optional.of(
              Path.of(
                  java.net.URI.create(
                      java.net
                          .URI
                          .create(uri.replace(" ", "%20"))
                          .toASCIIString()
                          .replaceFirst("^file:/(?!/)", "file:///"))))
          : Optional.empty();
    } catch (IllegalArgumentException noPath) {
      return Optional.empty();
    }
  }
}
