package org.calib.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds this version to every released one. A file in a release's {@code commands} folder has a
 * command on its first line, and then one fact a line of what that release gave.
 */
class ReleasesTest {
  private static final Path RELEASES = Session.ROOT.resolve("releng/compatibility");

  /** Names the release whose facts are to be written, rather than checked. */
  private static final String FREEZE = System.getProperty("calib.freeze", "");

  @TempDir Path out;

  static List<Path> commands() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASES)) {
      return files
          .filter(file -> file.getParent().endsWith("commands"))
          .map(RELEASES::relativize)
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandGivesWhatItGave(Path name) throws IOException {
    Path file = RELEASES.resolve(name);
    List<String> frozen = Files.readAllLines(file);
    Facts facts = Facts.of(run(frozen.get(0), RELEASES.resolve(name.getName(0))), out);
    if (name.getName(0).toString().equals(FREEZE)) {
      Files.write(file, Stream.concat(Stream.of(frozen.get(0)), facts.lines().stream()).toList());
    } else {
      assertThat(frozen).hasSizeGreaterThan(1);
      assertThat(facts.breaksOf(frozen.subList(1, frozen.size()))).isEmpty();
    }
  }

  @Test
  void everyReleasedCodeIsStillDocumented() throws IOException {
    String page = Files.readString(Session.ROOT.resolve("docs/messages.md"));
    for (Path release : commands().stream().map(name -> name.getName(0)).distinct().toList()) {
      assertThat(Files.readAllLines(RELEASES.resolve(release).resolve("codes.txt")))
          .isNotEmpty()
          .allSatisfy(code -> assertThat(page).contains("`" + code + "`"));
    }
  }

  /** Its model's program is a shell script. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theCallsThatAReleaseKeptAreNotMadeAgain() throws IOException {
    Path programs = RELEASES.resolve("0.2.0/programs");
    try (Stream<Path> files = Files.walk(programs.resolve("cache"))) {
      for (Path file : files.toList()) {
        Files.copy(file, out.resolve(programs.relativize(file)));
      }
    }

    Session run =
        Session.of(
            "run",
            programs.resolve("bar.calib"),
            "--allow-programs",
            "--cache",
            out.resolve("cache"),
            "--jobs",
            "2",
            "--retry-failed",
            "--out",
            out);

    assertThat(run.status()).isZero();
    assertThat(run.out() + run.err()).contains("0 made, 2 reused");
  }

  private Session run(String command, Path release) {
    List<Object> arguments = new ArrayList<>();
    for (String word : command.substring("calib ".length()).split(" ", -1)) {
      boolean frozen = word.matches("(examples|docs|faults)(/.*)?");
      arguments.add(
          word.startsWith("OUT/")
              ? out.resolve(word.substring("OUT/".length()))
              : frozen ? release.resolve(word) : word);
    }
    if (arguments.get(0).equals("run")) {
      arguments.addAll(List.of("--out", out));
    }
    return Session.of(arguments.toArray());
  }
}
