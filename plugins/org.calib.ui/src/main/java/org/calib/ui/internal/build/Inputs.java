package org.calib.ui.internal.build;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;

/** The files that a model depends on, as they were when it was built. */
record Inputs(Map<Path, Stamp> stamps) {
  /** Both are 0 for a file that is missing. */
  record Stamp(long modified, long size) {
    static Stamp of(Path file) {
      return new Stamp(file.toFile().lastModified(), file.toFile().length());
    }
  }

  static Inputs of(Stream<Path> files) {
    return new Inputs(files.distinct().collect(Collectors.toMap(file -> file, Stamp::of)));
  }

  boolean haveChanged() {
    return !equals(of(stamps.keySet().stream()));
  }

  boolean areOlderThan(Path file) {
    long made = Stamp.of(file).modified();
    return stamps.values().stream().allMatch(stamp -> stamp.modified() < made);
  }

  Stream<IProject> projects() {
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    return stamps.keySet().stream()
        .flatMap(file -> Arrays.stream(root.findFilesForLocationURI(file.toUri())))
        .map(IFile::getProject);
  }
}
