package io.leadrouter.internal.tools.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.support.App;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

@ExtendWith(OutputCaptureExtension.class)
class AnnotatedCheckTest {

    private static final String FAIL = "lead.router.checks.annotated: fail\n";

    @Test
    void reportsEachTieWithARequestThatSpringFailsOn(CapturedOutput log) {
        try (App app = App.start("", Ties.class)) {
            List<String> requests = Pattern.compile("Ambiguous mappings: .* fit (.*) equally well")
                    .matcher(log.getOut())
                    .results()
                    .map(found -> found.group(1))
                    .toList();
            assertThat(requests)
                    .containsExactlyInAnyOrder(
                            "GET /names/1",
                            "GET /cross/b/a",
                            "GET /regex/1",
                            "POST /methods",
                            "GET /params?a=x",
                            "GET /types (accept: text/plain)",
                            "GET /partly/x/x");
            assertThat(log)
                    .contains("Ties::byId GET /names/{id} (annotated) and Ties::byName GET /names/{name} (annotated)");
            for (String request : requests) {
                String[] words = request.split(" ", -1);
                assertThat(app.send(words[0], words[1], "", "Accept: text/plain")
                                .status())
                        .as(request)
                        .isEqualTo(500);
            }
        }
    }

    @Test
    void acceptsMappingsThatSpringCanTellApart() {
        try (App app = App.start(FAIL, NoTies.class)) {
            assertThat(List.of(
                            "/regex/1",
                            "/regex/a",
                            "/cross/b/a",
                            "/params?a",
                            "/types",
                            "/any",
                            "/own/b/a",
                            "/optional"))
                    .allSatisfy(
                            path -> assertThat(app.get(path).status()).as(path).isEqualTo(200));
        }
    }

    @Test
    void methodsOfTwoHandlerMappingsDoNotTie() {
        try (App app = App.start(FAIL, NoTies.class, SecondMapping.class)) {
            assertThat(app.get("/regex/1").body()).isEqualTo("digits");
        }
    }

    @Test
    void reportsARequiredPathVariableThatThePatternLacks() {
        assertThat(App.failure(FAIL, Variables.class, Pets.class))
                .contains(
                        "3 problems",
                        "Variables::misspelt requires the @PathVariable 'ownerId', but the pattern /owners/{onwerId} lacks it",
                        "Did you mean 'onwerId'?",
                        "Variables::page requires the @PathVariable 'page', but the pattern /list lacks it",
                        "Pets::all runs the @ModelAttribute method owner, which requires the @PathVariable 'owner', but the pattern /pets lacks it");
    }

    @Test
    void anInheritedAnnotationThatSkipsMiddlewareStopsStartup() {
        assertThat(App.failure(
                        "lead.router.routes: [{ path: '/reports/{id}', methods: GET, to: Reports::view, middleware: closed }]",
                        Reports.class))
                .contains(
                        "application.yml:1",
                        "at GET /reports/{id}, without the middleware closed.",
                        "Set takes-over: true");
    }

    @Test
    void reportsAWayAroundTheSignature() {
        assertThat(App.failure(
                        FAIL
                                + "lead.router.signing.keys: a key that is long enough for a signature\nlead.router.routes: [{ path: '/signed/{id}', to: Reports::view, signed: true }]",
                        Reports.class))
                .contains("also answers through its annotation, at GET /reports/{id}, without the signature check.");
    }

    @Test
    void reportsRoutesThatAreHiddenInAnotherSpellingOrForOneMethod() {
        assertThat(App.failure(FAIL + """
    lead.router.routes:
      - { path: '/reports[/{id:\\d+}]', methods: GET, view: a, name: both }
      - { path: /reports/new, methods: [GET, POST], view: a, name: form }
    """, Reports.class))
                .contains(
                        "2 problems",
                        "goes to Reports::index GET /reports (annotated) or Reports::view",
                        "Every GET request that it accepts goes to Reports::view");
    }

    @Test
    void acceptsRoutesThatKeepSomeRequests() {
        try (App app = App.start(FAIL + """
    lead.router.routes:
      - POST /reports Reports::index
      - { path: '/reports/{id}[/{part}]', methods: GET, view: a }
      - { path: /search, methods: GET, view: a }
      - { path: '/{page}', view: a, middleware: closed }
    """, Reports.class)) {
            assertThat(app.get("/other").status()).isEqualTo(403);
        }
    }

    @Test
    void reportsATypeInThePlaceOfARegex() {
        assertThat(App.failure(FAIL + """
    lead.router.routes:
      - { path: '/a/{id:int}/{int:page}/{rest:path}', view: a }
      - { path: '/b/{id:min(1)}', view: a }
      - { path: '/c/{kind:integers|dates}/{format:json}/{by:(?:date)}', view: a }
    """, Typed.class))
                .contains(
                        "5 problems",
                        "{id:int} declares no type",
                        "Write {id:\\d+}.",
                        "Write {page:\\d+}.",
                        "Write {rest:.+}.",
                        "{id:min(1)}",
                        "{key:UUID}");
    }

    @Test
    void canBeSwitchedOff(CapturedOutput log) {
        App.start("lead.router.checks.annotated: ignore", Ties.class).close();
        assertThat(log).doesNotContain("Ambiguous");
    }

    @Test
    void aCheckThatFailsStopsNothing(CapturedOutput log) {
        RouterSnapshot snapshot =
                DefaultRouter.standalone(routes -> routes.get("/a")).snapshot();
        RequestMappingHandlerMapping broken = new RequestMappingHandlerMapping() {
            @Override
            public Map<RequestMappingInfo, HandlerMethod> getHandlerMethods() {
                throw new NoClassDefFoundError("Absent");
            }
        };
        ProblemCollector problems = new ProblemCollector();
        new AnnotatedCheck(
                        () -> MappingCatalogue.ofControllers(new StaticListableBeanFactory(Map.of("broken", broken))),
                        "",
                        false)
                .check(
                        new TableCheckContext(snapshot.matcher(), true, snapshot::annotatedRoutes, snapshot::endpoints),
                        problems);
        assertThat(problems.texts()).isEmpty();
        assertThat(log).contains("could not finish", "Absent");
    }

    @Test
    void findsTheTiesThatSpringHasAmongRandomPatterns() {
        String[] segments = {"a", "b", "ab", "{v}", "{v:[ab]}", "{v:\\d+}", "a{v}", "{v}b", "*"};
        List<String> words = List.of("a", "b", "ab", "1", "x", "a1", "1b", "a1b", "aab", "aa", "bb");
        List<String> paths = words.stream()
                .flatMap(first -> words.stream().map(second -> "/" + first + "/" + second))
                .toList();
        Method[] methods = Arrays.stream(Ties.class.getDeclaredMethods())
                .filter(method -> !method.isSynthetic())
                .sorted(Comparator.comparing(Method::getName))
                .toArray(Method[]::new);
        RouterSnapshot snapshot = DefaultRouter.standalone(routes -> {}).snapshot();
        Random random = new Random(1);
        int withTies = 0;
        for (int round = 0; round < 150; round++) {
            RequestMappingHandlerMapping mapping = new RequestMappingHandlerMapping();
            Set<String> patterns = new TreeSet<>();
            while (patterns.size() < 4) {
                patterns.add("/" + segments[random.nextInt(segments.length)] + "/"
                        + segments[random.nextInt(segments.length)].replace('v', 'w'));
            }
            int next = 0;
            for (String pattern : patterns) {
                mapping.registerMapping(RequestMappingInfo.paths(pattern).build(), new Ties(), methods[next++]);
            }
            ProblemCollector problems = new ProblemCollector();
            new AnnotatedCheck(
                            () -> MappingCatalogue.ofControllers(
                                    new StaticListableBeanFactory(Map.of("mapping", mapping))),
                            "",
                            false)
                    .check(
                            new TableCheckContext(
                                    snapshot.matcher(), true, snapshot::annotatedRoutes, snapshot::endpoints),
                            problems);
            List<String> shown = problems.texts().stream()
                    .map(text -> text.replaceFirst("(?s).* fit GET (\\S+) equally.*", "$1"))
                    .toList();

            assertThat(shown).as("%s", patterns).allMatch(path -> isAmbiguous(mapping, path));
            if (shown.isEmpty()) {
                assertThat(paths).as("%s", patterns).noneMatch(path -> isAmbiguous(mapping, path));
            } else {
                withTies++;
            }
        }
        assertThat(withTies).isBetween(15, 135);
    }

    private static boolean isAmbiguous(RequestMappingHandlerMapping mapping, String path) {
        MockHttpServletRequest request = new MockHttpServletRequest("GET", path);
        ServletRequestPathUtils.parseAndCache(request);
        return String.valueOf(catchThrowable(() -> mapping.getHandler(request))).contains("Ambiguous handler methods");
    }

    @RestController
    static class Ties {
        @GetMapping("/names/{id}")
        void byId() {}

        @GetMapping("/names/{name}")
        void byName() {}

        @GetMapping("/cross/{x}/a")
        void left() {}

        @GetMapping("/cross/b/{y}")
        void right() {}

        @GetMapping("/regex/{id:\\d+}")
        void digits() {}

        @GetMapping("/regex/{id:[0-9a-f]+}")
        void hex() {}

        @RequestMapping(
                path = "/methods",
                method = {RequestMethod.GET, RequestMethod.POST})
        void both() {}

        @PostMapping("/methods")
        void post() {}

        @GetMapping(path = "/params", params = "a")
        void withA() {}

        @GetMapping(path = "/params", params = "!b")
        void withoutB() {}

        @GetMapping(
                path = "/types",
                produces = {"text/html", "text/plain"})
        void html() {}

        @GetMapping(
                path = "/types",
                produces = {"text/csv", "text/plain"})
        void csv() {}

        @GetMapping("/partly/x/{a}")
        void partlyLeft() {}

        @GetMapping("/partly/{b}/x")
        void partlyRight() {}

        @PostMapping("/partly/x/x")
        void otherMethod() {}
    }

    @RestController
    static class NoTies {
        @GetMapping("/regex/{id:\\d+}")
        String digits() {
            return "digits";
        }

        @GetMapping("/regex/{name:[a-z]+}")
        void letters() {}

        @GetMapping("/cross/{x}/a")
        void left() {}

        @GetMapping("/cross/b/{y}")
        void right() {}

        @GetMapping("/cross/b/a")
        void settles() {}

        @GetMapping(path = "/params", params = "a")
        void withA() {}

        @GetMapping(path = "/params", params = "b")
        void withB() {}

        @GetMapping(path = "/types", produces = "text/html")
        void html() {}

        @GetMapping(path = "/types", produces = "text/csv")
        void csv() {}

        @RequestMapping("/any")
        void any() {}

        @GetMapping("/any")
        void get() {}

        @GetMapping({"/own/{x}/a", "/own/b/{y}"})
        void own() {}

        @GetMapping("/optional")
        void optional(
                @PathVariable Optional<String> a,
                @PathVariable(required = false) String b,
                @PathVariable Map<String, String> all) {}
    }

    static class SecondMapping {
        @Bean
        RequestMappingHandlerMapping second() {
            return new RequestMappingHandlerMapping() {
                @Override
                protected void initHandlerMethods() {
                    registerMapping(
                            RequestMappingInfo.paths("/regex/{other}")
                                    .methods(RequestMethod.GET)
                                    .options(getBuilderConfiguration())
                                    .build(),
                            new Typed(),
                            ReflectionUtils.findMethod(Typed.class, "typed"));
                }
            };
        }
    }

    @RestController
    static class Variables {
        @GetMapping("/owners/{onwerId}")
        void misspelt(@PathVariable long ownerId) {}

        @GetMapping({"/list", "/list/{page}"})
        void page(@PathVariable("page") int number) {}

        @GetMapping("/files/{*rest}")
        void rest(@PathVariable String rest) {}
    }

    @RestController
    static class Pets {
        @ModelAttribute
        String owner(@PathVariable String owner) {
            return owner;
        }

        @GetMapping("/pets")
        void all() {}

        @GetMapping("/pets/{owner}")
        void owned() {}
    }

    @RestController
    static class Typed {
        @GetMapping("/typed/{key:UUID}")
        void typed() {}
    }

    interface ReportsApi {
        @GetMapping("/reports/{id}")
        String view(@PathVariable String id);
    }

    @RestController
    static class Reports implements ReportsApi {
        @Override
        public String view(String id) {
            return "report " + id;
        }

        @GetMapping("/reports")
        public void index() {}

        @GetMapping(path = "/search", params = "q")
        public void search() {}

        @Bean
        HandlerInterceptor closed() {
            return new HandlerInterceptor() {
                @Override
                public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                    response.setStatus(403);
                    return false;
                }
            };
        }
    }
}
