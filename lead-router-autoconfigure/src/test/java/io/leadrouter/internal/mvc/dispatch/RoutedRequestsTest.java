package io.leadrouter.internal.mvc.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkGenerator;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteMatch;
import io.leadrouter.support.App;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.view.RedirectView;

/** From a request on a real server to an action, and what the requests get that reach none. */
class RoutedRequestsTest {

    static App app;

    @BeforeAll
    static void start() {
        app = App.start(
                Map.of("application.yml", """
                server:
                  servlet.context-path: /ctx
                  max-http-request-header-size: 64KB
                  request.header.forwarded: { strategy: framework, use-prefix: true }
                  tomcat.relaxed-path-chars: ['\\']
                lead.router:
                  routes:
                    - GET / Posts::home as home
                    - GET /posts/{id:\\d+}[/{slug}] Posts::view
                    - DELETE /posts/{id:\\d+} Posts#delete
                    - GET /list[/{args}]* Posts::list
                    - GET /files/{path:.*} Posts::file
                    - GET /page/{id} Posts::showPage
                    - GET /matrix/{car} Posts::matrix
                    - GET /folder/ Posts::home as folder
                    - GET /both Posts::home as both
                    - HEAD /both Posts::head
                    - /any Posts::home as any
                    - OPTIONS /custom Posts::home as custom
                    - POST /user.json Posts::home as user
                    - GET /{entity}.json Posts::match
                    - GET /go/{id} Posts::go
                    - { path: /tenant, host: '{tenant}.example.com', to: 'Posts::match', defaults: { plan: basic }, name: tenant }
                    - { path: /secure, scheme: https, to: 'Posts::home', name: secure }
                    - { path: /data, methods: post, consumes: application/json, produces: text/plain, to: 'Posts::home', name: data }
                    - GET /slow/{text:(a|b)*(?=c)c} Posts::match as slow
                """, "templates/posts/showPage.html", "<p th:text='${id}'></p>"),
                PostsController.class,
                Extras.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /ctx/                     | home
            /ctx/posts/5              | 5 null
            /ctx/posts/5/a%20b+c      | 5 a b+c
            /ctx/posts/5;jsessionid=1 | 5 null
            /ctx/list                 | 0 []
            /ctx/list/a%2Cb           | 1 [a,b]
            /ctx/list/a/b             | 2 [a, b]
            /ctx/files/a/b.txt        | <a/b.txt>
            /ctx/files/               | <>
            /ctx/page/7               | <p>7</p>
            /ctx/matrix/vw;color=red  | vw red
            /ctx/user.json            | {entity=user}
            /ctx/photos/5.jpg         | photo 5
            """)
    void reachesTheAction(String path, String body) {
        assertThat(app.get(path).body()).isEqualTo(body);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/ctx/nothing",
                "/ctx/Posts/5",
                "/ctx/posts/x",
                "/ctx/posts//5",
                "/ctx/list/./a",
                "/ctx/list/a/%2e%2e",
                "/ctx/tenant"
            })
    void isNotFound(String path) {
        assertThat(app.get(path).status()).isEqualTo(404);
    }

    @Test
    void badRequestsAreRefusedWithoutAServerError() {
        assertThat(app.get("/ctx/list/%zz").status()).isEqualTo(400);
        assertThat(app.get("/ctx/list/%FF").status()).isEqualTo(400);
        assertThat(app.get("/ctx/posts/99999999999999999999").status()).isEqualTo(400);
        assertThat(app.get("/ctx/list/" + "a".repeat(8200)).status()).isEqualTo(414);
        assertThat(app.get("/ctx/slow/" + "a".repeat(8000)).status()).isIn(400, 404);
    }

    @Test
    void interceptorsRunOnceAndMethodValidationApplies() {
        assertThat(app.get("/ctx/posts/5").header("X-Seen")).isEqualTo("1 view");
        assertThat(app.get("/ctx/posts/0").status()).isEqualTo(400);
    }

    @Test
    void anotherMethodIsA405WithAllow() {
        App.Reply reply = app.send("PUT", "/ctx/posts/5", "");
        assertThat(reply.status()).isEqualTo(405);
        assertThat(reply.header("Allow")).isEqualTo("GET, HEAD, DELETE, OPTIONS");
    }

    @Test
    void aMethodInLowerCaseIsAnotherMethod() {
        assertThat(app.send("delete", "/ctx/posts/5", "").status()).isEqualTo(405);
    }

    @Test
    void optionsRunsNoActionUnlessARouteNamesIt() {
        App.Reply reply = app.send("OPTIONS", "/ctx/any", "");
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.header("Allow")).contains("GET", "POST", "DELETE");
        assertThat(reply.body()).isEmpty();
        assertThat(app.send("OPTIONS", "/ctx/custom", "").body()).isEqualTo("home");
    }

    @Test
    void headFallsBackToGetUnlessARouteNamesIt() {
        assertThat(app.send("HEAD", "/ctx/posts/5", "").header("X-Seen")).isEqualTo("1 view");
        assertThat(app.send("HEAD", "/ctx/both", "").header("X-Seen")).isEqualTo("1 head");
    }

    @Test
    void aTrailingSlashIsRedirectedToTheDeclaredForm() {
        App.Reply reply = app.get("/ctx/posts/5/?a=b+c&d");
        assertThat(reply.status()).isEqualTo(308);
        assertThat(reply.header("Location")).isEqualTo("/ctx/posts/5?a=b+c&d");
        assertThat(app.get("/ctx/folder").header("Location")).isEqualTo("/ctx/folder/");
    }

    @Test
    void aGetIsRedirectedToHttpsWhereTheRouteDemandsIt() {
        assertThat(app.get("/ctx/secure?a=1").header("Location")).isEqualTo("https://localhost/ctx/secure?a=1");
        assertThat(app.send("POST", "/ctx/secure", "").status()).isEqualTo(404);
        assertThat(app.get("/ctx/secure", "X-Forwarded-Proto: https").body()).isEqualTo("home");
    }

    @Test
    void theRouterTakesALinkAsItIs() {
        String link = app.links().path("posts.view", Map.of("id", 5));
        assertThat(List.of(link, "http://localhost" + link, "/posts/5"))
                .allSatisfy(url -> assertThat(
                                app.router().match("GET", url).orElseThrow().params())
                        .isEqualTo(Map.of("id", "5")));
        assertThat(app.router()
                        .explain("GET", "/ctx")
                        .match()
                        .orElseThrow()
                        .route()
                        .name())
                .isEqualTo("home");
        assertThat(app.router().match("GET", "/ctxposts/5")).isEmpty();
    }

    @Test
    void hostsIgnoreCaseAndPort() {
        assertThat(app.get("/ctx/tenant", "Host: ACME.example.com:9000").body()).isEqualTo("{tenant=acme, plan=basic}");
    }

    @Test
    void mediaTypesGive415And406() {
        assertThat(app.send("POST", "/ctx/data", "{}", "Content-Type: application/json")
                        .header("Content-Type"))
                .startsWith("text/plain");
        assertThat(app.send("POST", "/ctx/data", "x", "Content-Type: text/plain")
                        .status())
                .isEqualTo(415);
        assertThat(app.send("POST", "/ctx/data", "x", "Content-Type: nonsense").status())
                .isEqualTo(415);
        assertThat(app.send("POST", "/ctx/data", "{}", "Content-Type: application/json", "Accept: image/png")
                        .status())
                .isEqualTo(406);
    }

    @Test
    void aFormsHiddenMethodIsHonoured() {
        assertThat(app.send("POST", "/ctx/posts/5", "_method=delete", "Content-Type: application/x-www-form-urlencoded")
                        .body())
                .isEqualTo("deleted 5");
    }

    @Test
    void aRedirectHasTheContextPathOrTheForwardedPrefixOnce() {
        assertThat(app.get("/ctx/go/5").header("Location")).matches("(http://localhost:\\d+)?/ctx/posts/5");
        assertThat(app.get("/ctx/go/5", "X-Forwarded-Prefix: /gw").header("Location"))
                .matches("(http://localhost:\\d+)?/gw/posts/5");
    }

    @Controller
    static class PostsController {

        private final LinkGenerator links;

        PostsController(LinkGenerator links) {
            this.links = links;
        }

        @ResponseBody
        public String home() {
            return "home";
        }

        @ResponseBody
        public void head() {}

        @ResponseBody
        public String view(@PathVariable @Min(1) long id, @PathVariable(required = false) String slug) {
            return id + " " + slug;
        }

        @ResponseBody
        public String delete(@PathVariable long id) {
            return "deleted " + id;
        }

        @ResponseBody
        public String list(@PathVariable List<String> args) {
            return args.size() + " " + args;
        }

        @ResponseBody
        public String file(@PathVariable String path) {
            return "<" + path + ">";
        }

        @ResponseBody
        public String matrix(@PathVariable String car, @MatrixVariable(pathVar = "car") String color) {
            return car + " " + color;
        }

        @ResponseBody
        public String match(RouteMatch match) {
            return match.params().toString();
        }

        public void showPage(@PathVariable int id, Model model) {
            model.addAttribute("id", id);
        }

        public RedirectView go(@PathVariable int id) {
            return links.to("posts.view").with("id", id).redirect();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Extras implements WebMvcConfigurer {

        @Bean
        RouteConfigurer photos() {
            return routes -> routes.get("/photos/{id}.jpg")
                    .to(request -> ServerResponse.ok().body("photo " + request.pathVariable("id")));
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                        @Override
                        public boolean preHandle(
                                HttpServletRequest request, HttpServletResponse response, Object handler) {
                            if (handler instanceof HandlerMethod method) {
                                response.setHeader(
                                        "X-Seen",
                                        (response.containsHeader("X-Seen") ? "2 " : "1 ")
                                                + method.getMethod().getName());
                            }
                            return true;
                        }
                    })
                    .addPathPatterns("/posts/**", "/both");
        }
    }
}
