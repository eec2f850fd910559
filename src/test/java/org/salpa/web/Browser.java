package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.StaleElementReferenceException;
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
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Tools.require("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments("--headless=new", "--window-size=1440,1800", "--disable-dev-shm-usage");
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

  /** Waits until the element shows all these texts. */
  void awaitText(String selector, String... texts) {
    await()
        .atMost(Mes.PATIENCE)
        .ignoreException(StaleElementReferenceException.class)
        .untilAsserted(() -> assertThat(find(selector).getText()).contains(texts));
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
