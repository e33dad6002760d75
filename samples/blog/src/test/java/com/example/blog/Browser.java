package com.example.blog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.awaitility.Awaitility;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium from the PATH, used as a reader would use it: by the words on links, labels and buttons. */
final class Browser implements AutoCloseable {

    private final ChromeDriver driver;

    private Browser(ChromeDriver driver) {
        this.driver = driver;
    }

    /** Skips the calling tests if Chromium is missing, or fails them if the environment has {@code CI=true}. */
    static Browser start() {
        Optional<File> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
        Optional<File> chromedriver = onPath("chromedriver");
        if (chromium.isEmpty() || chromedriver.isEmpty()) {
            String reason = "The browser tests need chromium and chromedriver on the PATH.";
            assertThat(System.getenv("CI")).withFailMessage(reason).isNotEqualTo("true");

            return abort(reason);
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--window-size=1100,840",
                        "--hide-scrollbars",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-first-run",
                        // Chromium looks up its maker's hosts at every start; the tests need none of them.
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium refuses to run as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.get())
                .build();
        return new Browser(new ChromeDriver(service, options));
    }

    private static Optional<File> onPath(String command) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(directory -> new File(directory, command))
                .filter(File::canExecute)
                .findFirst();
    }

    void open(String url) {
        driver.get(url);
    }

    void forgetSession() {
        driver.manage().deleteAllCookies();
    }

    /** Clicks the first link with this text, and waits for the next page. */
    void follow(String text) {
        leaveBy(driver.findElement(By.linkText(text)));
    }

    /** Clicks the first button with this text, and waits for the next page. */
    void press(String text) {
        leaveBy(driver.findElement(By.xpath("//button[.='" + text + "']")));
    }

    /** Clicks the first button with this text, which changes the page in place. */
    void click(String text) {
        driver.findElement(By.xpath("//button[.='" + text + "']")).click();
    }

    private void leaveBy(WebElement element) {
        driver.executeScript("window.left = true");
        element.click();
        Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(() ->
                        (Boolean) driver.executeScript("return !window.left && document.readyState == 'complete'"));
    }

    void fill(String label, String text) {
        WebElement field = field(label);
        field.clear();
        field.sendKeys(text);
    }

    String valueOf(String label) {
        return field(label).getDomProperty("value");
    }

    private WebElement field(String label) {
        return driver.findElement(By.xpath("//*[@id = //label[starts-with(., '" + label + "')]/@for]"));
    }

    String url() {
        return driver.getCurrentUrl();
    }

    String addressOf(String linkText) {
        return driver.findElement(By.linkText(linkText)).getDomProperty("href");
    }

    /** The text of each element that the CSS selector finds. */
    List<String> texts(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(element -> element.getDomProperty("textContent").strip().replaceAll("\\s+", " "))
                .toList();
    }

    Object evaluate(String expression) {
        return driver.executeScript("return " + expression);
    }

    void screenshot(String name) {
        try {
            Path directory = Files.createDirectories(Path.of("target", "screenshots"));
            Files.write(directory.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
