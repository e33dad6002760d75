package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.util.ContentCachingResponseWrapper;

class MiddlewareTest {

    private static final String YAML = """
            scopes:
              outer: { middleware: [scope] }
            routes:
              - scope: outer
                middleware: [first, interceptor]
                routes:
                  - middleware: [inner]
                    routes:
                      - { path: /order, to: Traced::run, middleware: [route] }
              - { path: '/change/{id}/{gone}', to: Echo::params, middleware: [changing] }
              - { path: /answer, to: Traced::run, middleware: [answering] }
              - { path: /view, view: word, defaults: { word: old }, middleware: [editing] }
              - { path: /body, to: Traced::run, middleware: [shouting] }
              - { path: /redirect, redirect: /body, middleware: [answering] }
              - { path: /fail, to: Traced::fail, middleware: [interceptor] }
              - { path: /rescue, to: Traced::fail, middleware: [rescuing] }
              - { path: /later, to: Traced::later, middleware: [route] }
            """;

    static class InJava implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.defineScope("outer").middleware("scope");
            routes.scope("outer")
                    .middleware("first")
                    .middleware("interceptor")
                    .routes(outer -> outer.group()
                            .middleware("inner")
                            .routes(inner ->
                                    inner.bind("/order").to("Traced::run").middleware("route")));
            routes.bind("/change/{id}/{gone}").to("Echo::params").middleware("changing");
            routes.bind("/answer").to("Traced::run").middleware("answering");
            routes.bind("/view").view("word").defaults(Map.of("word", "old")).middleware("editing");
            routes.bind("/body").to("Traced::run").middleware("shouting");
            routes.bind("/redirect").redirect("/body").middleware("answering");
            routes.bind("/fail").to("Traced::fail").middleware("interceptor");
            routes.bind("/rescue").to("Traced::fail").middleware("rescuing");
            routes.bind("/later").to("Traced::later").middleware("route");
        }
    }

    /** The server closes a connection only after the whole dispatch, so a trace is complete once the reply is. */
    static class Trace {
        final List<String> steps = new CopyOnWriteArrayList<>();

        RouteMiddleware around(String name) {
            return call -> {
                steps.add(name);
                ModelAndView result = call.proceed();
                steps.add("/" + name);
                return result;
            };
        }
    }

    @RestController
    record TracedController(Trace trace) {
        public String run() {
            trace.steps.add("action");
            return "ran";
        }

        public String fail() {
            throw new ResponseStatusException(HttpStatus.CONFLICT);
        }

        public Callable<String> later() {
            return () -> "later";
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Beans {
        @Bean
        Trace trace() {
            return new Trace();
        }

        @Bean
        RouteMiddleware global(Trace trace) {
            return trace.around("global");
        }

        @Bean
        RouteMiddleware scope(Trace trace) {
            return trace.around("scope");
        }

        @Bean
        RouteMiddleware first(Trace trace) {
            return trace.around("first");
        }

        @Bean
        RouteMiddleware inner(Trace trace) {
            return trace.around("inner");
        }

        @Bean
        RouteMiddleware route(Trace trace) {
            return trace.around("route");
        }

        @Bean
        RouteMiddleware changing() {
            return call -> call.withParam("id", 6)
                    .withParam("gone", null)
                    .withParam("added", true)
                    .proceed();
        }

        @Bean
        RouteMiddleware answering() {
            return call -> new ModelAndView("word", "word", "instead");
        }

        @Bean
        RouteMiddleware editing() {
            return call -> {
                ModelAndView result = call.proceed();
                return result.addObject("word", result.getModel().get("word") + " and new");
            };
        }

        @Bean
        RouteMiddleware shouting() {
            return call -> {
                var kept = new ContentCachingResponseWrapper(call.response());
                call.withResponse(kept).proceed();
                String body = new String(kept.getContentAsByteArray(), StandardCharsets.UTF_8);
                call.response().getOutputStream().print(body.toUpperCase(Locale.ROOT));
                return null;
            };
        }

        @Bean
        RouteMiddleware rescuing() {
            return call -> {
                try {
                    return call.proceed();
                } catch (ResponseStatusException failure) {
                    return new ModelAndView("word", "word", "rescued");
                }
            };
        }

        @Bean
        HandlerInterceptor interceptor(Trace trace) {
            return new HandlerInterceptor() {
                @Override
                public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                    trace.steps.add("pre");
                    boolean refuses = request.getParameter("refuse") != null;
                    response.setStatus(refuses ? 403 : 200);
                    return !refuses;
                }

                @Override
                public void postHandle(
                        HttpServletRequest request, HttpServletResponse response, Object handler, ModelAndView result) {
                    trace.steps.add("post");
                }

                @Override
                public void afterCompletion(
                        HttpServletRequest request, HttpServletResponse response, Object handler, Exception failure) {
                    trace.steps.add("done");
                }
            };
        }
    }

    private static Twins app;

    @BeforeAll
    static void start() {
        app = Twins.start(
                Map.of("application.yml", "lead.router.middleware: [global]", "templates/word.html", "[[${word}]]"),
                YAML,
                InJava.class,
                Beans.class,
                TracedController.class,
                EchoController.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static void assertTrace(String path, String answer, String steps) {
        List<Trace> traces = List.of(app.yaml().bean(Trace.class), app.java().bean(Trace.class));
        traces.forEach(trace -> trace.steps.clear());
        assertThat(app.get(path)).isEqualTo(answer);
        assertThat(traces).extracting(trace -> String.join(" ", trace.steps)).containsOnly(steps);
    }

    @Test
    void theOrderIsGlobalOuterInnerRouteWithInterceptorsInTheirPlace() {
        assertTrace(
                "/order",
                "ran",
                "global scope first pre inner route action /route /inner post /first /scope /global done");
        assertThat(app.route("outer.traced.run").middleware())
                .containsExactly("global", "scope", "first", "interceptor", "inner", "route");
    }

    @Test
    void anInterceptorThatRefusesStopsWhatIsInside() {
        assertTrace("/order?refuse", "403", "global scope first pre /first /scope /global");
    }

    @Test
    void anInterceptorIsCompletedAfterAFailure() {
        assertTrace("/fail", "409", "global pre done");
    }

    @Test
    void middlewareChangesParameters() {
        assertThat(app.get("/change/5/x")).isEqualTo("{added=true, id=6}");
    }

    @Test
    void middlewareAnswersInThePlaceOfAnyTarget() {
        assertTrace("/answer", "instead", "global /global");
        assertThat(app.get("/redirect")).isEqualTo("instead");
    }

    @Test
    void middlewareSeesAndChangesTheResult() {
        assertThat(app.get("/view")).isEqualTo("old and new");
        assertThat(app.get("/body")).isEqualTo("RAN");
        assertThat(app.get("/rescue")).isEqualTo("rescued");
    }

    @Test
    void middlewareRunsOnceForAnAsynchronousAction() {
        assertTrace("/later", "later", "global route /route /global");
    }

    static class Functions implements RouteConfigurer {
        @Override
        public void configure(Routes routes) {
            routes.get("/greet/{name}")
                    .middleware(call -> call.withParam(
                                    "name", "dear " + call.match().params().get("name"))
                            .proceed())
                    .to(request -> ServerResponse.ok()
                            .contentType(MediaType.TEXT_PLAIN)
                            .body("Hello, " + request.pathVariable("name")));
        }
    }

    @Test
    void aFunctionAndItsMiddlewareNeedNoBeans() {
        try (App functions = App.start("", Functions.class)) {
            assertThat(functions.get("/greet/Ann").body()).isEqualTo("Hello, dear Ann");
        }
    }
}
