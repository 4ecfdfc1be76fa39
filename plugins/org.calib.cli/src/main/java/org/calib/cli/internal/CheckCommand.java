package org.calib.cli.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.calib.engine.internal.result.RunResult;
import org.calib.engine.internal.run.Engine;
import org.calib.report.internal.text.Diagnostics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** calib check. */
@Command(name = "check", description = "Checks models without running them.")
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private Batch batch = new Batch();

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<RunResult> results = new ArrayList<>();
    for (ModelArgument argument : ModelArgument.load(batch.files())) {
      RunResult result = Engine.check(argument.model());
      results.add(result);
      terminal.show(result.diagnostics());
      if (!batch.printsJson()) {
        terminal
            .out()
            .println(
                Diagnostics.printable(argument.model().source().name())
                    + ": "
                    + Diagnostics.counts(result.diagnostics()));
      }
    }
    return batch.finish(terminal, results);
  }
}
