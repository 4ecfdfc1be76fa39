package org.calib.cli.internal;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Headless Chromium, driven over its DevTools protocol. CALIB_CHROMIUM names another binary. */
final class Browser implements AutoCloseable {
  /** Finds what reaches past the page, a scrolling box or a chart's own frame. */
  private static final String OVERFLOW =
      """
      [document.documentElement, ...document.querySelectorAll('.table, .formula')].filter(e => e.scrollWidth > e.clientWidth + 1)
        .concat([...document.querySelectorAll('svg text')].filter(e => {
          const text = e.getBoundingClientRect(), frame = e.closest('svg').getBoundingClientRect();
          return text.left < frame.left - 1 || text.right > frame.right + 1;
        })).map(e => e.textContent.slice(0, 80)).join(' / ')\
      """;

  private final Process process;
  private final WebSocket socket;
  private final BlockingQueue<JsonObject> messages = new LinkedBlockingQueue<>();
  private final List<JsonObject> events = new ArrayList<>();
  private String session = "";
  private int nextId;

  Browser(Path scratch) throws Exception {
    Path profile = scratch.resolve("profile");
    List<String> command =
        new ArrayList<>(
            List.of(
                Objects.requireNonNullElse(System.getenv("CALIB_CHROMIUM"), "chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                "about:blank"));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    Path port = profile.resolve("DevToolsActivePort");
    for (int wait = 0;
        wait < 600 && !(Files.exists(port) && Files.readAllLines(port).size() > 1);
        wait++) {
      Thread.sleep(100);
    }
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(
                URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(port))),
                new Listener())
            .get(60, TimeUnit.SECONDS);
    String target =
        send("Target.createTarget", Map.of("url", "about:blank")).get("targetId").getAsString();
    session =
        send("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .get("sessionId")
            .getAsString();
    for (String domain : List.of("Page", "Log", "Network", "Runtime")) {
      send(domain + ".enable", Map.of());
    }
  }

  private final class Listener implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        messages.add(JsonParser.parseString(text.toString()).getAsJsonObject());
        text.setLength(0);
      }
      return WebSocket.Listener.super.onText(from, part, last);
    }
  }

  /** Console errors, requests for anything but the page, and overflow on a screen and on A4. */
  List<String> problemsOf(Path page) throws InterruptedException {
    events.clear();
    send("Page.navigate", Map.of("url", page.toUri().toString()));
    while (events.stream()
        .noneMatch(event -> event.get("method").getAsString().equals("Page.loadEventFired"))) {
      events.add(next());
    }
    List<String> problems = new ArrayList<>();
    for (Map.Entry<String, Integer> medium : Map.of("screen", 1000, "print", 672).entrySet()) {
      send("Emulation.setEmulatedMedia", Map.of("media", medium.getKey()));
      send(
          "Emulation.setDeviceMetricsOverride",
          Map.of(
              "width", medium.getValue(), "height", 900, "deviceScaleFactor", 1, "mobile", false));
      String found =
          send("Runtime.evaluate", Map.of("expression", OVERFLOW))
              .getAsJsonObject("result")
              .get("value")
              .getAsString();
      if (!found.isEmpty()) {
        problems.add("overflow on " + medium.getKey() + ": " + found);
      }
    }
    for (JsonObject event : events) {
      String method = event.get("method").getAsString();
      String url =
          method.equals("Network.requestWillBeSent")
              ? event.getAsJsonObject("params").getAsJsonObject("request").get("url").getAsString()
              : "data:";
      if (method.equals("Log.entryAdded") || method.equals("Runtime.exceptionThrown")) {
        problems.add("console: " + event);
      } else if (!url.startsWith("data:") && !url.equals(page.toUri().toString())) {
        problems.add("request: " + url);
      }
    }
    return problems;
  }

  private JsonObject send(String method, Map<String, Object> parameters)
      throws InterruptedException {
    Map<String, Object> message =
        new HashMap<>(Map.of("id", ++nextId, "method", method, "params", parameters));
    if (!session.isEmpty()) {
      message.put("sessionId", session);
    }
    socket.sendText(new com.google.gson.Gson().toJson(message), true).join();
    for (JsonObject reply = next(); ; reply = next()) {
      if (reply.has("id")) {
        return Objects.requireNonNull(reply.getAsJsonObject("result"), reply.toString());
      }
      events.add(reply);
    }
  }

  private JsonObject next() throws InterruptedException {
    return Objects.requireNonNull(
        messages.poll(60, TimeUnit.SECONDS), "The browser does not answer.");
  }

  @Override
  public void close() throws InterruptedException {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().waitFor();
    children.forEach(ProcessHandle::destroyForcibly);
    children.forEach(child -> child.onExit().completeOnTimeout(child, 3, TimeUnit.SECONDS).join());
  }
}
