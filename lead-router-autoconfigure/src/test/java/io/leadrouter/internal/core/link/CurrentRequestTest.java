package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.support.App;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Links take the request as the browser sent it, under a context path. */
@ExtendWith(OutputCaptureExtension.class)
class CurrentRequestTest {

    private static final String HTML = "Accept: text/html";

    static App app;

    @BeforeAll
    static void start() {
        app = App.start(
                Map.of(
                        "application.yml",
                        """
                server.servlet.context-path: /app
                server.servlet.session.tracking-modes: cookie
                lead.router:
                  signing.keys: ['0123456789abcdef0123456789abcdef0123456789abcdef']
                  scopes.admin.prefix: /admin
                  routes:
                    - GET /sale Pages::toList as sale
                    - GET /internal/list Pages::next
                    - GET /portal Pages::include
                    - GET /go Pages::go
                    - GET /task Pages::task
                    - GET /echo/{text} Pages::echo as echo
                    - { path: '/signed/{text}', to: Pages::echo, name: signed, signed: true }
                    - { path: /secure, to: Pages::next, name: secure, scheme: https }
                    - { path: /old, redirect: '/new?a=1#top', keep-query: true }
                    - { path: /older, redirect: 'https://other.example/new', keep-query: true }
                    - { path: /oldest, redirect: /new }
                    - { paths: { en: /hello, pt-BR: /ola }, view: bye }
                    - { paths: { en: /bye, pt: /tchau }, view: bye, name: bye }
                    - prefix: /promo
                      persist-query: [ref]
                      routes:
                        - { path: /a, view: promo }
                        - { path: /moved, redirect: promo.b }
                        - { path: /b, view: promo, name: promo.b }
                    - prefix: '/{locale:en|de}'
                      persist: locale
                      routes:
                        - { path: /, view: bye, name: home }
                        - GET /fails/{id} Pages::fail
                    - { path: /, host: '{tenant}.example.com', view: bye, name: shop }
                    - { scope: admin, routes: [{ path: /logo, view: bye, name: logo }] }
                """,
                        "templates/bye.html",
                        "<a route:href=\"bye\">",
                        "templates/promo.html",
                        "<a route:href=\"sale\"><a route:href=\"sale(ref=null)\"><a route:href=\"sale(ref='own')\"><a route:href=\"signed(text='a')\">",
                        "templates/error.html",
                        "<a route:href=\"home\"><a route:href=\".(locale='en')\"><a route:href=\"shop\"><img route:src=\".logo\">end"),
                Pages.class,
                Extras.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static List<String> hrefs(String page, String... headers) {
        return Pattern.compile("href=\"([^\"]*)\"")
                .matcher(app.get(page, headers).body())
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void aForwardAndAnIncludeLeaveTheCurrentPage() {
        assertThat(app.get("/app/sale?q=x").body()).isEqualTo("/app/sale?q=x&page=2");
        assertThat(app.get("/app/sale").body()).isEqualTo("/app/sale?page=2");
        assertThat(app.get("/app/annotated-sale?q=x").body()).isEqualTo("/app/annotated-sale?q=x&page=2");
        assertThat(app.get("/app/portal?q=x").body()).isEqualTo("/app/portal?q=x&page=2");
    }

    @Test
    void aMissingPageInheritsFromThePrefixAndTheHostThatFit() {
        assertThat(app.get("/app/admin/nope", HTML).body()).contains("src=\"/app/admin/logo\"");
        assertThat(hrefs("/app/de/nope?q=x", HTML)).startsWith("/app/de", "/app/en/nope?q=x");
        assertThat(hrefs("/app/de/fails/1/more", HTML)).startsWith("/app/de", "/app/en/fails/1/more");
        assertThat(hrefs("/app/nope", HTML, "Host: acme.example.com")).endsWith("/app/");
        assertThat(hrefs("/app/de/nope", HTML, "Host: acme.example.com"))
                .containsExactly("/app/de", "/app/en/nope", "/app/");
    }

    @Test
    void aFailedPageInheritsFromItsRoute() {
        assertThat(hrefs("/app/de/fails/1?q=x", HTML)).startsWith("/app/de", "/app/en/fails/1?q=x");
    }

    @ParameterizedTest
    @CsvSource({"de-AT, /app/de", "fr, /app/en"})
    void anErrorPageIsWholeWhereNothingCanBeInherited(String language, String home) {
        assertThat(app.get("/app/nope", HTML, "Accept-Language: " + language).body())
                .isEqualTo("<a href=\"" + home
                        + "\"><a href=\"/app/nope?locale=en\"><a href=\"/app/\"><img src=\"/app/\">end");
    }

    @Test
    void aLocaleFallsBackToItsLanguage() {
        assertThat(hrefs("/app/ola")).containsExactly("/app/tchau");
        assertThat(app.links().path("home", Map.of("locale", Locale.GERMANY))).isEqualTo("/app/de");
        assertThat(app.links().path("bye", Map.of("locale", Locale.forLanguageTag("pt-PT"))))
                .isEqualTo("/app/tchau");
    }

    @Test
    void aFinishedRequestCountsAsNone() {
        app.get("/app/task");
        RequestContextHolder.setRequestAttributes(app.bean(Pages.class).held);
        try {
            assertThat(app.links().path("sale")).isEqualTo("/app/sale");
            assertThatThrownBy(() -> app.links().url("sale"))
                    .isInstanceOf(LinkException.class)
                    .hasMessageContaining("base-url");
        } finally {
            RequestContextHolder.resetRequestAttributes();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo", "signed"})
    void aRedirectNameLeadsToTheLink(String target) {
        String location = app.get("/app/go?to=" + target).header("Location").replaceFirst("http://[^/]+", "");
        assertThat(location).startsWith("/app/" + target + "/%7Ba%7D%20100%25");
        assertThat(app.get(location).body()).isEqualTo("{a} 100%");
        assertThat(app.links().to("sale").redirectName()).isEqualTo("redirect:/sale");
    }

    @Test
    void aRedirectToAPathOrUrlCanKeepTheQuery() {
        assertThat(app.get("/app/old?q=a%20b").header("Location")).isEqualTo("/app/new?a=1&q=a%20b#top");
        assertThat(app.get("/app/older?q=x").header("Location")).isEqualTo("https://other.example/new?q=x");
        assertThat(app.get("/app/oldest?q=x").header("Location")).isEqualTo("/app/new");
    }

    @Test
    void linksCarryAPersistedQueryButDoNotSignIt() {
        List<String> links = hrefs("/app/promo/a?ref=mail&q=x");
        assertThat(links).startsWith("/app/sale?ref=mail", "/app/sale", "/app/sale?ref=own");
        assertThat(links.get(3)).startsWith("/app/signed/a?").doesNotContain("ref=");
        assertThat(hrefs("/app/promo/a")).startsWith("/app/sale");
        assertThat(hrefs("/app/hello?ref=mail")).containsExactly("/app/bye");
        assertThat(app.get("/app/promo/moved?ref=mail").header("Location")).isEqualTo("/app/promo/b?ref=mail");
    }

    @Test
    void aProxyThatIsNotHeardIsReportedOnce(CapturedOutput output) {
        app.get("/app/secure");
        assertThat(output.getAll()).doesNotContain("server.forward-headers-strategy");
        app.get("/app/secure", "X-Forwarded-Proto: https");
        app.get("/app/secure", "Forwarded: for=192.0.2.1;proto=https");
        assertThat(output.getAll()).containsOnlyOnce("server.forward-headers-strategy");
    }

    @Test
    void anotherDispatcherServletGivesLinksNoPrefix() {
        assertThat(app.get("/app/partner/links?q=x").body()).isEqualTo("/app/sale /app/partner/links?q=x");
    }

    @Controller
    static class Pages {
        private final LinkGenerator links;
        volatile RequestAttributes held;

        Pages(LinkGenerator links) {
            this.links = links;
        }

        public String toList() {
            return "forward:/internal/list?internal=1";
        }

        @GetMapping("/annotated-sale")
        String annotated() {
            return "forward:/sale";
        }

        @ResponseBody
        public String next() {
            return links.to(".").with("page", 2).path();
        }

        public void include(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            request.getRequestDispatcher("/internal/list?internal=1").include(request, response);
        }

        public String go(@RequestParam String to) {
            return links.to(to).with("text", "{a} 100%").redirectName();
        }

        @ResponseBody
        public String echo(@PathVariable String text) {
            return text;
        }

        @ResponseBody
        public void task() {
            held = RequestContextHolder.getRequestAttributes();
        }

        public String fail() {
            throw new ResponseStatusException(HttpStatus.CONFLICT);
        }
    }

    @RestController
    record Partner(LinkGenerator links) {
        @GetMapping("/links")
        String both() {
            return links.path("sale") + " " + links.path(".");
        }
    }

    @EnableWebMvc
    static class PartnerMvc {}

    @Configuration(proxyBeanMethods = false)
    static class Extras implements WebMvcConfigurer {

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                @Override
                public void postHandle(
                        HttpServletRequest request, HttpServletResponse response, Object handler, ModelAndView view) {
                    if (view != null) {
                        view.addObject("release", "1.0");
                    }
                }
            });
        }

        @Bean
        ServletRegistrationBean<DispatcherServlet> partner() {
            AnnotationConfigWebApplicationContext child = new AnnotationConfigWebApplicationContext();
            child.register(PartnerMvc.class, Partner.class);
            ServletRegistrationBean<DispatcherServlet> servlet =
                    new ServletRegistrationBean<>(new DispatcherServlet(child), "/partner/*");
            servlet.setName("partner");
            return servlet;
        }
    }
}
