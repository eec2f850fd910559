package org.salpa.web;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A browser and a running service for each test class. */
@Timeout(300)
abstract class PageFixture {
  static Browser browser;
  static Site site;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    browser = new Browser();
    site = new Site(folder);
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.close();
    }
    if (site != null) {
      site.close();
    }
  }
}
