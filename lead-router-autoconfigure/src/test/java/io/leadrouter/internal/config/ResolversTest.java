package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.leadrouter.LinkException;
import io.leadrouter.ParamCodec;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteResolver;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Scope;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Resolvers with their caches, and codecs. */
class ResolversTest {

    private static final String YAML = """
            routes:
              - { path: '/cached/{name}', to: Echo::params, name: cached, resolver: users, cache: people }
              - { path: '/cached/{name}', to: Echo::params, name: other, resolver: everybody, cache: people }
              - { path: '/users/{name}', to: Users::show, resolver: users }
              - /users/{unknown} Echo::params as fallback
              - { path: /scoped, to: Echo::params, name: scoped, resolver: perRequest }
              - /orders/{code} Echo::params as order
              - /baskets[/{code}]+ Echo::params as basket
              - /orders/{other} Echo::params as otherOrder
            """;

    static class InJava implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.bind("/cached/{name}")
                    .to("Echo::params")
                    .name("cached")
                    .resolver("users")
                    .cache("people");
            routes.bind("/cached/{name}")
                    .to("Echo::params")
                    .name("other")
                    .resolver("everybody")
                    .cache("people");
            routes.bind("/users/{name}").to("Users::show").resolver("users");
            routes.bind("/users/{unknown}").to("Echo::params").name("fallback");
            routes.bind("/scoped").to("Echo::params").name("scoped").resolver("perRequest");
            routes.bind("/orders/{code}").to("Echo::params").name("order");
            routes.bind("/baskets[/{code}]+").to("Echo::params").name("basket");
            routes.bind("/orders/{other}").to("Echo::params").name("otherOrder");
        }
    }

    record User(String name) {}

    /** Knows the names that start with a j. */
    static class Users implements RouteResolver {
        final List<Object> asked = new CopyOnWriteArrayList<>();

        @Override
        public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
            String name = (String) params.get("name");
            asked.add(name);
            if (name.equals("broken")) {
                throw new IllegalArgumentException("The database is away");
            }
            return name.startsWith("j") ? Optional.of(Map.of("user", new User(name))) : Optional.empty();
        }

        @Override
        public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
            asked.add(params.get("user"));
            return params.get("user") instanceof User user
                    ? Optional.of(Map.of("name", user.name()))
                    : Optional.empty();
        }
    }

    @RestController
    static class UsersController {
        public String show(@PathVariable User user) {
            return "user " + user.name();
        }
    }

    static class Base36 implements ParamCodec {
        @Override
        public String name() {
            return "code";
        }

        @Override
        public String encode(Object value) {
            return Long.toString(Long.parseLong(value.toString()), 36);
        }

        @Override
        public Optional<Object> decode(String text) {
            return text.matches("0|[1-9a-z][0-9a-z]{0,11}") ? Optional.of(Long.parseLong(text, 36)) : Optional.empty();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Beans {
        @Bean
        Users users() {
            return new Users();
        }

        @Bean
        RouteResolver everybody() {
            return params -> Optional.of(Map.of("known", false));
        }

        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager("people");
        }

        @Bean
        @Scope("request")
        RouteResolver perRequest(HttpServletRequest request) {
            String word = request.getParameter("word");
            return params -> Optional.of(Map.of("word", word));
        }
    }

    private static Twins app;

    @BeforeAll
    static void start() {
        app = Twins.start(
                Map.of("application.yml", "logging.level.org.apache.catalina: 'off'"),
                YAML,
                InJava.class,
                Beans.class,
                Base36.class,
                UsersController.class,
                EchoController.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static int timesAsked(Object value) {
        int times = Collections.frequency(app.yaml().bean(Users.class).asked, value);
        assertThat(Collections.frequency(app.java().bean(Users.class).asked, value))
                .isEqualTo(times);
        return times;
    }

    @Test
    void aResolverGivesAnEntityAndTakesOneBack() {
        assertThat(app.get("/users/jane")).isEqualTo("user jane");
        assertThat(timesAsked("jane")).isEqualTo(1);
        assertThat(app.link("users.show", Map.of("user", new User("jane")))).isEqualTo("/users/jane");
    }

    @Test
    void aResolverThatDeclinesPassesTheRequestOnAndFailsTheLink() {
        assertThat(app.get("/users/bob")).isEqualTo("{unknown=bob}");
        assertThatExceptionOfType(LinkException.class)
                .isThrownBy(() -> app.link("users.show", Map.of("user", 5)))
                .withMessageContaining("its resolver declined");
    }

    @Test
    void aResolverThatThrowsIsAnErrorOfThatRequestAndIsNotCached() {
        assertThat(Stream.of("/users/broken", "/cached/broken", "/cached/broken")
                        .map(app::get))
                .containsOnly("500");
        assertThat(timesAsked("broken")).isEqualTo(3);
        assertThat(app.get("/users/jim")).isEqualTo("user jim");
    }

    @Test
    void aCacheKeepsAnswersInBothDirectionsUntilItIsCleared() {
        for (int i = 0; i < 2; i++) {
            assertThat(app.get("/cached/joe")).isEqualTo("{name=joe, user=User[name=joe]}");
            assertThat(app.link("cached", Map.of("user", new User("joe")))).isEqualTo("/cached/joe");
        }
        assertThat(List.of(timesAsked("joe"), timesAsked(new User("joe")))).containsOnly(1);

        List.of(app.yaml(), app.java())
                .forEach(
                        twin -> twin.bean(CacheManager.class).getCache("people").clear());
        app.get("/cached/joe");
        assertThat(timesAsked("joe")).isEqualTo(2);
    }

    @Test
    void aCacheKeepsRefusalsApartFromAnotherResolversAnswers() {
        assertThat(Stream.of("/cached/ann", "/cached/ann").map(app::get)).containsOnly("{known=false, name=ann}");
        assertThat(timesAsked("ann")).isEqualTo(1);
    }

    static class Loop implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            for (String site : List.of("a", "b")) {
                routes.get("/{page}")
                        .host(site + ".example.com")
                        .to("Echo::params")
                        .cache("people")
                        .resolver(params -> Optional.of(Map.of("site", site)));
            }
        }
    }

    @Test
    void resolversFromOneLineDoNotShareAnswers() {
        try (App loop = App.start("", Loop.class, Beans.class, EchoController.class)) {
            assertThat(loop.get("/x", "Host: a.example.com").body()).isEqualTo("{page=x, site=a}");
            assertThat(loop.get("/x", "Host: b.example.com").body()).isEqualTo("{page=x, site=b}");
        }
    }

    @Test
    void aResolverOfTheRequestsScopeServesOneRequest() {
        assertThat(app.get("/scoped?word=one")).isEqualTo("{word=one}");
        assertThat(app.get("/scoped?word=two")).isEqualTo("{word=two}");
    }

    @Test
    void aCodecConvertsItsNameInEveryRouteBothWays() {
        assertThat(app.link("order", Map.of("code", 1295))).isEqualTo("/orders/zz");
        assertThat(app.get("/orders/zz")).isEqualTo("{code=1295}");
        assertThat(app.link("basket", Map.of("code", List.of(10, 36)))).isEqualTo("/baskets/a/10");
        assertThat(app.get("/baskets/a/10")).isEqualTo("{code=[10, 36]}");
        assertThat(app.linkFrom("/orders/zz", ".")).isEqualTo("/orders/zz");
    }

    @Test
    void aCodecThatDeclinesPassesTheRequestOn() {
        assertThat(app.get("/orders/ZZ")).isEqualTo("{other=ZZ}");
        assertThat(app.get("/baskets/a/B")).isEqualTo("404");
    }

    @Configuration(proxyBeanMethods = false)
    static class NoCaches {
        @Bean
        Users users() {
            return new Users();
        }
    }

    static class SecondCodec extends Base36 {}

    static class SecondCacheManager extends ConcurrentMapCacheManager {}

    @Test
    void mistakesStopStartup() {
        String cached = "lead.router.routes: [ { path: /a, view: a, resolver: users, cache: peoples } ]";
        assertThat(App.failure(cached, Beans.class))
                .contains("application.yml:1: Unknown cache 'peoples'. Did you mean 'people'?");
        assertThat(App.failure(cached, Beans.class, SecondCacheManager.class))
                .contains("application.yml:1: The cache 'peoples' could belong to any of");
        assertThat(App.failure(cached, NoCaches.class))
                .contains("application.yml:1: The cache 'peoples' needs a CacheManager bean");
        assertThat(App.failure("lead.router.routes: [ { path: /a, view: a } ]", Base36.class, SecondCodec.class))
                .contains("Another ParamCodec converts 'code'");
    }

    @Test
    void codecsThatClashDoNotStopAnApplicationWithoutRoutes() {
        try (App plain = App.start("", Base36.class, SecondCodec.class)) {
            assertThat(plain.get("/orders/zz").status()).isEqualTo(404);
        }
    }
}
