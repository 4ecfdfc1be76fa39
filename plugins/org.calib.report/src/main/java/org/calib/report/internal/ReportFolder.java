package org.calib.report.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.calib.dsl.internal.source.CalibResource;
import org.calib.engine.internal.result.RunResult;
import org.eclipse.xtext.generator.InMemoryFileSystemAccess;

/**
 * Writes a model's reports into a folder, whole or not at all. A run that left results uncomputed
 * never replaces a good report: its own goes beside that one, as NAME.failed.html.
 */
public final class ReportFolder {
  private static final String FAILED = ".failed";
  private static final Pattern INCOMPLETE =
      Pattern.compile("(\"status\": |name=\"calib-status\" content=)\"incomplete\"");

  /** The drafts that a shutdown must remove; also the lock that keeps it out of a commit. */
  private static final Set<Path> DRAFTS = new HashSet<>();

  private static final AtomicBoolean SHUTTING_DOWN = new AtomicBoolean();

  private final Path folder;

  public ReportFolder(Path folder) {
    this.folder = folder;
  }

  /** Removes the drafts of a write that is under way, for a shutdown hook. */
  public static void abandon() {
    synchronized (DRAFTS) {
      SHUTTING_DOWN.set(true);
      DRAFTS.forEach(draft -> draft.toFile().delete());
    }
  }

  /** Writes under a name that may have folders and has no extension; returns the files. */
  public List<Path> write(
      CalibResource model, RunResult result, String name, List<ReportFormat> formats)
      throws IOException {
    boolean aside =
        result.status() == RunResult.Status.INCOMPLETE && holdsGoodReport(name, formats);
    Drafts drafts = new Drafts();
    try {
      new ReportGenerator()
          .doGenerate(
              model,
              drafts,
              new ReportGenerator.Request(result, aside ? name + FAILED : name, formats));
      synchronized (DRAFTS) {
        for (Map.Entry<Path, Path> draft : drafts.byTarget.entrySet()) {
          Files.move(
              draft.getValue(),
              draft.getKey(),
              StandardCopyOption.ATOMIC_MOVE,
              StandardCopyOption.REPLACE_EXISTING);
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      synchronized (DRAFTS) {
        drafts.byTarget.values().forEach(draft -> draft.toFile().delete());
        DRAFTS.removeAll(drafts.byTarget.values());
      }
    }
    if (!aside) {
      removeFailed(name, formats);
    }
    return List.copyOf(drafts.byTarget.keySet());
  }

  /** Only those that say so themselves: a model could be named NAME.failed.calib. */
  private void removeFailed(String name, List<ReportFormat> formats) throws IOException {
    if (isIncomplete(name + FAILED)) {
      for (ReportFormat format : formats) {
        Files.deleteIfExists(file(name + FAILED, format));
      }
    }
  }

  private boolean holdsGoodReport(String name, List<ReportFormat> formats) throws IOException {
    for (ReportFormat format : formats) {
      if (Files.exists(file(name, format)) && !saysIncomplete(file(name, format))) {
        return true;
      }
    }
    return false;
  }

  private boolean isIncomplete(String name) throws IOException {
    return saysIncomplete(file(name, ReportFormat.HTML))
        || saysIncomplete(file(name, ReportFormat.JSON));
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

  /** Takes the generator's files as hidden drafts beside their targets. */
  private final class Drafts extends InMemoryFileSystemAccess {
    final Map<Path, Path> byTarget = new LinkedHashMap<>();

    @Override
    public void generateFile(String fileName, String outputConfiguration, InputStream content) {
      Path target = folder.resolve(fileName);
      try (OutputStream out = open(target)) {
        content.transferTo(out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private OutputStream open(Path target) throws IOException {
      if (Files.isDirectory(target)) {
        throw new FileAlreadyExistsException(target.toString());
      }
      Path draft =
          target.resolveSibling(
              ".calib-"
                  + ProcessHandle.current().pid()
                  + "-"
                  + Thread.currentThread().getId()
                  + "-"
                  + byTarget.size()
                  + ".tmp");
      synchronized (DRAFTS) {
        if (SHUTTING_DOWN.get()) {
          throw new CancellationException();
        }
        Path parent = Objects.requireNonNull(target.toAbsolutePath().getParent());
        if (!Files.isDirectory(parent)) {
          Files.createDirectories(parent);
        }
        DRAFTS.add(draft);
        byTarget.put(target, draft);
        return Files.newOutputStream(draft);
      }
    }
  }
}
