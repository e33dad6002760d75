package io.leadrouter.internal.conditions;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.endpoint.Selection;
import io.leadrouter.internal.core.match.UrlConditions;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.support.App;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Sends real requests to generated mixes of routes and annotated methods, and holds the tools to the handler that has run. */
class HandlerSelectionTest {
    private static final List<String> PATHS = List.of("/a", "/a", "/a/b", "/a/{x}", "/{x}/b", "/{x}", "/{x}/{y}");
    private static final List<String> URLS = List.of("/a", "/a", "/a/b", "/a/c", "/c/b", "/c", "/view", "/site.css");
    private static final List<String> METHODS = List.of("", "GET", "GET", "POST", "GET POST", "HEAD");
    private static final List<String> PARAMS = List.of("", "", "", "", "p", "!p", "p=1", "p!=1", "p q");
    private static final List<String> HEADERS = List.of("", "", "", "", "", "X-A", "X-A=1", "!X-A");
    private static final List<String> TYPES = List.of(
            "", "", "", "", "text/plain", "text/*", "application/json", "text/csv application/json", "!text/plain");
    private static final List<String> VERSIONS = List.of("", "", "", "", "", "1", "2", "1+");

    static class Setup implements WebMvcConfigurer {
        /** Ends each request with the name of its handler in a header. */
        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                @Override
                public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                    if (request.getDispatcherType() == DispatcherType.REQUEST) {
                        response.setHeader(
                                "X-Handler",
                                request.getAttribute(RouteMatch.ATTRIBUTE) instanceof RouteMatch match
                                        ? match.route().name()
                                        : handler instanceof HandlerMethod method
                                                ? method.getMethod().getName()
                                                : handler instanceof ResourceHttpRequestHandler ? "files" : "view");
                    }
                    // Whether a file exists shows only when it is served.
                    return handler instanceof ResourceHttpRequestHandler;
                }
            });
        }

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addViewController("/view").setViewName("page");
        }
    }

    static class Actions {
        void m0() {}

        void m1() {}

        void m2() {}

        void m3() {}
    }

    private static App app;
    private static final AtomicInteger named = new AtomicInteger();
    private final List<RequestMappingInfo> registered = new ArrayList<>();

    @BeforeAll
    static void start() {
        app = App.start(
                Map.of(
                        "application.yml",
                        """
        spring.mvc.apiversion: { use.header: X-Version, required: false, supported: [1, 2, 3] }
        lead.router:
          checks: { unreachable: ignore, annotated: ignore }
          routes: [{ include: '${dir}/more.yml' }]
        """,
                        "more.yml",
                        "routes: [{path: /start, view: page}]",
                        "static/site.css",
                        "a {}"),
                Setup.class);
    }

    @AfterAll
    static void stop() {
        app.close();
        assertThat(named).as("requests that a handler took").hasValueGreaterThan(1_500);
    }

    @AfterEach
    void unregister() {
        registered.forEach(mapping()::unregisterMapping);
    }

    private static RequestMappingHandlerMapping mapping() {
        return app.context().getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theToolsNameTheHandlerThatRuns(int seed) throws NoSuchMethodException {
        Random random = new Random(seed * 7919L);
        String table = IntStream.range(0, 6)
                .mapToObj(n -> route(n, random))
                .collect(Collectors.joining("\n  - ", "routes:\n  - ", "\n"));
        for (int n = random.nextInt(5) - 1; n >= 0; n--) {
            register(n, random);
        }
        app.write("more.yml", table);
        app.router().reload();
        Endpoints endpoints = DefaultRouter.behind(app.router()).snapshot().endpoints();

        for (int i = 0; i < 70; i++) {
            String method = pick(random, List.of("GET", "GET", "POST", "HEAD", "PUT"));
            String url = pick(random, URLS) + pick(random, List.of("", "", "?p=1", "?p=2", "?p=1&q=1"));
            ExampleRequest example = ExampleRequest.of(method, RequestAddress.parse(url), UrlConditions.queryOf(url));
            List<String> headers = new ArrayList<>();
            for (Map.Entry<String, List<String>> header : List.of(
                    Map.entry("X-A", List.of("1", "2")),
                    Map.entry("X-Version", List.of("1", "2", "3")),
                    Map.entry("Content-Type", List.of("text/plain", "text/csv", "application/json")),
                    Map.entry(
                            "Accept",
                            List.of(
                                    "text/plain",
                                    "text/*",
                                    "application/json, */*;q=0.8",
                                    "text/csv;q=0.5, application/json")))) {
                if (random.nextInt(3) == 0) {
                    String value = pick(random, header.getValue());
                    headers.add(header.getKey() + ": " + value);
                    example = example.with(
                            header.getKey().equals("X-Version")
                                    ? RequestInput.VERSION
                                    : RequestInput.header(header.getKey()),
                            value);
                }
            }
            App.Reply reply = app.send(method, url, "", headers.toArray(String[]::new));
            String ran = "files".equals(reply.header("x-handler")) && reply.status() != 200
                    ? null
                    : reply.header("x-handler");
            ExampleRequest asked = example;
            Selection selection = endpoints.select(asked, endpoint -> endpoints.accepts(endpoint, asked));
            Endpoint winner = selection.winner();
            String description = example + " got " + reply.status() + " from\n" + table + registered;
            if (winner != null && selection.isTied(winner)) {
                assertThat(reply.status()).as(description).isEqualTo(500);
            } else if (!"view".equals(ran) || method.equals("GET") || method.equals("HEAD")) {
                // A view controller refuses other methods only once it runs.
                assertThat(winner == null ? null : nameOf(new EndpointRoute(winner)))
                        .as(description)
                        .isEqualTo(ran);
            }
            named.addAndGet(ran == null ? 0 : 1);
            Explanation explanation = app.router().explain(method, url);
            if (headers.isEmpty()
                    && explanation.answeredBy().isPresent()
                    && !explanation.summary().contains(", if ")
                    && reply.status() != 500) {
                assertThat(nameOf(explanation.answeredBy().get().route()))
                        .as("%s%n%s", description, explanation)
                        .isEqualTo(ran);
            }
        }
    }

    private static String nameOf(Route route) {
        return !(route instanceof EndpointRoute other)
                ? route.name()
                : switch (other.endpoint().kind()) {
                    case ANNOTATED -> other.endpoint().actionMethod().method().getName();
                    case STATIC_FILES -> "files";
                    case URL_HANDLER -> "view";
                    default -> route.name();
                };
    }

    private static String route(int n, Random random) {
        String version = pick(random, VERSIONS);
        return "{ name: r" + n + ", view: page, path: '" + pick(random, PATHS) + "'"
                + list("methods", words(random, METHODS)) + list("params", words(random, PARAMS))
                + list("headers", words(random, HEADERS)) + list("consumes", words(random, TYPES))
                + list("produces", words(random, TYPES))
                + (version.isEmpty() ? "" : ", version: '" + version + "'") + " }";
    }

    private void register(int n, Random random) throws NoSuchMethodException {
        RequestMappingInfo info = RequestMappingInfo.paths(pick(random, PATHS))
                .methods(Arrays.stream(words(random, METHODS))
                        .map(RequestMethod::valueOf)
                        .toArray(RequestMethod[]::new))
                .params(words(random, PARAMS))
                .headers(words(random, HEADERS))
                .consumes(words(random, TYPES))
                .produces(words(random, TYPES))
                .version(pick(random, VERSIONS))
                .options(mapping().getBuilderConfiguration())
                .build();
        if (!registered.contains(info)) {
            mapping().registerMapping(info, new Actions(), Actions.class.getDeclaredMethod("m" + n));
            registered.add(info);
        }
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String[] words(Random random, List<String> choices) {
        return StringUtils.tokenizeToStringArray(pick(random, choices), " ");
    }

    private static String list(String key, String[] values) {
        return values.length == 0 ? "" : ", " + key + ": ['" + String.join("', '", values) + "']";
    }
}
