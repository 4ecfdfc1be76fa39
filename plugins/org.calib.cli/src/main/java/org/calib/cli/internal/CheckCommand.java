package org.calib.cli.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.calib.dsl.internal.source.Diagnostic;
import org.calib.dsl.internal.source.Severity;
import org.calib.dsl.internal.source.Spelling;
import org.calib.engine.internal.result.RunResult;
import org.calib.engine.internal.run.Engine;
import org.calib.report.internal.text.Diagnostics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** calib check. */
@Command(name = "check", description = "Checks models without running them.")
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The models.")
  private List<String> files = List.of();

  @Option(names = "--json", description = "Print the diagnostics as JSON on standard output.")
  private boolean json;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<RunResult> results = new ArrayList<>();
    for (ModelArgument argument : ModelArgument.load(files)) {
      RunResult result = Engine.check(argument.model());
      results.add(result);
      terminal.show(result.diagnostics());
      if (!json) {
        terminal
            .out()
            .println(
                Diagnostics.printable(argument.model().source().name())
                    + ": "
                    + counts(result.diagnostics()));
      }
    }
    if (json) {
      JsonOutput.print(terminal, results, files.size() > 1);
    }
    return ExitStatus.of(
        results.stream().map(RunResult::status).max(Comparator.naturalOrder()).orElseThrow());
  }

  private static String counts(List<Diagnostic> diagnostics) {
    String counts =
        Arrays.stream(Severity.values())
            .map(
                severity ->
                    Spelling.count(
                        diagnostics.stream().filter(each -> each.severity() == severity).count(),
                        severity.label()))
            .filter(count -> !count.startsWith("0 "))
            .collect(Collectors.joining(", "));
    return counts.isEmpty() ? "no problems" : counts;
  }
}
