package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Route;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.BeanNameAware;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;

/** Convention routes: what they expose, under which spelling, and above all what they do not. */
class ConventionsTest {

    private static final String YAML = """
            scopes:
              admin: { prefix: /admin, action-prefix: admin }
              unused: { action-prefix: staff }
            routes:
              - GET /explicit Posts::named
              - namespace: io.leadrouter.internal.config
                routes:
                  - scope: admin
                    routes:
                      - { prefix: /api, action-prefix: api, routes: [ '/{controller}[/{action}]' ] }
                      - /{controller}[/{action}]
                  - /{controller}[/{action}[/{args}]*]
                  - GET /by-id/{controller}[/{action}[/{id}]]
                  - GET /lithium/{:controller}/{:action}/{:args}
                  - GET /items/{action} ListItems::{action}
                  - GET /all/{controller} {controller}::showAll
              - GET /{rest:.*} Echo::params
            """;

    static class InJava implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.defineScope("admin").prefix("/admin").actionPrefix("admin");
            routes.defineScope("unused").actionPrefix("staff");
            routes.get("/explicit").to("Posts::named");
            routes.group().namespace("io.leadrouter.internal.config").routes(site -> {
                site.scope("admin").routes(admin -> {
                    admin.group()
                            .prefix("/api")
                            .actionPrefix("api")
                            .routes(api -> api.bind("/{controller}[/{action}]"));
                    admin.bind("/{controller}[/{action}]");
                });
                site.bind("/{controller}[/{action}[/{args}]*]");
                site.get("/by-id/{controller}[/{action}[/{id}]]");
                site.get("/lithium/{:controller}/{:action}/{:args}");
                site.get("/items/{action}").to("ListItems::{action}");
                site.get("/all/{controller}").to("{controller}::showAll");
            });
            routes.get("/{rest:.*}").to("Echo::params");
        }
    }

    abstract static class Base {
        public String inherited() {
            return "inherited";
        }

        @GetMapping("/annotated-above")
        public abstract String annotatedAbove();
    }

    @RestController
    static class PostsController extends Base implements InitializingBean, BeanNameAware, Supplier<String> {
        public String index() {
            return "index";
        }

        public String view(@PathVariable List<String> args) {
            return "view " + args;
        }

        public String edit(@PathVariable long id) {
            return "edit " + id;
        }

        public String named() {
            return "named";
        }

        public String administer() {
            return "administer";
        }

        public String adminIndex() {
            return "adminIndex";
        }

        public String adminURL() {
            return "adminURL";
        }

        public String adminApiIndex() {
            return "adminApiIndex";
        }

        public String staffIndex() {
            return "staffIndex";
        }

        public String getTitle() {
            return "title";
        }

        public boolean isOpen() {
            return true;
        }

        public void setTitle(String title) {}

        public static String utility() {
            return "static";
        }

        String notPublic() {
            return "hidden";
        }

        @Override
        public String toString() {
            return "posts";
        }

        @Override
        public String get() {
            return "supplied";
        }

        @Override
        public void afterPropertiesSet() {}

        @Override
        public void setBeanName(String name) {}

        @Override
        public String annotatedAbove() {
            return "annotated";
        }

        @PostConstruct
        public void prepare() {}

        @PreDestroy
        public void tidy() {}

        @Autowired
        public void wire(LinkGenerator links) {}

        @EventListener
        public void closed(ContextClosedEvent event) {}

        @ModelAttribute
        public String attribute() {
            return "attribute";
        }

        @InitBinder
        public void bind(WebDataBinder binder) {}

        @ExceptionHandler
        public String failed(ArithmeticException failure) {
            return "failed";
        }

        @GetMapping("/annotated")
        public String annotated() {
            return "annotated";
        }
    }

    @RestController
    static class ListItemsController {
        public String showAll() {
            return "all items";
        }
    }

    @RestController
    record RecordsController(LinkGenerator links) {
        public String index() {
            return "records";
        }
    }

    @RestController
    static class ScopedController {
        public String index() {
            return "scoped";
        }

        public void open() {}

        public void shut() {}
    }

    @Configuration(proxyBeanMethods = false)
    static class Scoped {
        @Bean(initMethod = "open", destroyMethod = "shut")
        @RequestScope
        ScopedController scoped() {
            return new ScopedController();
        }
    }

    private static Twins app;

    @BeforeAll
    static void start() {
        app = Twins.start(
                Map.of(),
                YAML,
                InJava.class,
                PostsController.class,
                ListItemsController.class,
                RecordsController.class,
                Scoped.class,
                EchoController.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void theTableListsExactlyWhatIsExposed() {
        assertThat(app.yaml().router().routes())
                .filteredOn(route -> route.methods().isEmpty())
                .extracting(Twins::line)
                .containsExactly(
                        "/admin/api/posts[/index] Posts::adminApiIndex as admin.posts.apiIndex",
                        "/admin/posts/url Posts::adminURL as admin.posts.URL",
                        "/admin/posts[/index] Posts::adminIndex as admin.posts.index",
                        "/echo/locale[/{args}]* Echo::locale as echo.locale",
                        "/list-items/show-all[/{args}]* ListItems::showAll as listItems.showAll",
                        "/posts/administer[/{args}]* Posts::administer as posts.administer",
                        "/posts/inherited[/{args}]* Posts::inherited as posts.inherited",
                        "/posts/view[/{args}]* Posts::view as posts.view",
                        "/posts[/index[/{args}]*] Posts::index as posts.index",
                        "/records[/index[/{args}]*] Records::index as records.index",
                        "/scoped[/index[/{args}]*] Scoped::index as scoped.index");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /posts                    | index
            /posts/index              | index
            /posts/view               | view []
            /posts/view/a/b           | view [a, b]
            /by-id/posts/edit/7       | edit 7
            /lithium/posts            | index
            /lithium/posts/view/a     | view [a]
            /items/show-all           | all items
            /all/list-items           | all items
            /scoped                   | scoped
            /explicit                 | named
            /admin/posts              | adminIndex
            /admin/api/posts          | adminApiIndex
            """)
    void reachesTheAction(String path, String body) {
        assertThat(app.get(path)).isEqualTo(body);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nobody",
                "posts/nothing",
                "Posts",
                "listItems/showAll",
                "list_items/show_all",
                "list-items",
                "posts/to-string",
                "posts/hash-code",
                "posts/wait",
                "posts/get",
                "posts/after-properties-set",
                "scoped/get-target-source",
                "posts/get-title",
                "posts/is-open",
                "posts/set-title",
                "records/links",
                "posts/prepare",
                "posts/tidy",
                "scoped/open",
                "scoped/shut",
                "posts/wire",
                "posts/closed",
                "posts/attribute",
                "posts/bind",
                "posts/failed",
                "posts/annotated",
                "posts/annotated-above",
                "posts/utility",
                "posts/not-public",
                "posts/named",
                "posts/edit/7",
                "by-id/posts/edit",
                "posts/admin-index",
                "posts/staff-index",
                "admin/posts/api-index",
                "admin/posts/view",
                "admin/posts/admin-index"
            })
    void fallsThroughToTheNextRoute(String path) {
        assertThat(app.get("/" + path)).isEqualTo("{rest=" + path + "}");
    }

    @Test
    void linksLeaveOutTheDefaultActionUnlessArgumentsFollow() {
        assertThat(app.link("Posts::index", Map.of())).isEqualTo("/posts");
        assertThat(app.link("posts.index", Map.of("args", List.of("a")))).isEqualTo("/posts/index/a");
        assertThat(app.link("posts.edit", Map.of("id", 7))).isEqualTo("/by-id/posts/edit/7");
    }

    @Test
    void eachPrefixedActionHasANameOfItsOwn() {
        assertThat(app.link("admin.Posts::index", Map.of())).isEqualTo("/admin/posts");
        assertThat(app.link("admin.Posts::apiIndex", Map.of())).isEqualTo("/admin/api/posts");
        Router router = Router.of(routes -> {
            routes.defineScope("shop");
            routes.group().actionPrefix("staff").routes(staff -> staff.get("/a").to("Posts::index"));
            routes.scope("shop")
                    .actionPrefix("shop")
                    .routes(shop -> shop.get("/b").to("Posts::index"));
            routes.scope("shop")
                    .routes(shop -> shop.group()
                            .actionPrefix("staff")
                            .routes(staff -> staff.get("/c").to("Posts::index")));
        });
        assertThat(router.routes())
                .extracting(Route::name)
                .containsExactly("posts.staffIndex", "shop.posts.index", "shop.posts.staffIndex");
        assertThat(app.link("admin.Posts::adminApiIndex", Map.of())).isEqualTo("/admin/api/posts");
        assertThat(app.link("admin.Posts::adminIndex", Map.of())).isEqualTo("/admin/posts");
    }

    static class OneConvention implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.bind("/{controller}[/{action}]").namespace("io.leadrouter.internal.config");
        }
    }

    @ParameterizedTest
    @CsvSource({"underscored, /list_items/show_all", "camel, /listItems/showAll"})
    void onlyTheSpellingOfTheStyleMatchesAndSubpackagesStayOut(String style, String path) {
        try (Twins styled = Twins.start(
                Map.of("application.yml", "lead.router.style: " + style),
                "routes: [ { path: '/{controller}[/{action}]', namespace: io.leadrouter.internal.config } ]",
                OneConvention.class,
                ListItemsController.class,
                io.leadrouter.internal.config.inner.PostsController.class)) {
            assertThat(styled.table()).containsExactly(path + " ListItems::showAll as listItems.showAll");
            assertThat(styled.get(path)).isEqualTo("all items");
            assertThat(styled.get("/list-items/show-all")).isEqualTo("404");
            assertThat(styled.link("ListItems::showAll", Map.of())).isEqualTo(path);
        }
    }

    static class OneController implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.bind("/items/{action}").to("ListItems::{action}");
        }
    }

    @Test
    void theActionsOfOneControllerAreNamedToo() {
        try (Twins one = Twins.start(
                Map.of(),
                "routes: [ '/items/{action} ListItems::{action}' ]",
                OneController.class,
                ListItemsController.class)) {
            assertThat(one.link("listItems.showAll", Map.of())).isEqualTo("/items/show-all");
        }
    }

    @Test
    void mistakesStopStartup() {
        assertThat(App.failure("""
                lead.router.routes:
                  - /{controller}/{action}
                  - { path: '/a/{controller}', namespace: io.leadrouter.internal.confg }
                  - /b ListItems::{action}
                  - /c/{action} ListItems::{action} as items
                """, ListItemsController.class))
                .contains("application.yml:2: A route with {controller} needs a 'namespace'")
                .contains(
                        "application.yml:3: The namespace io.leadrouter.internal.confg has no @Controller bean. Did you mean 'io.leadrouter.internal.config'?")
                .contains("application.yml:4: The target takes {action} from the path")
                .contains("application.yml:5: A convention route takes no name");
    }

    @Test
    void withoutAContextAConventionOnlyMatches() {
        RouteMatch match = Router.of(routes -> routes.get("/{action}").to("Pages::{action}"))
                .match("GET", "/about")
                .orElseThrow();
        assertThat(match.params()).isEqualTo(Map.of("action", "about"));
        assertThat(match.route().name()).isNull();
    }
}
