package org.calib.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command, in this process. */
record Session(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("calib.root"));

  static Session of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Terminal(new PrintWriter(out), new PrintWriter(err), false),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    assertThat(err.toString()).doesNotContain("Exception", "Calib itself has failed");
    return new Session(status, out.toString(), err.toString());
  }

  static Path example(String name) {
    return ROOT.resolve("examples").resolve(name);
  }

  JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  /** A member of the JSON, by a path such as "cases/base/values". */
  JsonElement at(String path) {
    JsonElement element = json();
    for (String step : path.split("/", -1)) {
      element =
          element.isJsonArray()
              ? element.getAsJsonArray().get(Integer.parseInt(step))
              : element.getAsJsonObject().get(step);
      assertThat(element).as(path).isNotNull();
    }
    return element;
  }
}
