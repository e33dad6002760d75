package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import io.leadrouter.RouteResolver;
import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.router.Routers;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Which route and which text a link takes, without a request. */
class LinkChoiceTest {

    enum Size {
        LARGE {
            @Override
            public String toString() {
                return "Large size";
            }
        }
    }

    static class Declining implements RouteResolver {

        @Override
        public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
            return Optional.of(params);
        }

        @Override
        public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
            return Optional.empty();
        }
    }

    @Test
    void usingAGivenParameterCountsMoreThanHavingNoFixedOnes() {
        LinkGenerator links = Router.of(routes -> {
                    routes.get("/videos").to("Videos::list");
                    routes.get("/tag/{tag}").to("Videos::list").defaults(Map.of("sort", "date"));
                })
                .links();
        assertThat(links.path("Videos::list", Map.of("tag", "a"))).isEqualTo("/tag/a");
    }

    @Test
    void aRouteWhoseRegexOrResolverRefusesIsPassedOver() {
        LinkGenerator links = Router.of(routes -> {
                    routes.get("/resolved/{id}").to("Posts::view").resolver(new Declining());
                    routes.get("/number/{id:\\d+}").to("Posts::view");
                    routes.get("/word/{id}").to("Posts::view");
                })
                .links();
        assertThat(links.path("Posts::view", Map.of("id", 5))).isEqualTo("/number/5");
        assertThat(links.path("Posts::view", Map.of("id", "five"))).isEqualTo("/word/five");
    }

    @Test
    void anEnumIsWrittenByItsNameWhateverItsText() {
        LinkGenerator links =
                Router.of(routes -> routes.get("/{size}").name("r")).links();
        assertThat(links.path("r", Map.of("size", Size.LARGE, "also", Size.LARGE)))
                .isEqualTo("/LARGE?also=LARGE");
    }

    @Test
    void aLinkKeepsItsValuesWhenItsCopyOrTheirMapChanges() {
        Map<String, Object> params = new HashMap<>(Map.of("id", 5));
        Link post = Router.of(routes -> routes.get("/posts/{id}").name("post"))
                .links()
                .to("post")
                .with(params);
        params.put("id", 6);
        assertThat(post.with("id", 7).path()).isEqualTo("/posts/7");
        assertThat(post.with(Map.of("id", 8)).path()).isEqualTo("/posts/8");
        assertThat(post.path()).isEqualTo("/posts/5");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void eachPairOfRoutesHasOneWarningOfCapture(CapturedOutput output) {
        LinkGenerator links = Routers.withCapturedLinks(Severity.WARN, routes -> {
                    routes.get("/{page:about|terms}").name("page");
                    routes.get("/help").name("help");
                    routes.get("/{user}").name("profile");
                })
                .links();
        for (String user : new String[] {"about", "terms", "help", "help"}) {
            assertThat(links.path("profile", Map.of("user", user))).isEqualTo("/" + user);
        }
        assertThat(output.getAll())
                .containsOnlyOnce("is captured by the earlier route page")
                .containsOnlyOnce("is captured by the earlier route help");
    }
}
