package org.simplebilevel.experiments.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.io.JsonText;

/** Headless Chromium from the PATH, driven through the WebDriver protocol. */
public final class Browser implements AutoCloseable {
  private static final Pattern PORT = Pattern.compile("successfully on port (\\d+)");

  private final Process driver;
  private String address = "";

  private Browser(Process driver) {
    this.driver = driver;
  }

  /** Starts the browser. Without one, the test is skipped, except in CI. */
  public static Browser start(Path profile) throws IOException {
    Optional<Path> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<Path> chromedriver = onPath("chromedriver");
    boolean found = chromium.isPresent() && chromedriver.isPresent();
    assertThat(found || System.getenv("CI") == null)
        .as("CI needs chromium and chromedriver on the PATH")
        .isTrue();
    assumeTrue(found, "chromium and chromedriver are not on the PATH");
    Browser browser =
        new Browser(
            new ProcessBuilder(chromedriver.get().toString(), "--port=0")
                .redirectErrorStream(true)
                .start());
    try {
      browser.connect(chromium.get(), profile);
      return browser;
    } catch (IOException | RuntimeException | AssertionError e) {
      browser.close();
      throw e;
    }
  }

  public void open(Path page) throws IOException {
    post("/url", new Fields().put("url", "about:blank"));
    log("performance");
    post("/url", new Fields().put("url", page.toUri().toString()));
  }

  void click(String selector) throws IOException {
    Fields found =
        post("/element", new Fields().put("using", "css selector").put("value", selector));
    post("/element/" + found.texts("value").values().iterator().next() + "/click", new Fields());
  }

  /** Gives the page a phone's screen, which is narrower than a window can be. */
  void resize(int width, int height) throws IOException {
    Fields screen =
        new Fields()
            .put("width", width)
            .put("height", height)
            .put("deviceScaleFactor", 1)
            .put("mobile", false);
    post(
        "/goog/cdp/execute",
        new Fields().put("cmd", "Emulation.setDeviceMetricsOverride").put("params", screen));
  }

  /** Returns the value of an expression as text, once the page has been painted. */
  public String evaluate(String expression) throws IOException {
    String script =
        "const done = arguments[0]; requestAnimationFrame(() => done(String(" + expression + ")));";
    return post("/execute/async", new Fields().put("script", script).put("args", List.of()))
        .text("value");
  }

  public List<String> consoleMessages() throws IOException {
    return log("browser");
  }

  public List<String> requestedUrls() throws IOException {
    return log("performance").stream()
        .map(entry -> JsonText.parse(entry).object("message"))
        .filter(event -> event.text("method").equals("Network.requestWillBeSent"))
        .map(event -> event.object("params").object("request").text("url"))
        .toList();
  }

  @Override
  public void close() throws IOException {
    try {
      if (address.contains("/session/")) {
        HttpURLConnection http = connection("");
        http.setRequestMethod("DELETE");
        http.getInputStream().close();
      }
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly().onExit().join();
    }
  }

  private HttpURLConnection connection(String path) throws IOException {
    HttpURLConnection http =
        (HttpURLConnection) URI.create(address + path).toURL().openConnection(Proxy.NO_PROXY);
    http.setReadTimeout(90_000);
    return http;
  }

  private void connect(Path chromium, Path profile) throws IOException {
    String port =
        new BufferedReader(new InputStreamReader(driver.getInputStream(), StandardCharsets.UTF_8))
            .lines()
            .map(PORT::matcher)
            .filter(Matcher::find)
            .findFirst()
            .orElseThrow()
            .group(1);
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1300,900",
                "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    Map<String, Object> wanted =
        Map.of(
            "goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags),
            "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    address = "http://127.0.0.1:" + port + "/session";
    Fields answer = post("", new Fields().put("capabilities", Map.of("alwaysMatch", wanted)));
    address += "/" + answer.object("value").text("sessionId");
  }

  private List<String> log(String type) throws IOException {
    return post("/se/log", new Fields().put("type", type)).list("value", Fields.class).stream()
        .map(entry -> entry.text("message"))
        .toList();
  }

  private Fields post(String path, Fields body) throws IOException {
    HttpURLConnection http = connection(path);
    http.setDoOutput(true);
    http.setRequestProperty("Content-Type", "application/json");
    http.getOutputStream().write(JsonText.of(body).getBytes(StandardCharsets.UTF_8));
    boolean accepted = http.getResponseCode() == HttpURLConnection.HTTP_OK;
    try (InputStream stream = accepted ? http.getInputStream() : http.getErrorStream()) {
      String answer = new String(stream.readAllBytes(), StandardCharsets.UTF_8);
      assertThat(accepted).as("%s", answer).isTrue();
      return JsonText.parse(answer);
    }
  }

  private static Optional<Path> onPath(String... names) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
