package org.salpa.bench.service;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/**
 * Headless Chromium from the PATH, with stopwatches inside the page. All times are milliseconds.
 */
final class TimedBrowser implements AutoCloseable {
  private final ChromeDriver driver;

  TimedBrowser() throws IOException {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments("--headless=new", "--window-size=1440,1040");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    driver.manage().timeouts().scriptTimeout(ServiceProcess.PATIENCE);
  }

  /** From the request, with an empty cache, to the first frame that has such an element. */
  double open(String url, String selector) {
    driver.get("about:blank");
    driver.executeCdpCommand("Network.clearBrowserCache", Map.of());
    driver.get(url);
    return number(
        """
        while (!document.querySelector(arguments[0])) await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        return performance.now();
        """,
        selector);
  }

  /** Of the latest part of a plan that the page has fetched, before compression. */
  double excerptBytes() {
    return number(
        "return performance.getEntriesByType('resource').findLast(entry => entry.name.includes('/excerpt')).decodedBodySize");
  }

  double bytesOf(String url) {
    return number("return (await (await fetch(arguments[0])).arrayBuffer()).byteLength", url);
  }

  /** The length of each frame while the unfolded chart is panned and scrolled at once. */
  DescriptiveStatistics pan(int frames) {
    List<?> lengths =
        (List<?>)
            driver.executeScript(
                """
        if (document.querySelector("#gantt-labels [aria-expanded=false]")) document.getElementById("fold-all").click();
        const lengths = [];
        let last = await new Promise(requestAnimationFrame);
        while (lengths.length < arguments[0]) {
          const way = Math.floor(lengths.length / 100) % 2 ? -1 : 1;
          document.getElementById("gantt").dispatchEvent(new WheelEvent("wheel", { deltaX: 6 * way }));
          document.getElementById("gantt-scroller").scrollBy(0, 6);
          const now = await new Promise(requestAnimationFrame);
          lengths.push(now - last);
          last = now;
        }
        return lengths;
        """,
                frames);
    return new DescriptiveStatistics(
        requireNonNull(lengths).stream()
            .mapToDouble(length -> ((Number) length).doubleValue())
            .toArray());
  }

  /** Starts to wait until the tool's screen shows this lot as running, or no longer does. */
  void expect(String lotId, boolean running) {
    driver.executeScript(
        """
        const shown = () => [...document.querySelectorAll(".runs .lots")].some((run) => run.textContent.split(" + ").includes(arguments[0]));
        window.seen = new Promise((resolve) =>
          new MutationObserver(() => shown() === arguments[1] && resolve(Date.now())).observe(document.body, { subtree: true, childList: true }));
        """,
        lotId,
        running);
  }

  /** When what was expected came, on the wall clock. */
  double seenAt() {
    return number("return window.seen");
  }

  @Override
  public void close() {
    driver.quit();
  }

  private double number(String script, Object... arguments) {
    return ((Number) requireNonNull(driver.executeScript(script, arguments))).doubleValue();
  }

  private static File onPath(String program) throws IOException {
    return Stream.of(String.valueOf(System.getenv("PATH")).split(File.pathSeparator, -1))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new IOException("this part needs " + program + " on the PATH"));
  }
}
