package org.calib.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.calib.dsl.internal.scoping.InputFiles;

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

  /** The models at the top of the examples' folder. */
  static List<Path> examples() throws IOException {
    return InputFiles.modelsIn(ROOT.resolve("examples")).stream()
        .filter(path -> path.getNameCount() == 1)
        .map(path -> example(path.toString()))
        .toList();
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
