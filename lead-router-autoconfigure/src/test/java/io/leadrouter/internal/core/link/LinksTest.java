package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Links, without a request. */
class LinksTest {

    private static String link(String template, Map<String, ?> params) {
        return link(template, Map.of(), params);
    }

    private static String link(String template, Map<String, ?> defaults, Map<String, ?> params) {
        return Router.of(routes -> routes.bind(template).defaults(defaults).name("r"))
                .links()
                .path("r", params);
    }

    @Test
    void valuesAreEncodedOnce() {
        assertThat(link("/foo/{id}", Map.of("id", "100%å"))).isEqualTo("/foo/100%25%C3%A5");
        assertThat(link("/foo/{id}", Map.of("id", "a/b:@+~"))).isEqualTo("/foo/a%2Fb%3A%40%2B~");
        assertThat(link("/foo/{path:.*}", Map.of("path", "a b/c"))).isEqualTo("/foo/a%20b/c");
        assertThat(link("/x[/{args}]*", Map.of("args", List.of("xx/yy", "a,b"))))
                .isEqualTo("/x/xx%2Fyy/a%2Cb");
        assertThat(link("/首页/@{id};", Map.of("id", 1))).isEqualTo("/%E9%A6%96%E9%A1%B5/@1%3B");
    }

    @Test
    void zeroAndFalseAreValues() {
        assertThat(link("/user/{id}/post/{post}[/{draft}]", Map.of("id", 1, "post", 0, "draft", false)))
                .isEqualTo("/user/1/post/0/false");
    }

    @Test
    void typesHaveOneTextInEveryDefaultLocale() {
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.GERMANY);
            assertThat(link("/calc", Map.of("reach", 619.5))).isEqualTo("/calc?reach=619.5");
            assertThat(link(
                            "/{a}/{b}/{c}/{d}",
                            Map.of(
                                    "a",
                                    DayOfWeek.MONDAY,
                                    "b",
                                    LocalDate.of(2024, 1, 5),
                                    "c",
                                    1e10,
                                    "d",
                                    Optional.of(Locale.UK))))
                    .isEqualTo("/MONDAY/2024-01-05/10000000000/en_GB");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aTimestampIsIsoAndAnArrayIsCopied() {
        int[] numbers = {1};
        Link link = Router.of(routes -> routes.get("/").name("r"))
                .links()
                .to("r")
                .with("at", Timestamp.from(Instant.EPOCH))
                .with("n", numbers);
        numbers[0] = 2;
        assertThat(link.path()).isEqualTo("/?at=1970-01-01T00%3A00%3A00Z&n=1");
    }

    @Test
    void anEarlierRouteCapturesUnlessItIsAnotherFormOfTheSamePage() {
        LinkGenerator links = Router.of(routes -> {
                    routes.get("/about").produces("text/html");
                    routes.get("/feed").produces("application/xml");
                    routes.get("/upload").consumes("image/png");
                    routes.get("/{user}").produces("application/json");
                    routes.get("/{user}").produces("text/html").name("profile");
                })
                .links();
        assertThat(links.to("profile").with("user", "about").isReachable()).isFalse();
        assertThat(links.to("profile").with("user", "feed").isReachable()).isFalse();
        assertThat(links.to("profile").with("user", "upload").isReachable()).isTrue();
        assertThat(links.to("profile").with("user", "ada").isReachable()).isTrue();
    }

    @Test
    void unusedParametersGoToTheQuery() {
        assertThat(link("/search", Map.of("p", "a+b="))).isEqualTo("/search?p=a%2Bb%3D");
        assertThat(link("/search", Map.of("stat", List.of("New", "Closed")))).isEqualTo("/search?stat=New&stat=Closed");
        assertThat(link("/search", Map.of("n", new int[] {1, 2}))).isEqualTo("/search?n=1&n=2");
        assertThat(link("/search", Collections.singletonMap("q", null))).isEqualTo("/search");
    }

    @Test
    void anOptionalGroupIsWrittenOnlyForAValueOrToHoldAPlace() {
        Map<String, ?> defaults = Map.of("lang", "en", "type", 0, "page", 1);
        String template = "[/{lang:en|de}]/test[/opt][/{type}][/{page:\\d+}]";
        assertThat(link(template, defaults, Map.of("page", 1, "lang", "en"))).isEqualTo("/test");
        assertThat(link(template, defaults, Map.of("page", 2))).isEqualTo("/test/0/2");
        assertThat(link("[/{locale}][/{platform}]", Map.of())).isEqualTo("/");
        assertThat(link("/{id}[.{format}]", Map.of("format", "html"), Map.of("id", "v1.2")))
                .isEqualTo("/v1.2.html");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            /{section}/list      ; ``    ; 'section' is missing
            /{section}/list      ; .     ; 'section' is ".", which makes an empty
            /{section}/list      ; ..    ; 'section' is "..", which makes an empty
            /{section:.*}        ; /evil ; 'section' is "/evil", which makes an empty
            /{section:.*}        ; a/../b; 'section' is "a/../b", which makes an empty
            /{section:\\d+}      ; x     ; 'section' is "x", which does not match \\d+
            /{section}[.{format}]; v1.2  ; 'section' is "v1.2", but /v1.2 would be read with section "v1"
            [/{a}][/{section}]   ; x     ; would be read with a "x"
            /a[/{b}/{section}]   ; x     ; 'b' is missing
            """)
    void aLinkThatWouldNotRouteBackIsRefused(String template, String value, String message) {
        assertThatExceptionOfType(LinkException.class)
                .isThrownBy(() -> link(template, Map.of("section", value)))
                .withMessageContaining("No link to 'r'")
                .withMessageContaining(message);
    }

    @Test
    void valuesWithoutATextOrTooLongAreRefused() {
        assertThatThrownBy(() -> link("/{id}", Map.of("id", new Object())))
                .hasMessageContaining("'id' is a java.lang.Object");
        assertThatThrownBy(() -> link("/{id}", Map.of("id", List.of(1, 2))))
                .hasMessageContaining("'id' takes one value");
        assertThatThrownBy(() -> link("/{id}", Map.of("id", "\ud800"))).isInstanceOf(LinkException.class);
        assertThatThrownBy(() -> link("/{id}", Map.of("id", "a".repeat(8192))))
                .hasMessageContaining("longer than 8192");
    }

    @Test
    void theRouteThatUsesMostOfTheValuesIsChosen() {
        LinkGenerator links = Router.of(routes -> {
                    routes.get("/videos/recent").to("Videos::list").defaults(Map.of("sort", "date"));
                    routes.get("/videos").to("Videos::list");
                    routes.get("/clips").to("Videos::list");
                    routes.get("/tag/{tag}").to("Videos::list");
                })
                .links();
        assertThat(links.path("Videos::list")).isEqualTo("/videos");
        assertThat(links.path("videos.list", Map.of("sort", "date"))).isEqualTo("/videos/recent");
        assertThat(links.path("Videos#list", Map.of("sort", "name"))).isEqualTo("/videos?sort=name");
        assertThat(links.path("VideosController::list", Map.of("tag", "a"))).isEqualTo("/tag/a");
        assertThatThrownBy(() -> links.path("video.list")).hasMessageContaining("Did you mean 'videos.list'?");
    }

    @Test
    void aLinkIsImmutable() {
        Link post = Router.of(routes -> routes.get("/posts/{id}").name("post"))
                .links()
                .to("post")
                .with("id", 5);
        assertThat(post.query("id", 2).query("a b", "c").fragment("x y").path())
                .isEqualTo("/posts/5?id=2&a%20b=c#x%20y");
        assertThat(post.path()).isEqualTo("/posts/5");
        assertThatThrownBy(post::url).isInstanceOf(LinkException.class).hasMessageContaining("lead.router.base-url");
        assertThatThrownBy(() -> post.expiresIn(Duration.ofDays(1)).path()).hasMessageContaining("signed: true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"evil.com/", "a.b", "a@b", "-a", "", "A", "é", "a\r\nb"})
    void aHostValueMustBeALabel(String tenant) {
        LinkGenerator links = Router.of(
                        routes -> routes.get("/").host("{tenant}.example.com").name("shop"))
                .links();
        assertThat(links.path("shop", Map.of("tenant", "acme"))).isEqualTo("https://acme.example.com/");
        assertThatThrownBy(() -> links.path("shop", Map.of("tenant", tenant)))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("'tenant'");
    }

    @Test
    void aCapturedLinkIsRefused() {
        Link profile = Router.of(routes -> {
                    routes.post("/jane");
                    routes.get("/about").name("about");
                    routes.get("/{user}").name("profile");
                })
                .links()
                .to("profile");
        assertThat(profile.with("user", "jane").isReachable()).isTrue();
        assertThat(profile.with("user", "about").isReachable()).isFalse();
        assertThatThrownBy(profile.with("user", "about")::path)
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("is captured by the earlier route about");
    }

    @Test
    void anOptionalNumberIsItsValueOrNone() {
        LinkGenerator links =
                Router.of(routes -> routes.get("/n[/{a}]").name("n")).links();

        assertThat(links.path("n", Map.of("a", OptionalDouble.of(2.5), "q", OptionalInt.of(1))))
                .isEqualTo("/n/2.5?q=1");
        assertThat(links.path(
                        "n",
                        Map.of("a", OptionalLong.empty(), "q", List.of(OptionalLong.of(7), OptionalDouble.empty()))))
                .isEqualTo("/n?q=7");
    }
}
