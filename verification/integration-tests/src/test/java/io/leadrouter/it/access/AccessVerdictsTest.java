package io.leadrouter.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.RulePattern;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import io.leadrouter.security.RouteMatchers;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.authorization.AuthorizationEventPublisher;
import org.springframework.security.authorization.SpringAuthorizationEventPublisher;
import org.springframework.security.authorization.event.AuthorizationDeniedEvent;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.web.SecurityFilterChain;

/**
 * Holds the printed access and the hidden links of generated applications to real requests of each user.
 * {@code -Daccess.seeds=200} runs more of them.
 */
class AccessVerdictsTest {

    private static final List<String> PATHS =
            List.of("/a/x", "/a/{id}", "/b/{id}/y", "/b/x/{id}", "/{id}/x/z", "/b", "/a/{id}/y", "/c/{id}");
    private static final List<Visitor> VISITORS = List.of(
            Visitor.ANONYMOUS,
            Visitor.with(),
            Visitor.with("ROLE_A"),
            Visitor.with("ROLE_B"),
            Visitor.with("AUDIT"),
            Visitor.with("ROLE_B", "AUDIT"),
            Visitor.with("ROLE_A", "ROLE_B", "AUDIT"),
            new Visitor("remembered", Set.of()),
            new Visitor("remembered", Set.of("ROLE_A")));
    private static final Map<String, Integer> counts = new TreeMap<>();

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity(securedEnabled = true, jsr250Enabled = true)
    static class Chains {
        final List<Object> denials = new CopyOnWriteArrayList<>();

        @Bean
        @Order(0)
        SecurityFilterChain page(HttpSecurity http, GeneratedSecurity security, RouteMatchers routes) throws Exception {
            return security.chain(http, 0, routes);
        }

        @Bean
        @Order(1)
        SecurityFilterChain first(HttpSecurity http, GeneratedSecurity security, RouteMatchers routes)
                throws Exception {
            return security.chain(http, 1, routes);
        }

        @Bean
        @Order(2)
        SecurityFilterChain second(HttpSecurity http, GeneratedSecurity security, RouteMatchers routes)
                throws Exception {
            return security.chain(http, 2, routes);
        }

        @Bean
        WebSecurityCustomizer ignored(GeneratedSecurity security) {
            return web -> web.ignoring().requestMatchers(security.path(null, "/c/7"));
        }

        @Bean
        static AuthorizationEventPublisher events(ApplicationEventPublisher publisher) {
            return new SpringAuthorizationEventPublisher(publisher);
        }

        @EventListener
        void note(AuthorizationDeniedEvent<?> denial) {
            denials.add(denial);
        }
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("access.seeds", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noTextAndNoHiddenLinkDisagreesWithARealRequest(int seed, @TempDir Path folder) throws Exception {
        Random random = new Random(seed * 7919L);
        String servletPath = random.nextInt(4) == 0 ? "/mvc" : "";
        String prefix = (random.nextBoolean() ? "/app" : "") + servletPath;
        GeneratedSecurity security = new GeneratedSecurity(random, servletPath);
        StringBuilder routes = new StringBuilder("lead.router.routes:\n  - { path: /links, view: links }\n");
        StringBuilder source =
                new StringBuilder("package app; import org.springframework.web.bind.annotation.*;\n@RestController "
                        + (random.nextInt(3) == 0 ? security.annotation() : "") + " public class PagesController {\n");
        source.append(random.nextInt(4) == 0 ? "@ModelAttribute public void model() {}\n" : "");
        List<String> requests = new ArrayList<>();
        for (int i = 0; i < PATHS.size(); i++) {
            String method = security.pick(List.of("GET", "GET", "POST"));
            String path = PATHS.get(i);
            boolean routed = i < 3 || random.nextBoolean();
            routes.append(routed ? "  - %s %s Pages::m%d as r%d\n".formatted(method, path, i, i) : "");
            source.append("%s %s public String m%d(@PathVariable(required = false) String id) { return \"ran\"; }\n"
                    .formatted(
                            routed
                                    ? ""
                                    : "@RequestMapping(method = RequestMethod." + method + ", path = \"" + path + "\")",
                            security.annotation(),
                            i));
            Stream.of("7", "x", "a")
                    .map(value -> method + " " + prefix + path.replace("{id}", value))
                    .distinct()
                    .forEach(requests::add);
        }
        Files.writeString(
                folder.resolve("links.html"),
                requests.stream().map(AccessVerdictsTest::markup).collect(Collectors.joining("\n")));
        Path file = Files.writeString(folder.resolve("PagesController.java"), source + "}");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-parameters",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                folder.toString(),
                                file.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Server.Plan plan = Server.of(routes.toString())
                    .with(Library.SECURITY)
                    .loader(loader)
                    .singleton("security", security)
                    .beans(Chains.class, loader.loadClass("app.PagesController"))
                    .properties(
                            "spring.thymeleaf.prefix=" + folder.toUri(),
                            "spring.mvc.servlet.path=" + (servletPath.isEmpty() ? "/" : servletPath),
                            "server.servlet.context-path=" + prefix.replace("/mvc", ""));
            if (random.nextBoolean()) {
                security.log.add("ROLE_A > ROLE_B");
                plan.singleton("hierarchy", RoleHierarchyImpl.fromHierarchy("ROLE_A > ROLE_B"));
            }
            try (Server server = plan.start()) {
                SoftAssertions.assertSoftly(
                        softly -> check(server, prefix, requests, routes + "" + source + security.log, softly));
            }
        }
    }

    private static String markup(String request) {
        String[] words = request.split(" ", 2);
        return words[0].equals("GET")
                ? "<a th:href=\"'%s'\" route:if-allowed>[%s]</a>".formatted(words[1], request)
                : "<form method=\"post\" action=\"%s\" route:if-allowed>[%s]</form>".formatted(words[1], request);
    }

    private static void check(Server server, String prefix, List<String> links, String setup, SoftAssertions softly) {
        RouterSnapshot snapshot =
                DefaultRouter.behind(server.bean(Router.class)).snapshot();
        AccessTable table = AccessTable.of(snapshot);
        Map<Visitor, String> pages = VISITORS.stream()
                .collect(Collectors.toMap(
                        visitor -> visitor,
                        visitor ->
                                server.get(prefix + "/links", visitor.header()).body()));
        softly.assertThat(server.bean(Chains.class).denials)
                .as("events while asking")
                .isEmpty();

        // Each example of the table, and each link with the entry that stands for it.
        Map<String, UrlAccess> requests = new LinkedHashMap<>();
        List<UrlAccess> own = table.all().stream()
                .filter(url -> url.endpoint().route().target().startsWith("Pages::"))
                .toList();
        own.forEach(url -> requests.put(
                url.request().method() + " " + prefix + url.request().url(), url));
        for (String link : links) {
            String[] words = link.split(" ", 2);
            RequestAddress address = RequestAddress.parse(words[1].substring(prefix.length()));
            Endpoint endpoint = snapshot.endpoints().find(words[0], address);
            Set<RulePattern> all =
                    own.stream().flatMap(url -> url.patterns().stream()).collect(Collectors.toSet());
            own.stream()
                    .filter(url -> url.endpoint().equals(endpoint)
                            && url.request().method().equals(words[0]))
                    .filter(url -> all.stream()
                            .allMatch(pattern -> pattern.matches(address.path())
                                    == pattern.matches(url.request().address().path())))
                    .findFirst()
                    .ifPresentOrElse(
                            url -> requests.put(link, url),
                            () -> softly.assertThat(endpoint)
                                    .as("no entry for %s%n%s", link, setup)
                                    .isNull());
        }
        requests.forEach((request, url) -> {
            String text = url.access().toString();
            counts.merge(text.contains("custom") ? "custom texts" : "exact texts", 1, Integer::sum);
            for (Visitor visitor : VISITORS) {
                boolean ran = server.send(request.split(" ", 2)[0], request.split(" ", 2)[1], "", visitor.header())
                                .status()
                        == 200;
                counts.merge(ran ? "allowed" : "refused", 1, Integer::sum);
                softly.assertThat(List.of(visitor.isAdmittedBy(text, true), visitor.isAdmittedBy(text, false)))
                        .as("'%s' at %s for %s%n%s", text, request, visitor, setup)
                        .contains(ran);
                boolean shown = pages.get(visitor).contains("[" + request + "]");
                if (links.contains(request) && !(shown && text.contains("custom(arguments)"))) {
                    softly.assertThat(shown)
                            .as("the link %s with '%s' for %s%n%s", request, text, visitor, setup)
                            .isEqualTo(ran);
                }
            }
        });
    }

    @AfterAll
    static void bothAnswersAreCommonAndMostTextsAreExact() {
        System.out.println("Access: " + counts);
        assertThat(counts.get("allowed")).isBetween(counts.get("refused") / 5, counts.get("refused") * 5);
        assertThat(counts.get("exact texts")).isGreaterThan(counts.getOrDefault("custom texts", 0));
    }
}
