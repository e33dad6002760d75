package com.example.blog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.example.blog.store.Subscription;
import com.example.blog.store.Subscriptions;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.test.util.TestSocketUtils;

/** The whole blog in Chromium. Screenshots go to {@code target/screenshots}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BrowserTest {

    private static final String PASSWORD = "only for this test";
    private static final String NEWEST = "Every link here comes from one table";
    private static final String NEWEST_PATH = "/posts/7/every-link-here-comes-from-one-table";

    private Browser browser;
    private ConfigurableApplicationContext blog;
    private String root;

    String contextPath() {
        return "";
    }

    @BeforeAll
    void start() {
        browser = Browser.start();
        // Not port 0: base-url has to name the port.
        int port = TestSocketUtils.findAvailableTcpPort();
        root = "http://localhost:" + port + contextPath();
        blog = SpringApplication.run(
                BlogApplication.class,
                "--server.address=localhost",
                "--server.port=" + port,
                "--server.servlet.context-path=" + contextPath(),
                "--spring.security.user.password=" + PASSWORD);
    }

    @AfterAll
    void stop() {
        if (browser != null) {
            browser.close();
        }
        if (blog != null) {
            blog.close();
        }
    }

    @BeforeEach
    void startAfresh() {
        ResourceDatabasePopulator sample = new ResourceDatabasePopulator(
                new ByteArrayResource("drop all objects".getBytes(UTF_8)),
                new ClassPathResource("schema.sql"),
                new ClassPathResource("data.sql"));
        sample.execute(blog.getBean(DataSource.class));
        browser.open(root + "/");
        browser.forgetSession();
    }

    @Test
    void theFrontPageHasItsStyleAndLeadsToAPost() {
        screenshot("home");
        assertThat(browser.evaluate("getComputedStyle(document.querySelector('main')).display"))
                .isEqualTo("grid");
        assertThat(browser.texts("[aria-current]")).containsExactly("Latest");

        browser.follow(NEWEST);
        screenshot("post");
        assertThat(browser.url()).isEqualTo(root + NEWEST_PATH);
        assertThat(browser.texts("h1")).containsExactly(NEWEST);
        assertThat(browser.texts(".comment")).hasSize(2);
    }

    @Test
    void htmxLoadsAWholePostIntoTheFrontPage() {
        browser.follow(NEWEST);
        List<String> paragraphs = browser.texts(".prose");
        assertThat(paragraphs).hasSizeGreaterThan(1);

        browser.open(root + "/");
        browser.click("Read here");
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            assertThat(browser.texts(".summary:first-of-type .prose")).isEqualTo(paragraphs);
            assertThat(browser.texts(".summary:first-of-type button")).isEmpty();
        });
        assertThat(browser.url()).isEqualTo(root + "/");
    }

    @Test
    void onlyTheAdminSeesTheLinkToEditAPost() {
        browser.follow(NEWEST);
        assertThat(browser.texts("main a")).doesNotContain("Edit");
        logIn();
        browser.open(root + NEWEST_PATH);
        assertThat(browser.addressOf("Edit")).isEqualTo(root + "/admin/posts/7/edit");
    }

    @Test
    void thePagerGoesToTheOldestPostAndBack() {
        browser.follow("Older →");
        browser.follow("Older →");
        assertThat(browser.url()).isEqualTo(root + "/?page=3");
        assertThat(browser.texts(".summary h2")).containsExactly("Old addresses should keep working");
        assertThat(browser.texts(".pager a")).containsExactly("← Newer");

        browser.follow("← Newer");
        browser.follow("← Newer");
        assertThat(browser.url()).isEqualTo(root + "/");
    }

    @Test
    void theArchiveWidensFromAMonthToAYearAndPagesWithinIt() {
        browser.follow("January 2026");
        screenshot("archive");
        assertThat(browser.url()).isEqualTo(root + "/archive/2026/1");
        assertThat(browser.texts(".summary")).hasSize(2);
        assertThat(browser.texts("[aria-current]")).containsExactly("Archive");

        browser.follow("2026");
        browser.follow("Older →");
        assertThat(browser.url()).isEqualTo(root + "/archive/2026?page=2");
        assertThat(browser.texts(".summary h2")).containsExactly("Paging that knows where it is");
    }

    @Test
    void anOldAddressLeadsToThePost() {
        browser.open(root + "/articles/7.html");
        assertThat(browser.url()).isEqualTo(root + NEWEST_PATH);
    }

    @Test
    void aGermanReaderStaysInGermanThroughAFormALoginAndAnError() {
        browser.follow(NEWEST);
        browser.follow("Deutsch");
        screenshot("german");
        String post = root + "/de/artikel/7/every-link-here-comes-from-one-table";
        assertThat(browser.url()).isEqualTo(post);

        browser.press("Kommentar senden");
        assertThat(browser.texts(".error")).containsExactly("Schreib zuerst einen Kommentar.");
        browser.fill("Kommentar", "Schön");
        browser.press("Kommentar senden");
        assertThat(browser.url()).isEqualTo(post + "#comment-6");

        browser.follow("Anmelden");
        browser.fill("Name", "admin");
        browser.fill("Passwort", PASSWORD);
        browser.press("Anmelden");
        assertThat(browser.url()).isEqualTo(root + "/admin/posts");

        browser.open(root + "/de/artikel/99");
        browser.follow("Zu den neuesten Artikeln");
        assertThat(browser.url()).isEqualTo(root + "/de");
        browser.press("Abmelden");
        assertThat(browser.url()).isEqualTo(root + "/de/anmelden?logout");
        browser.follow("English");
        assertThat(browser.url()).startsWith(root + "/login");
    }

    @Test
    void theErrorPageLeadsHome() {
        browser.open(root + "/archive/2026/13");
        screenshot("error");
        assertThat(browser.texts(".status")).containsExactly("404");

        browser.follow("Go to the latest posts");
        assertThat(browser.url()).isEqualTo(root + "/");
    }

    @Test
    void aCommentIsValidatedAndStaysText() {
        browser.follow(NEWEST);
        browser.fill("Name", "<b>reader</b>");
        browser.press("Post comment");
        screenshot("comment-rejected");
        assertThat(browser.texts(".error")).containsExactly("Write a comment first.");
        assertThat(browser.valueOf("Name")).isEqualTo("<b>reader</b>");

        browser.fill("Comment", "<i>Größe</i> & ${more}");
        browser.press("Post comment");
        screenshot("comment-added");
        assertThat(browser.url()).isEqualTo(root + NEWEST_PATH + "#comment-6");
        assertThat(browser.texts(".notice")).containsExactly("Thanks for your comment.");
        assertThat(browser.texts(":target strong, :target .text"))
                .containsExactly("<b>reader</b>", "<i>Größe</i> & ${more}");
    }

    @Test
    void theAdminScopeAsksForALoginUntilOneSucceedsAndAgainAfterLogout() {
        browser.open(root + "/admin/comments");
        assertThat(browser.url()).isEqualTo(root + "/login");

        submitLogin("wrong");
        screenshot("login");
        assertThat(browser.texts(".error")).containsExactly("Wrong user name or password.");

        submitLogin(PASSWORD);
        assertThat(browser.texts("h1")).containsExactly("Comments");
        assertThat(browser.texts("[aria-current]")).containsExactly("Admin", "Comments");

        browser.press("Log out");
        assertThat(browser.texts("[role=status]")).containsExactly("You are logged out.");
        browser.open(root + "/admin");
        assertThat(browser.url()).isEqualTo(root + "/login");
    }

    @Test
    void theAdminWritesEditsAndDeletesAPost() {
        logIn();
        screenshot("admin");
        browser.follow("New post");
        browser.press("Publish");
        assertThat(browser.texts(".error")).containsExactly("Give the post a title.", "Write some text.");

        browser.fill("Title", "Café: 100% / <b>?");
        browser.fill("Text", "One.\n\nTwo.");
        browser.press("Publish");
        assertThat(browser.url()).isEqualTo(root + "/posts/8/caf%C3%A9-100-b");
        assertThat(browser.texts(".notice, h1, .prose"))
                .containsExactly("The post is published.", "Café: 100% / <b>?", "One.", "Two.");

        browser.follow("Edit");
        browser.fill("Title", " ");
        browser.press("Save");
        screenshot("edit");
        assertThat(browser.texts(".error")).containsExactly("Give the post a title.");
        browser.fill("Title", "???");
        browser.press("Save");
        assertThat(browser.url()).isEqualTo(root + "/posts/8");
        assertThat(browser.texts(".notice, h1")).containsExactly("Your changes are saved.", "???");

        browser.follow("Edit");
        browser.press("Delete post");
        assertThat(browser.url()).isEqualTo(root + "/admin/posts");
        assertThat(browser.texts(".notice")).containsExactly("The post is deleted.");
        assertThat(browser.texts("tbody tr")).hasSize(7);
    }

    @Test
    void theAdminDeletesAComment() {
        logIn();
        browser.follow("Comments");
        browser.press("Delete");
        screenshot("comments");
        assertThat(browser.texts(".notice")).containsExactly("The comment is deleted.");

        browser.follow(NEWEST);
        assertThat(browser.url()).isEqualTo(root + NEWEST_PATH + "#comment-1");
        assertThat(browser.texts(".comment")).hasSize(1);
    }

    @Test
    void aSubscriberGetsMailAndUnsubscribesByItsLink() {
        String email = "reader+blog@example.com";
        browser.follow(NEWEST);
        browser.press("Subscribe");
        assertThat(browser.texts(".error")).containsExactly("Enter your email address.");
        browser.fill("Email", email);
        browser.press("Subscribe");
        assertThat(browser.texts(".notice")).containsExactly("New comments will be mailed to " + email + ".");
        browser.fill("Comment", "<i>Mail</i> this");
        browser.press("Post comment");

        logIn();
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            browser.open(root + "/admin/outbox");
            assertThat(browser.texts(".mail .meta"))
                    .filteredOn(("To " + email)::equals)
                    .hasSize(2);
        });
        screenshot("outbox");
        assertThat(browser.texts(".mail blockquote")).containsExactly("<i>Mail</i> this");
        assertThat(browser.texts(".mail a:not(.review):not([href^='" + root + "/posts/7/'])"))
                .isEmpty();
        String link = browser.addressOf("Unsubscribe");
        assertThat(link).doesNotContain("reader", "example.com");

        browser.forgetSession();
        browser.open(link.replace("/posts/7/", "/posts/6/"));
        assertThat(browser.texts(".status")).containsExactly("403");

        browser.open(link);
        screenshot("unsubscribe");
        assertThat(browser.texts("main strong")).containsExactly(email);
        assertThat(subscribers()).containsExactly(email);
        browser.press("Unsubscribe");
        assertThat(browser.texts(".notice")).containsExactly("No more mail about this post will go to " + email + ".");
        assertThat(subscribers()).isEmpty();
    }

    @Test
    void theEditorFollowsASignedLinkThroughTheLogin() {
        browser.follow(NEWEST);
        browser.fill("Comment", "Please review me");
        browser.press("Post comment");
        logIn();
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            browser.open(root + "/admin/outbox");
            assertThat(browser.texts(".review")).isNotEmpty();
        });
        String link = browser.addressOf("Review it");
        browser.forgetSession();

        browser.open(link + "&utm_source=mail");
        assertThat(browser.url()).isEqualTo(root + "/login");
        submitLogin(PASSWORD);
        screenshot("review");

        assertThat(browser.url()).isEqualTo(link + "&utm_source=mail&continue");
        assertThat(browser.texts("h1, blockquote")).containsExactly("Review a comment", "Please review me");
    }

    private List<String> subscribers() {
        return blog.getBean(Subscriptions.class).findAll().stream()
                .map(Subscription::getEmail)
                .toList();
    }

    private void logIn() {
        browser.follow("Log in");
        submitLogin(PASSWORD);
        assertThat(browser.url()).isEqualTo(root + "/admin/posts");
    }

    private void submitLogin(String password) {
        browser.fill("User name", "admin");
        browser.fill("Password", password);
        browser.press("Log in");
    }

    private void screenshot(String name) {
        if (contextPath().isEmpty()) {
            browser.screenshot(name);
        }
    }
}
