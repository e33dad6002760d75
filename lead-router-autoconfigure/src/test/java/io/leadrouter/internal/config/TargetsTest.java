package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;

/** How a target finds its method, and what stops startup when it cannot. */
class TargetsTest {

    private static final String YAML = """
            routes:
              - GET /colons Pages::showAll
              - GET /hash Pages#showAll as hash
              - GET /class PagesController::showAll as byClass
              - GET /bare Bare::index
              - GET /full io.leadrouter.internal.config.inner.PostsController::index as full
              - namespace: io.leadrouter.internal.config
                routes:
                  - GET /outer Posts::index as outer
                  - { path: /inner, namespace: .inner, to: Posts::index, name: inner }
              - path: /values[/{page}][/tags[/{tags}]+]
                host: '{tenant}.example.com'
                defaults: { page: 1, kind: fixed }
                to: Pages::values
              - GET /default-view Pages::defaultView
            """;

    static class InJava implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.get("/colons").to("Pages::showAll");
            routes.get("/hash").to("Pages#showAll").name("hash");
            routes.get("/class").to("PagesController::showAll").name("byClass");
            routes.get("/bare").to("Bare::index");
            routes.get("/full")
                    .to("io.leadrouter.internal.config.inner.PostsController::index")
                    .name("full");
            routes.group().namespace("io.leadrouter.internal.config").routes(site -> {
                site.get("/outer").to("Posts::index").name("outer");
                site.bind("/inner").namespace(".inner").to("Posts::index").name("inner");
            });
            routes.bind("/values[/{page}][/tags[/{tags}]+]")
                    .host("{tenant}.example.com")
                    .defaults(Map.of("page", 1, "kind", "fixed"))
                    .to("Pages::values");
            routes.get("/default-view").to("Pages::defaultView");
        }
    }

    @Controller
    static class PagesController {
        @ResponseBody
        public String showAll() {
            return "all";
        }

        @ResponseBody
        public String values(
                @PathVariable String tenant,
                @PathVariable int page,
                @PathVariable String kind,
                @PathVariable List<Integer> tags) {
            return tenant + " " + page + " " + kind + " " + tags;
        }

        public void defaultView(Model model) {
            model.addAttribute("word", "shown");
        }

        public void twice() {}

        public void twice(Model model) {}

        void hidden() {}
    }

    @RestController
    static class Bare {
        public String index() {
            return "bare";
        }
    }

    @RestController
    static class PostsController {
        public String index() {
            return "outer index";
        }
    }

    private static final Class<?>[] CONTROLLERS = {
        PagesController.class,
        Bare.class,
        PostsController.class,
        io.leadrouter.internal.config.inner.PostsController.class
    };

    @Test
    void eachSpellingOfATargetFindsItsMethod() {
        try (Twins app = Twins.start(
                Map.of("templates/pages/defaultView.html", "[[${word}]]"), YAML, InJava.class, CONTROLLERS)) {
            assertThat(Stream.of("/colons", "/hash", "/class").map(app::get)).containsOnly("all");
            assertThat(app.get("/bare")).isEqualTo("bare");
            assertThat(app.get("/outer")).isEqualTo("outer index");
            assertThat(Stream.of("/full", "/inner").map(app::get)).containsOnly("inner index");
            assertThat(app.get("/values", "Host: acme.example.com")).isEqualTo("acme 1 fixed []");
            assertThat(app.get("/values/2/tags/3/4", "Host: acme.example.com")).isEqualTo("acme 2 fixed [3, 4]");
            assertThat(app.get("/default-view")).isEqualTo("shown");
            assertThat(Stream.of("pages.showAll", "Pages#showAll", PagesController.class.getName() + "::showAll")
                            .map(target -> app.link(target, Map.of())))
                    .containsOnly("/colons");
        }
    }

    @Test
    void mistakesStopStartup() {
        assertThat(App.failure("""
                lead.router.routes:
                  - /a Posts::index
                  - /b Pages::twice
                  - /c Pages::hidden
                  - /d Pages::showAl
                  - /e Pages::toString
                  - { path: /f, namespace: io.leadrouter, to: Pages::showAll }
                  - { path: /g, to: Pages.showAll }
                  - { path: /h }
                  - { path: /i, to: Pages::showAll, view: all }
                  - /j Bare::index as same
                  - /k Bare::index as same
                """, CONTROLLERS))
                .contains("application.yml:2: Several controllers are called 'Posts'")
                .containsPattern("application.yml:3: The action 'twice' of \\S+ is overloaded")
                .containsPattern("application.yml:5: Unknown action 'showAl' .* Did you mean 'showAll'")
                .containsPattern("application.yml:6: Unknown action 'toString'")
                .contains("application.yml:7: The namespace io.leadrouter has no controller 'Pages'")
                .contains("application.yml:8: The target 'Pages.showAll' is not of the form")
                .contains("application.yml:9: The route /h has no target")
                .contains("application.yml:10: A route has one of 'to', 'view' and 'redirect'")
                .contains("application.yml:12: Duplicate name 'same'");
    }

    @RestController
    static class MailController {
        public String confirm(@PathVariable String id, @RequestParam String uid) {
            return id + uid;
        }
    }

    @Test
    void aMisspeltSealedNameStopsStartupUnlessTheActionTakesIt() {
        assertThat(App.failure("""
                lead.router:
                  signing.keys: [a-key-for-this-test-of-32-bytes-or-more]
                  routes:
                    - { path: '/a/{email}', view: a, sealed: [mail] }
                    - { path: '/b/{email}', view: b, sealed: [email, mail, token] }
                    - { path: '/c/{id}', to: Mail::confirm, sealed: [uid] }
                """, MailController.class))
                .startsWith("1 problem")
                .containsPattern("application.yml:4: 'sealed' names 'mail', .* Did you mean 'email'");
    }

    @Configuration(proxyBeanMethods = false)
    @EnableCaching
    static class Caching {
        @Bean
        CacheManager cacheManager() {
            return new ConcurrentMapCacheManager();
        }
    }

    interface Counting {
        String count();
    }

    @RestController
    static class Advised implements Counting {
        private int calls;

        @Override
        @Cacheable("count")
        public String count() {
            return "call " + ++calls;
        }

        public final String closed() {
            return "final";
        }
    }

    @Lazy
    static class LazyAdvised extends Advised {}

    @Scope("prototype")
    static class PrototypeAdvised extends Advised {}

    @RestController
    static class Unadvised {
        public final String closed() {
            return "final";
        }
    }

    @Test
    void anActionIsCalledThroughItsProxy() {
        try (App app = App.start(
                "lead.router.routes: [ /count Advised::count, /final Unadvised::closed ]",
                Advised.class,
                Unadvised.class,
                Caching.class)) {
            assertThat(List.of(app.get("/count").body(), app.get("/count").body()))
                    .containsOnly("call 1");
            assertThat(app.get("/final").body()).isEqualTo("final");
        }
    }

    @Test
    void aFinalActionBehindAProxyStopsStartup() {
        assertThat(App.failure("""
                lead.router.routes:
                  - /a Advised::closed
                  - /b LazyAdvised::closed
                  - /c PrototypeAdvised::closed
                """, Advised.class, LazyAdvised.class, PrototypeAdvised.class, Caching.class))
                .contains("application.yml:2: Advised::closed is final")
                .contains("application.yml:3: LazyAdvised::closed is final")
                .contains("application.yml:4: PrototypeAdvised::closed is final");
    }

    @Test
    void anActionThatAnInterfaceProxyLacksStopsStartup() {
        assertThat(App.failure("""
                spring.aop.proxy-target-class: false
                lead.router.routes:
                  - /a Advised::closed
                  - /b Advised::count
                """, Advised.class, Caching.class))
                .startsWith("1 problem")
                .contains("application.yml:3: Advised::closed is in none of the interfaces");
    }
}
