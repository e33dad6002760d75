package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedirectsAndViewsTest {

    private static final String YAML = """
            scopes:
              admin: { prefix: /admin }
            routes:
              - GET /posts/{id:\\d+}[/{slug}] Echo::params as post
              - { path: '/old/{id}[/{slug}]', redirect: post }
              - { path: /first, redirect: post, defaults: { id: 1 }, status: 302 }
              - { path: '/extra/{id}/{ref}', redirect: post, status: 308 }
              - { path: '/docs/{page:.*}', redirect: 'https://docs.example.com/v2/{page}' }
              - { path: '/find/{word}', redirect: 'https://example.com/search?q={word}' }
              - { path: '/local/{page:.*}', redirect: '/{page}' }
              - { path: '/parts/[{first}]-{second}', redirect: '/{first}/{second}' }
              - { path: '/hello/{name}', view: hello, defaults: { greeting: Hi } }
              - scope: admin
                routes:
                  - GET /posts Echo::params as post
                  - { path: /, redirect: .post }
            """;

    static class InJava implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.defineScope("admin").prefix("/admin");
            routes.get("/posts/{id:\\d+}[/{slug}]").to("Echo::params").name("post");
            routes.bind("/old/{id}[/{slug}]").redirect("post");
            routes.bind("/first").redirect("post").defaults(Map.of("id", 1)).status(302);
            routes.bind("/extra/{id}/{ref}").redirect("post").status(308);
            routes.bind("/docs/{page:.*}").redirect("https://docs.example.com/v2/{page}");
            routes.bind("/find/{word}").redirect("https://example.com/search?q={word}");
            routes.bind("/local/{page:.*}").redirect("/{page}");
            routes.bind("/parts/[{first}]-{second}").redirect("/{first}/{second}");
            routes.bind("/hello/{name}").view("hello").defaults(Map.of("greeting", "Hi"));
            routes.scope("admin").routes(admin -> {
                admin.get("/posts").to("Echo::params").name("post");
                admin.bind("/").redirect(".post");
            });
        }
    }

    private static Twins app;

    @BeforeAll
    static void start() {
        app = Twins.start(
                Map.of("templates/hello.html", "[[${greeting}]] [[${name}]]"),
                YAML,
                InJava.class,
                EchoController.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /old/5                 | 301 /posts/5
            /old/5/a%20b?x=1&x=%26 | 301 /posts/5/a%20b?x=1&x=%26
            /old/five              | 404
            /first                 | 302 /posts/1
            /extra/5/mail?x=1      | 308 /posts/5?ref=mail&x=1
            /docs/a/b?x=1          | 301 https://docs.example.com/v2/a/b
            /admin                 | 301 /admin/posts
            """)
    void aRedirectCarriesItsParameters(String path, String answer) {
        assertThat(app.get(path)).isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /old/5?id=6                  | 301 /posts/5?id=6
            /old/5/%7Bid%7D              | 301 /posts/5/%7Bid%7D
            /old/5/a%0D%0AX:%20y         | 301 /posts/5/a%0D%0AX%3A%20y
            /find/a&next=b%23c           | 301 https://example.com/search?q=a%26next%3Db%23c
            /find/$1                     | 301 https://example.com/search?q=%241
            /docs/@other.example%3Fa     | 301 https://docs.example.com/v2/%40other.example%3Fa
            /docs/%252e%252e/v1          | 301 https://docs.example.com/v2/%252e%252e/v1
            /docs/%2e%2e/v1              | 404
            /local/https:other.example   | 301 /https%3Aother.example
            /local/%09/other.example     | 301 /%09/other.example
            /parts/a-b                   | 301 /a/b
            /parts/-other.example        | 404
            /parts/..-b                  | 404
            /local//other.example        | 404
            """)
    void noValueSteersARedirectElsewhere(String path, String answer) {
        assertThat(app.get(path)).isEqualTo(answer);
    }

    @Test
    void aViewGetsTheParametersAsText() {
        assertThat(app.get("/hello/%3Cb%3E")).isEqualTo("Hi &lt;b&gt;");
    }

    @Test
    void mistakesStopStartup() {
        assertThat(App.failure("""
                lead.router.routes:
                  - /posts/{id} Echo::params as post
                  - { path: /a, redirect: posts }
                  - { path: /b, redirect: post }
                  - { path: '/c/{host}', redirect: 'https://{host}/' }
                  - { path: /d, redirect: //other.example }
                  - { path: '/e/{id}', redirect: '/posts/{ib}' }
                  - { path: /f, redirect: /, status: 200 }
                  - { path: /g, view: g, status: 301 }
                  - { path: /h, redirect: h, name: h }
                  - { path: /i, redirect: j, name: i }
                  - { path: /j, redirect: i, name: j }
                """, EchoController.class))
                .contains("application.yml:3: The redirect goes to the unknown route 'posts'. Did you mean 'post'?")
                .contains(
                        "application.yml:4: The redirect cannot fill [id]",
                        "It passes values on by name, and has none.")
                .contains("application.yml:5: A redirect goes to a route, a path, or an http or https URL")
                .contains("application.yml:6: A redirect goes to a route, a path, or an http or https URL")
                .contains("application.yml:7: The redirect uses {ib}")
                .contains("application.yml:8: The status of a redirect is one of")
                .contains("application.yml:9: 'status' belongs to 'redirect'")
                .contains("application.yml:10: The route redirects to itself")
                .contains("application.yml:11: The redirect to 'j' leads into a circle");
    }
}
