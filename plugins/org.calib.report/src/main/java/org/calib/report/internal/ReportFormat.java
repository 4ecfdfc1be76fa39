package org.calib.report.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.calib.engine.internal.result.RunResult;
import org.calib.report.internal.html.HtmlReport;
import org.calib.report.internal.json.JsonReport;

/** The formats of a report. */
public enum ReportFormat {
  HTML,
  JSON;

  /** Those that are written unless others are asked for. */
  public static final List<ReportFormat> DEFAULTS = List.of(HTML, JSON);

  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  public void write(RunResult result, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
    switch (this) {
      case HTML -> HtmlReport.write(result, text);
      case JSON -> JsonReport.write(result, text);
    }
    text.flush();
  }
}
