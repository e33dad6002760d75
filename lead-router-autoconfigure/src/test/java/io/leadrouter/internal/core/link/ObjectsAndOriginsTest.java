package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code from}, {@code origin} and {@code fragment}, without a request. */
class ObjectsAndOriginsTest {

    private final LinkGenerator links = Router.of(routes -> {
                routes.get("/posts/{id}[/{slug}]").name("post");
                routes.get("/").host("{tenant}.example.com").scheme("https").name("shop");
            })
            .links();

    record Post(long id, String slug, String title) {}

    public static class Entry {
        public String slug = "field";

        public int getId() {
            return 3;
        }

        public String getTitle() {
            throw new AssertionError("No variable has this name");
        }
    }

    @Test
    void anObjectFillsTheVariablesAndNothingElse() {
        assertThat(links.to("post").from(new Post(5, "a b", "Title")).path()).isEqualTo("/posts/5/a%20b");
        assertThat(links.to("post").from(new Post(5, null, "Title")).path()).isEqualTo("/posts/5");
        assertThat(links.to("post").from(new Entry()).path()).isEqualTo("/posts/3/field");
        assertThat(links.to("post").from(Map.of("id", 4, "title", "x")).path()).isEqualTo("/posts/4");
        assertThatThrownBy(() -> links.to("post").from("5").path()).hasMessageContaining("'id' is missing");
    }

    record Titled(long id, String title) {
        public String slug() {
            return title.replace(' ', '-');
        }
    }

    record Command(long id, AtomicBoolean called) {
        public void slug() {
            called.set(true);
        }
    }

    @Test
    void aRecordMayComputeAValue() {
        assertThat(links.to("post").from(new Titled(5, "a b")).path()).isEqualTo("/posts/5/a-b");

        Command command = new Command(5, new AtomicBoolean());
        assertThat(links.to("post").from(command).path()).isEqualTo("/posts/5");
        assertThat(command.called()).isFalse();
    }

    @Test
    void givenValuesWinAndThenTheLastObject() {
        Post post = new Post(5, "a", "Title");
        assertThat(links.to("post").with("id", 6).from(post).with("slug", null).path())
                .isEqualTo("/posts/6");
        assertThat(links.to("post").from(post).from(Map.of("slug", "b")).path()).isEqualTo("/posts/5/b");
    }

    @Test
    void anOriginPutsOneLinkOnAnotherHost() {
        Link post = links.to("post").with("id", 5);
        assertThat(post.origin("https://other.example").path()).isEqualTo("https://other.example/posts/5");
        assertThat(post.origin("HTTP://Other.example:8081/").url()).isEqualTo("http://other.example:8081/posts/5");
        assertThat(post.origin("https://other.example").redirectName())
                .isEqualTo("redirect:https://other.example/posts/5");
        assertThat(post.path()).isEqualTo("/posts/5");
    }

    @Test
    void aRouteWithAHostMustAcceptTheOrigin() {
        assertThat(links.to("shop").origin("https://acme.example.com:8443").url())
                .isEqualTo("https://acme.example.com:8443/");
        assertThatThrownBy(() -> links.to("shop")
                        .with("tenant", "a")
                        .origin("https://other.example")
                        .url())
                .hasMessageContaining("its host is a.example.com");
        assertThatThrownBy(
                        () -> links.to("shop").origin("http://acme.example.com").url())
                .hasMessageContaining("its scheme is https");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "other.example",
                "ftp://a",
                "https://a/path",
                "https://user@a",
                "https://a?b",
                "https://a:99999",
                "https://a\r\nb"
            })
    void anythingButAnOriginIsRefused(String text) {
        assertThatThrownBy(() -> links.to("post").origin(text))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("An origin is");
    }

    @ParameterizedTest
    @CsvSource({"page=2, page=2", "/inbox/5?a=1&b, /inbox/5?a=1&b", "a b#c%{d}, a%20b%23c%25%7Bd%7D"})
    void aFragmentKeepsWhatTheRfcAllows(String fragment, String written) {
        assertThat(links.to("post").with("id", 1).fragment(fragment).path()).isEqualTo("/posts/1#" + written);
    }
}
