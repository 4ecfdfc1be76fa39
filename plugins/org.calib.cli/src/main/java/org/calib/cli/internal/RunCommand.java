package org.calib.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.calib.dsl.internal.source.Spelling;
import org.calib.dsl.internal.source.TextFiles;
import org.calib.engine.internal.result.RunResult;
import org.calib.engine.internal.run.Engine;
import org.calib.engine.internal.run.Overrides;
import org.calib.engine.internal.run.RunOptions;
import org.calib.engine.internal.run.UsageError;
import org.calib.report.internal.ReportFolder;
import org.calib.report.internal.ReportFormat;
import org.calib.report.internal.text.Diagnostics;
import org.calib.report.internal.text.TerminalSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** calib run. */
@Command(
    name = "run",
    sortOptions = false,
    description = "Runs models, prints a summary and writes their reports.")
final class RunCommand implements Callable<Integer> {
  private static final int MAX_THREADS = 1024;

  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The models.")
  private List<String> files = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for reports. Default: calib-reports.")
  private Path out = Path.of("calib-reports");

  @Option(
      names = "--format",
      split = ",",
      paramLabel = "FORMAT",
      description = "The reports to write: html, json. Default: html,json.")
  private List<String> formats = new ArrayList<>();

  @Option(names = "--json", description = "Print the JSON, and nothing else, on standard output.")
  private boolean json;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set a parameter or factor, in every case.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--case",
      paramLabel = "NAME",
      description = "Run only this case; 'base' is the model as written.")
  private @Nullable String onlyCase;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads. It never changes a result.")
  private int threads = Runtime.getRuntime().availableProcessors();

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new UsageError(
          "--threads takes a number from 1 to " + MAX_THREADS + ", not " + threads + ".");
    }
    List<ReportFormat> chosen =
        formats.isEmpty()
            ? ReportFormat.DEFAULTS
            : formats.stream().map(RunCommand::format).distinct().toList();
    Map<String, String> overrides = overrides();
    List<ModelArgument> models = ModelArgument.load(files);
    requireDistinctReports(models);
    List<RunResult> results = new ArrayList<>();
    for (ModelArgument model : models) {
      Map<String, String> own = new LinkedHashMap<>(overrides);
      // With several models, a name need belong to only one of them.
      own.keySet()
          .removeIf(
              name ->
                  !Overrides.accepts(model.model(), name)
                      && models.stream().anyMatch(other -> Overrides.accepts(other.model(), name)));
      results.add(run(model, own, chosen));
    }
    if (json) {
      JsonOutput.print(terminal, results, files.size() > 1);
    }
    return ExitStatus.of(
        results.stream().map(RunResult::status).max(Comparator.naturalOrder()).orElseThrow());
  }

  private RunResult run(
      ModelArgument model, Map<String, String> overrides, List<ReportFormat> chosen) {
    RunResult result;
    try (ProgressBar progress = new ProgressBar(terminal)) {
      result =
          Engine.run(
              model.model(),
              new RunOptions(
                  overrides,
                  Optional.ofNullable(onlyCase),
                  threads,
                  chosen.contains(ReportFormat.HTML),
                  progress));
    }
    terminal.show(result.diagnostics());
    if (result.status() == RunResult.Status.INVALID) {
      return result;
    }
    if (!json) {
      terminal.out().print(TerminalSummary.of(result));
    }
    try {
      List<Path> written =
          new ReportFolder(out).write(model.model(), result, model.reportName(), chosen);
      (json ? terminal.err() : terminal.out())
          .println(
              (json ? "" : "\n")
                  + "Wrote "
                  + Spelling.join(
                      written.stream().map(path -> Diagnostics.printable(path.toString())).toList(),
                      "and"));
    } catch (IOException e) {
      throw new UsageError(
          "The report cannot be written to '"
              + out
              + "': "
              + TextFiles.cause(e)
              + ". Choose another folder with --out.");
    }
    return result;
  }

  private static ReportFormat format(String name) {
    return Arrays.stream(ReportFormat.values())
        .filter(format -> format.extension().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageError(
                    "--format has no '"
                        + name
                        + "'. Choose from "
                        + Spelling.list(
                            Arrays.stream(ReportFormat.values())
                                .map(ReportFormat::extension)
                                .toList(),
                            "and")
                        + "."));
  }

  /** Of two values for one name, the later counts. */
  private Map<String, String> overrides() {
    Map<String, String> overrides = new LinkedHashMap<>();
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      if (equals <= 0) {
        throw new UsageError(
            "--set takes a name and a value, as in --set ratio=2, not '" + setting + "'.");
      }
      overrides.put(setting.substring(0, equals).strip(), setting.substring(equals + 1).strip());
    }
    return overrides;
  }

  /** Without regard to case, since many file systems have none. */
  private static void requireDistinctReports(List<ModelArgument> models) {
    Map<String, ModelArgument> byReport = new HashMap<>();
    for (ModelArgument model : models) {
      ModelArgument other = byReport.put(model.reportName().toLowerCase(Locale.ROOT), model);
      if (other != null) {
        throw new UsageError(
            "'"
                + other.model().source().name()
                + "' and '"
                + model.model().source().name()
                + "' would write the same report. Run them apart with different --out folders, or"
                + " rename one.");
      }
    }
  }
}
