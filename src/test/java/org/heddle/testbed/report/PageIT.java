package org.heddle.testbed.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Catalogue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The report in headless Chromium. It is skipped without one, unless the build requires it. */
@Execution(ExecutionMode.SAME_THREAD) // There is one browser.
class PageIT {
  @TempDir static Path folder;
  private static ChromeDriver browser;

  @BeforeAll
  static void startBrowser() {
    Optional<File> driver = onPath("chromedriver");
    Optional<File> chromium =
        onPath("chromium").or(() -> onPath("chromium-browser")).or(() -> onPath("google-chrome"));
    assumeTrue(
        (driver.isPresent() && chromium.isPresent())
            || Boolean.getBoolean("heddle.browser.required"),
        "chromium and chromedriver are not on the PATH");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1300,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium will not start as root with it.
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
            options);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void theMatrixHasBoundsByEngineAndEachClaimsRaces() throws IOException {
    show(released());
    assertEquals(List.of("Claim", "explorer", "jcstress", "Races"), texts(".matrix thead th"));
    List<String> cells = texts(".matrix td");
    assertTrue(cells.get(0).contains("545 interleavings, up to 2 preemptions"), cells.get(0));
    assertTrue(cells.get(1).contains("samples"), cells.get(1));
    assertTrue(cells.get(2).startsWith("not run "), cells.get(2));
    assertEquals(
        0L, browser.executeScript("return performance.getEntriesByType('resource').length"));
    assertEquals(
        true, browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"));
  }

  @Test
  void aCounterexampleIsDrawnAsLanesWithSourceLines() throws IOException {
    show(released());
    open("queue-poll-remove-both-win");
    List<WebElement> first = all(".lanes [data-thread=T1]");
    List<WebElement> second = all(".lanes [data-thread=T2]");
    assertTrue(
        first.get(0).getRect().x + first.get(0).getRect().width <= second.get(0).getRect().x + 1);
    assertTrue(first.get(0).getRect().y < second.get(0).getRect().y);
    assertTrue(first.get(first.size() - 1).getRect().y > second.get(second.size() - 1).getRect().y);
    assertTrue(texts(".lanes code").contains("first.item = null;"));
  }

  @Test
  void aCommonerOutcomeHasALongerBar() throws IOException {
    show(released());
    open("store-buffering");
    List<WebElement> rows = all("[open] .bars").get(0).findElements(By.cssSelector("tbody tr"));
    TreeMap<Long, Integer> widths = new TreeMap<>();
    rows.forEach(
        row ->
            widths.put(
                Long.valueOf(row.findElements(By.tagName("td")).get(1).getText().replace(",", "")),
                row.findElement(By.className("bar")).getRect().width));
    assertEquals(widths.values().stream().sorted().toList(), List.copyOf(widths.values()));
    assertTrue(widths.firstEntry().getValue() < widths.lastEntry().getValue());
    assertNotEquals(
        all(".bar.forbidden").get(0).getCssValue("background-color"),
        all(".bar:not(.forbidden)").get(0).getCssValue("background-color"));
  }

  @Test
  void usersTextStaysText() throws IOException {
    show(StoredRuns.hostile());
    assertEquals(List.of(), all("script, img"));
    assertEquals("Heddle: passed", browser.getTitle());
    assertTrue(
        texts(".lanes code")
            .contains(StoredRuns.HOSTILE.replace('\u0001', '\ufffd') + "first.item = null;"));
    all(".trouble a").get(0).click();
    assertEquals(1, all(":target .lanes").size());
  }

  private static RunRecord released() throws IOException {
    return Json.run("released", Files.readString(StoredRuns.RELEASED));
  }

  private static void show(RunRecord run) throws IOException {
    String html = HtmlReport.of(MergedRun.of(Map.of(folder, run)), "passed", Catalogue.load());
    browser.get(
        Files.writeString(Files.createTempFile(folder, "report", ".html"), html)
            .toUri()
            .toString());
  }

  private static void open(String entry) {
    browser.findElement(By.cssSelector("details:has(#run1-" + entry + ") summary")).click();
  }

  private static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  private static List<String> texts(String selector) {
    return all(selector).stream().map(WebElement::getText).toList();
  }

  private static Optional<File> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(place -> new File(place, program))
        .filter(File::canExecute)
        .findFirst();
  }
}
