package com.example.blog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;

import com.example.blog.links.BlogLinks;
import com.example.blog.store.Posts;
import jakarta.persistence.EntityManagerFactory;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.http.HttpMethod;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.transaction.annotation.Transactional;

/** Guards and bad requests. The admin scope is moved here, to show that its guard and its links move with it. */
@SpringBootTest(properties = "lead.router.scopes.admin.prefix=/office")
@AutoConfigureMockMvc
@Transactional
class RequestsTest {

    @Autowired
    MockMvcTester mvc;

    @Autowired
    BlogLinks links;

    @Autowired
    Posts posts;

    @ParameterizedTest
    @CsvSource({
        "GET, /office",
        "GET, /office/posts",
        "HEAD, /office/posts",
        "GET, /office/posts/add",
        "POST, /office/posts",
        "GET, /office/posts/1/edit",
        "PATCH, /office/posts/1",
        "PUT, /office/posts/1",
        "DELETE, /office/posts/1",
        "GET, /office/comments",
        "DELETE, /office/comments/1",
        "GET, /office/outbox"
    })
    void theAdminScopeNeedsTheAdminRole(HttpMethod method, String path) {
        assertThat(mvc.method(method).uri(path).with(csrf())).hasRedirectedUrl("/login");
        assertThat(mvc.method(method).uri(path).with(csrf()).with(user("reader")))
                .hasStatus(403);
    }

    @Test
    void aFormDeletesOnlyWithALoginAndItsCsrfToken() {
        assertThat(deleteForm().with(csrf())).hasRedirectedUrl("/login");
        assertThat(deleteForm().with(user("admin").roles("ADMIN"))).hasStatus(403);
        assertThat(posts.findAll()).hasSize(7);

        assertThat(deleteForm().with(user("admin").roles("ADMIN")).with(csrf())).hasRedirectedUrl("/office/posts");
        assertThat(posts.findAll()).hasSize(6);
    }

    private MockMvcTester.MockMvcRequestBuilder deleteForm() {
        return mvc.post().uri("/office/posts/1").formField("_method", "DELETE");
    }

    @Test
    void pagesLinkToTheMovedScope() {
        assertThat(mvc.get().uri("/office/posts/1/edit").with(user("admin").roles("ADMIN")))
                .bodyText()
                .contains("action=\"/office/posts/1\"", "href=\"/office/outbox\"")
                .doesNotContain("/admin");
    }

    @Test
    void aPostHasOneAddress() {
        String address = "/posts/3/three-archives-in-one-route";
        assertThat(mvc.get().uri(address)).hasStatusOk();
        assertThat(mvc.get().uri("/?page=2")).bodyText().contains("href=\"" + address + "\"");
        assertThat(mvc.get().uri("/posts/3")).hasRedirectedUrl(address);
        assertThat(mvc.get().uri("/posts/3/an-earlier-title")).hasRedirectedUrl(address);
        assertThat(mvc.get().uri("/articles/3.html")).hasStatus(301).hasRedirectedUrl("/posts/3");
    }

    @Test
    void aPostsPageTakesOneQueryForThePostAndOneForItsComments(@Autowired EntityManagerFactory database) {
        Statistics queries = database.unwrap(SessionFactory.class).getStatistics();
        queries.setStatisticsEnabled(true);
        queries.clear();

        assertThat(mvc.get().uri("/de/artikel/5/guard-a-name-not-a-path")).hasStatusOk();
        assertThat(queries.getPrepareStatementCount()).isEqualTo(2);
    }

    @Test
    void anUnsubscribeLinkWorksOnlyAsItWasWritten() {
        String link = links.subscriptionsShow(posts.getReferenceById(1L), "reader@example.com")
                .path();
        assertThat(mvc.get().uri(link)).hasStatusOk().bodyText().contains("reader@example.com");
        assertThat(mvc.get().uri(link.substring(0, link.indexOf('?')))).hasStatus(403);
        assertThat(mvc.get().uri(link.replace("/posts/1/", "/posts/2/"))).hasStatus(403);
        assertThat(mvc.delete().uri(link).with(csrf())).hasStatus(403);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /about, 200",
        "GET, /de/info, 200",
        "GET, /de/about, 404",
        "GET, /archive/1999, 200",
        "GET, /archive/, 308",
        "GET, /?page=two, 400",
        "GET, /?page=0, 404",
        "GET, /?page=2147483647, 404",
        "GET, /posts/99, 404",
        "GET, /posts/99999999999999999999, 404",
        "GET, /archive/2026/13, 404",
        "GET, /office/posts/99/edit, 404",
        "DELETE, /office/posts/99, 404",
        "DELETE, /office/comments/99, 404",
        "POST, /posts/99/comments, 404",
        "GET, /logout, 405",
        "DELETE, /posts/1, 405",
        "POST, /posts/1/comments, 422",
        "POST, /posts/1/subscriptions, 422",
        "POST, /office/posts, 422",
        "PUT, /office/posts/1, 422"
    })
    void anOddRequestGetsItsStatus(HttpMethod method, String url, int status) {
        assertThat(mvc.method(method).uri(url).with(csrf()).with(user("admin").roles("ADMIN")))
                .hasStatus(status);
    }

    @Test
    void aTextThatIsTooLongForItsColumnIsRefused() {
        assertThat(mvc.post()
                        .uri("/posts/1/comments")
                        .formField("author", "")
                        .formField("body", "x".repeat(2001))
                        .with(csrf()))
                .hasStatus(422)
                .bodyText()
                .contains("Keep the comment to 2000 characters.");
    }
}
