package org.calib.report.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.calib.dsl.internal.source.CalibResource;
import org.calib.engine.internal.result.RunResult;
import org.eclipse.xtext.generator.InMemoryFileSystemAccess;

/**
 * Writes a model's reports into a folder. A run that left results uncomputed never replaces a good
 * report: its own goes beside that one, as NAME.failed.html.
 */
public record ReportFolder(Path folder) {
  private static final String FAILED = ".failed";
  private static final Pattern INCOMPLETE =
      Pattern.compile("(\"status\": |name=\"calib-status\" content=)\"incomplete\"");

  /** Writes under a name that may have folders and has no extension; returns the files. */
  public List<Path> write(
      CalibResource model, RunResult result, String name, List<ReportFormat> formats)
      throws IOException {
    boolean aside =
        result.status() == RunResult.Status.INCOMPLETE && holdsGoodReport(name, formats);
    List<Path> written;
    try (WholeFiles files = new WholeFiles()) {
      new ReportGenerator()
          .doGenerate(
              model,
              new Drafts(folder, files),
              new ReportGenerator.Request(result, aside ? name + FAILED : name, formats));
      written = files.commit();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    // Only if they say so themselves: a model could be named NAME.failed.calib.
    if (!aside
        && (saysIncomplete(file(name + FAILED, ReportFormat.HTML))
            || saysIncomplete(file(name + FAILED, ReportFormat.JSON)))) {
      for (ReportFormat format : formats) {
        Files.deleteIfExists(file(name + FAILED, format));
      }
    }
    return written;
  }

  private boolean holdsGoodReport(String name, List<ReportFormat> formats) throws IOException {
    for (ReportFormat format : formats) {
      if (Files.exists(file(name, format)) && !saysIncomplete(file(name, format))) {
        return true;
      }
    }
    return false;
  }

  private static boolean saysIncomplete(Path report) throws IOException {
    if (!Files.isRegularFile(report)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(report)) {
      return INCOMPLETE.matcher(new String(in.readNBytes(140), StandardCharsets.UTF_8)).find();
    }
  }

  private Path file(String name, ReportFormat format) {
    return folder.resolve(name + "." + format.extension());
  }

  /** Takes the generator's files as drafts. */
  private static final class Drafts extends InMemoryFileSystemAccess {
    private final Path folder;
    private final WholeFiles files;

    Drafts(Path folder, WholeFiles files) {
      this.folder = folder;
      this.files = files;
    }

    @Override
    public void generateFile(String fileName, String outputConfiguration, InputStream content) {
      try {
        files.draft(folder.resolve(fileName), content);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
