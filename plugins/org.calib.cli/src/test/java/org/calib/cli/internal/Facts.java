package org.calib.cli.internal;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.calib.reliability.internal.numerics.Decimals;

/**
 * What a program may rely on in one run: its exit status, codes, files, JSON members and results.
 */
final class Facts {
  private static final Set<String> SAMPLING =
      Set.of("monte_carlo", "importance", "subset", "line", "auto", "surrogate");

  private final Set<String> plain = new TreeSet<>();
  private final Map<String, Double> numbers = new TreeMap<>();
  private boolean sampled;

  private Facts() {}

  static Facts of(Session session, Path out) throws IOException {
    Facts facts = new Facts();
    facts.plain.add("status " + session.status());
    try (Stream<Path> files = Files.walk(out)) {
      files
          .filter(Files::isRegularFile)
          .forEach(
              file ->
                  facts.plain.add("file " + out.relativize(file).toString().replace('\\', '/')));
    }
    if (session.out().startsWith("{") || session.out().startsWith("[")) {
      facts.read("", JsonParser.parseString(session.out()));
    }
    return facts;
  }

  /** The items of an array share a path, and so do cases, other than for their results. */
  private void read(String path, JsonElement element) {
    if (element.isJsonObject()) {
      element.getAsJsonObject().asMap().forEach((name, value) -> read(path + "/" + name, value));
    } else if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(item -> read(path + "[]", item));
    } else if (path.endsWith("diagnostics[]/code")) {
      plain.add("code " + element.getAsString());
    } else if (element.isJsonPrimitive()
        && element.getAsJsonPrimitive().isNumber()
        && !path.contains("[]")) {
      numbers.put(path, element.getAsDouble());
    } else {
      sampled |= path.endsWith("/method") && SAMPLING.contains(element.getAsString());
      plain.add(typeOf(element) + " " + path.replaceFirst("/cases/[^/]*", "/cases/*"));
    }
  }

  private static String typeOf(JsonElement element) {
    if (element.isJsonNull()) {
      return "null";
    }
    return element.getAsJsonPrimitive().isNumber()
        ? "number"
        : element.getAsJsonPrimitive().isBoolean() ? "truth" : "text";
  }

  List<String> lines() {
    return Stream.concat(
            plain.stream(),
            numbers.entrySet().stream()
                .map(
                    each ->
                        "value " + each.getKey() + " " + Decimals.significant(each.getValue(), 8)))
        .toList();
  }

  /** The frozen facts that no longer hold, and new codes, on which a strict build would fail. */
  List<String> breaksOf(List<String> frozen) {
    return Stream.concat(
            frozen.stream().filter(line -> !holds(line)).map(line -> "lost: " + line),
            plain.stream()
                .filter(line -> line.startsWith("code ") && !frozen.contains(line))
                .map(line -> "new: " + line))
        .toList();
  }

  private boolean holds(String line) {
    if (!line.startsWith("value ")) {
      return plain.contains(line);
    }
    int last = line.lastIndexOf(' ');
    double was = Double.parseDouble(line.substring(last + 1));
    double is = numbers.getOrDefault(line.substring("value ".length(), last), Double.NaN);
    // An objective that was zero up to rounding may be another such number now.
    double rounding = line.contains("objective") || line.contains("beta_std") ? 1e-8 : 0;
    return Math.abs(is - was) <= (sampled ? 0.05 : 1e-4) * Math.abs(was) + rounding;
  }
}
