package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.salpa.testing.Mes;
import org.salpa.testing.Tools;

/** Headless Chromium, as installed. Nothing is downloaded. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  Browser() {
    this("en-US");
  }

  Browser(String language) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Tools.require("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments(
                "--headless=new",
                "--window-size=1440,1800",
                "--disable-dev-shm-usage",
                "--accept-lang=" + language);
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Tools.require("chromedriver").toFile())
                .build(),
            options);
  }

  /** Forgets the complaints of the page before. */
  void open(String url) {
    driver.get("about:blank");
    complaints();
    driver.get(url);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<WebElement> findAll(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  /** Waits until the element shows all these texts. Any white space counts as one blank. */
  void awaitText(String selector, String... texts) {
    await()
        .atMost(Mes.PATIENCE)
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(() -> assertThat(text(selector)).contains(texts));
  }

  String text(String selector) {
    return find(selector).getText().replaceAll("\\s+", " ");
  }

  /** Waits for a button, a link or an option with this text in the element, and clicks it. */
  void press(String selector, String text) {
    await()
        .atMost(Mes.PATIENCE)
        .pollInSameThread()
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(
            () -> {
              WebElement found =
                  find(selector)
                      .findElement(
                          By.xpath(
                              ".//*[self::button or self::a or self::option][starts-with(normalize-space(), '%s')]"
                                  .formatted(text)));
              driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", found);
              found.click();
            });
  }

  void type(String selector, String text) {
    find(selector).clear();
    find(selector).sendKeys(text);
  }

  /** The addresses that the page has fetched. */
  List<String> fetched() {
    return ((List<?>)
            run("return performance.getEntriesByType('resource').map(entry => entry.name)"))
        .stream().map(Object::toString).toList();
  }

  Object run(String script) {
    return driver.executeScript(script);
  }

  /** How many of the Gantt chart's pixels have this colour of the theme. */
  long ganttPixels(String colour) {
    return (Long)
        driver.executeScript(
            """
            const rgb = Number.parseInt(getComputedStyle(document.body).getPropertyValue(`--${arguments[0]}`).trim().slice(1), 16);
            const canvas = document.getElementById("gantt");
            const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            return data.filter((red, i) => i % 4 === 0 && (red << 16 | data[i + 1] << 8 | data[i + 2]) === rgb).length;
            """,
            colour);
  }

  /** Script errors, failed requests and breaches of the content security policy. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
