package org.calib.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starting a model, running folders, and watching. */
class WorkflowTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"calibration", "analysis", "evaluation"})
  void aStarterModelRunsAsItIsAndIsNeverOverwritten(String template) {
    assertThat(Session.of("init", template, "--out", folder).status()).isZero();
    Session run = Session.of("run", folder.resolve(template + ".calib"), "--out", folder);
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("The expectation holds.");
    assertThat(Session.of("init", template, "--out", folder).status()).isEqualTo(2);
  }

  @Test
  void modelsOfOneNameGetReportsInMatchingSubfolders() throws IOException {
    for (String name : List.of("a", "b")) {
      Files.writeString(
          Files.createDirectories(folder.resolve("models/" + name)).resolve("m.calib"),
          "param " + name + " = 1 show v = " + name);
    }
    Session session =
        Session.of(
            "run",
            folder.resolve("models"),
            "--out",
            folder.resolve("out"),
            "--set",
            "b=7",
            "--json");
    assertThat(JsonParser.parseString(session.out()).getAsJsonArray()).hasSize(2);
    assertThat(folder.resolve("out/a/m.json")).content().contains("\"v\": 1");
    assertThat(folder.resolve("out/b/m.json")).content().contains("\"v\": 7");
  }

  @Test
  void watchRunsAgainWhenAnImportIsSaved() throws Exception {
    Path model = Files.writeString(folder.resolve("m.calib"), "import \"lib.calib\" show v = x");
    StringWriter out = new StringWriter();
    Thread watcher =
        new Thread(
            () ->
                Main.run(
                    new Terminal(new PrintWriter(out), new PrintWriter(out), false),
                    "run",
                    model.toString(),
                    "--out",
                    folder.toString(),
                    "--watch"));
    watcher.start();
    try {
      await(out, "does not exist");
      Files.writeString(folder.resolve("lib.calib"), "let x = 1");
      await(out, "v = 1");
      Files.writeString(folder.resolve("lib.calib"), "let x = 222");
      await(out, "v = 222");
    } finally {
      while (watcher.isAlive()) {
        watcher.interrupt();
        watcher.join(200);
      }
    }
  }

  private static void await(StringWriter out, String text) throws InterruptedException {
    for (int wait = 0;
        wait < 1200 && !out.toString().matches("(?s).*" + text + ".*Watching.*");
        wait++) {
      Thread.sleep(50);
    }
    assertThat(out.toString()).contains(text);
  }
}
