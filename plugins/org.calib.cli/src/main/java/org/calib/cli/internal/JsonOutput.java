package org.calib.cli.internal;

import java.io.IOException;
import java.util.List;
import org.calib.engine.internal.result.RunResult;
import org.calib.report.internal.json.JsonReport;

/** Prints results for --json: one object for one model, and an array of them for several. */
final class JsonOutput {
  private JsonOutput() {}

  static void print(Terminal terminal, List<RunResult> results, boolean asArray)
      throws IOException {
    terminal.out().print(asArray ? "[\n" : "");
    for (int i = 0; i < results.size(); i++) {
      terminal.out().print(i > 0 ? ",\n" : "");
      JsonReport.write(results.get(i), terminal.out());
    }
    terminal.out().print(asArray ? "]\n" : "");
  }
}
