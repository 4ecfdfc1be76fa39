package org.calib.maven.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.calib.dsl.internal.scoping.InputFiles;
import org.calib.dsl.internal.source.CalibResource;
import org.calib.dsl.internal.source.Diagnostic;
import org.calib.dsl.internal.source.ModelFiles;
import org.calib.dsl.internal.source.Severity;
import org.calib.dsl.internal.source.Spelling;
import org.calib.dsl.internal.source.TextFiles;
import org.calib.dsl.internal.source.UnreadableFile;
import org.calib.engine.internal.result.RunResult;
import org.calib.engine.internal.run.UsageError;
import org.calib.report.internal.text.Diagnostics;

/** What the goals share: finding the models, skipping unchanged ones, and failing the build. */
public abstract class ModelMojo extends AbstractMojo {
  /** The folder of the models. */
  @Parameter(property = "calib.sourceDirectory", defaultValue = "${project.basedir}/src/main/calib")
  private File sourceDirectory = new File("");

  /** Patterns of the models to take, relative to their folder. By default, all. */
  @Parameter private List<String> includes = List.of();

  /** Patterns of the models to leave out. */
  @Parameter private List<String> excludes = List.of();

  /** Whether a warning fails the build too. */
  @Parameter(property = "calib.failOnWarning", defaultValue = "false")
  private boolean failOnWarning;

  /** Whether to do nothing. */
  @Parameter(property = "calib.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project.build.directory}/calib-state", readonly = true)
  private File stateDirectory = new File("");

  @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true)
  private String execution = "";

  /** What came of one model, and the files that were written for it. */
  record Done(RunResult result, List<Path> written) {}

  /** Processes one of the models. */
  abstract Done process(CalibResource model, String name, List<CalibResource> all)
      throws IOException;

  /** All settings of the goal that can change its outcome. */
  abstract String settings();

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip || !sourceDirectory.isDirectory()) {
      getLog()
          .info(skip ? "Skipped." : "There are no models: " + sourceDirectory + " does not exist.");
      return;
    }
    try {
      Map<String, CalibResource> models = new LinkedHashMap<>();
      for (Path path : InputFiles.modelsIn(sourceDirectory.toPath())) {
        if ((includes.isEmpty() || matches(includes, path)) && !matches(excludes, path)) {
          models.put(InputFiles.reportName(path), load(sourceDirectory.toPath().resolve(path)));
        }
      }
      if (models.isEmpty()) {
        getLog().warn("No model in " + sourceDirectory + " matches the includes and excludes.");
      }
      List<String> failures = new ArrayList<>();
      for (Map.Entry<String, CalibResource> model : models.entrySet()) {
        build(model.getValue(), model.getKey(), List.copyOf(models.values()))
            .ifPresent(failures::add);
      }
      if (!failures.isEmpty()) {
        throw new MojoFailureException(
            Spelling.count(failures.size(), "model") + " failed:\n" + String.join("\n", failures));
      }
    } catch (UsageError e) {
      throw new MojoFailureException(e.reason().replace("--set", "override"));
    } catch (IOException e) {
      throw new MojoExecutionException(
          "Calib cannot read or write a file: " + TextFiles.cause(e), e);
    }
  }

  private static CalibResource load(Path path) {
    try {
      return new ModelFiles().load(path);
    } catch (UnreadableFile e) {
      throw new UsageError("'" + path + "' " + e.reason());
    }
  }

  /** As in Maven's own patterns, two stars before a slash also match no folder at all. */
  private static boolean matches(List<String> patterns, Path path) {
    return patterns.stream()
        .map(
            pattern ->
                (pattern.endsWith("/") ? pattern + "**" : pattern)
                    .replaceAll("[\\[\\]{}]", "\\\\$0")
                    .replace("**/", "{**/,}"))
        .anyMatch(glob -> FileSystems.getDefault().getPathMatcher("glob:" + glob).matches(path));
  }

  /** Returns the first message that fails the build, if any does. */
  private Optional<String> build(CalibResource model, String name, List<CalibResource> all)
      throws IOException {
    Path record =
        stateDirectory
            .toPath()
            .resolve(getClass().getSimpleName())
            .resolve(execution)
            .resolve(name + ".txt");
    BuildRecord state =
        new BuildRecord(record, settings() + " " + failOnWarning, InputFiles.of(model));
    if (state.isCurrent()) {
      getLog().info(name + ".calib is up to date.");
      return Optional.empty();
    }
    Done done = process(model, name, all);
    for (Diagnostic diagnostic : done.result().diagnostics()) {
      Consumer<String> log =
          diagnostic.isError()
              ? getLog()::error
              : diagnostic.severity() == Severity.WARNING ? getLog()::warn : getLog()::info;
      Diagnostics.withSource(diagnostic).lines().forEach(log);
    }
    getLog()
        .info(
            name
                + ".calib: "
                + Diagnostics.counts(done.result().diagnostics())
                + (done.written().isEmpty() ? "" : "; wrote " + done.written().get(0)));
    Optional<String> failure =
        done.result().diagnostics().stream()
            .filter(
                each -> each.isError() || (failOnWarning && each.severity() == Severity.WARNING))
            .min(Comparator.comparing(Diagnostic::severity))
            .map(Diagnostics::headline);
    if (failure.isEmpty()) {
      state.save(done.written());
    } else {
      Files.deleteIfExists(record);
    }
    return failure;
  }
}
