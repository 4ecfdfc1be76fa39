package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.calib.engine.internal.result.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Large models work, and too large ones are refused. The build runs this with a heap of 512 MB. */
class LimitsTest {
  @TempDir Path folder;

  private static String repeated(int count, String pattern, String separator) {
    return IntStream.range(0, count)
        .mapToObj(i -> pattern.replace("#", String.valueOf(i)).replace("@", String.valueOf(i + 1)))
        .collect(Collectors.joining(separator));
  }

  @Test
  void aSumOfTwoThousandTerms() {
    Outcomes run =
        Outcomes.of(
            "random X ~ normal(mean = 0, std = 1) limit g: 3 * 1999000 >= "
                + repeated(2000, "# * X", " + ")
                + " analysis t of g { }");
    assertThat(run.beta("t")).isCloseTo(3, within(1e-9));
  }

  @Test
  void aChainOfFiveThousandDeclarations() {
    Outcomes run =
        Outcomes.of(
            "limit g: a0 >= 4997 analysis t of g { }\n"
                + repeated(5000, "let a# = a@ + 1", "\n")
                + "\nrandom a5000 ~ normal(mean = 0, std = 1)");
    assertThat(run.beta("t")).isCloseTo(3, within(1e-9));
  }

  @Test
  void aFileOfAHundredThousandRows() throws IOException {
    Files.writeString(folder.resolve("d.csv"), "id,k\n" + repeated(100_000, "row #,#", "\n"));
    Outcomes run =
        Outcomes.ofFile(
            Files.writeString(
                folder.resolve("m.calib"),
                """
                param id = "" param k = 0 random R ~ normal(mean = 3 + k / 99999, std = 0.6) random S ~ normal(mean = 0, std = 0.8) limit g: R >= S
                situations s { from "d.csv" } analysis t of g { over s }\
                """),
            Map.of());
    assertThat(run.beta("t")).isCloseTo(3.5, within(1e-9));
  }

  static Stream<Arguments> excesses() {
    return Stream.of(
        Arguments.of("brackets", "show v = " + "(".repeat(50_000) + "1" + ")".repeat(50_000)),
        Arguments.of("signs", "show v = " + "-".repeat(50_000) + "1"),
        Arguments.of("powers", "show v = " + "1^".repeat(50_000) + "1"),
        Arguments.of("conditionals", "show v = " + "if 1 > 2 then 1 else ".repeat(20_000) + "1"),
        Arguments.of("a list", "show v = Σ([" + "1, ".repeat(20_000) + "1])"),
        Arguments.of(
            "expansion",
            "def f40(x) = x + 1\n"
                + repeated(40, "def f#(x) = f@(f@(x))", "\n")
                + "\nshow v = f0(1)"),
        Arguments.of(
            "a range", "param a = 1 situations s { vary a in 1 .. 1e12 } table t { over s }"),
        Arguments.of(
            "crossed ranges",
            "param a = 1 param b = 1 situations s { vary a in 1 .. 1e5 vary b in 1 .. 1e5 where a <"
                + " 0 } table t { over s }"),
        Arguments.of(
            "variables",
            repeated(1001, "random x# ~ normal(mean = 0, std = 1)", "\n")
                + " limit g: 99 >= "
                + repeated(1001, "x#", " + ")
                + " analysis t of g { }"),
        Arguments.of(
            "results",
            "param a = 1 situations s { vary a in 1 .. 1e5 } table t { over s "
                + repeated(100, "show c# = a", " ")
                + " }"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("excesses")
  void refusesWhatIsTooLarge(String name, String model) {
    Outcomes run = Outcomes.of(model);
    assertThat(run.codes()).containsExactly("too-large");
    assertThat(run.result().status()).isEqualTo(RunResult.Status.INVALID);
  }

  @Test
  void refusesLargeFilesAndDeepImports() throws IOException {
    assertThat(
            Outcomes.ofFile(
                    Files.writeString(folder.resolve("big.calib"), " ".repeat(2 << 20)), Map.of())
                .diagnostic("unreadable-file")
                .message())
        .contains("larger than 1 MB");
    for (int i = 0; i < 50; i++) {
      Files.writeString(folder.resolve(i + ".calib"), "import \"" + (i + 1) + ".calib\"");
    }
    assertThat(Outcomes.ofFile(folder.resolve("0.calib"), Map.of()).codes())
        .containsExactly("too-large");
  }

  @Test
  void refusesAWorkbookThatUnpacksToTooMuch() throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("d.xlsx")))) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      for (int megabyte = 0; megabyte < 100; megabyte++) {
        zip.write(new byte[1 << 20]);
      }
    }
    Path model =
        Files.writeString(
            folder.resolve("m.calib"),
            "param a = 1 situations s { from \"d.xlsx\" } table t { over s }");
    assertThat(Outcomes.ofFile(model, Map.of()).diagnostic("unreadable-file").message())
        .contains("unpacks to more than");
  }
}
