package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.RouteResolver;
import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.inspect.views.ViewFile;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.internal.tools.advice.BackgroundChecks;
import io.leadrouter.support.App;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.thymeleaf.templatemode.TemplateMode;

/** Past a limit there is a clear refusal, and below it the work stays small. */
class LimitsTest {

    @Test
    void aLongChainOfRedirects() {
        assertThatThrownBy(() -> Router.of(routes -> {
                    for (int i = 0; i < 3_000; i++) {
                        routes.get("/" + i).name("r" + i).redirect("r" + (i + 1));
                    }
                    routes.get("/end").name("r3000");
                }))
                .isInstanceOf(RouteConfigurationException.class)
                .hasMessageContaining("chain of more than 20 redirects");
    }

    @ParameterizedTest
    @ValueSource(strings = {"route:href=\"a(x=%s)\"", "th:href=\"${#routes.path('a', %s)}\""})
    void deeplyNestedParentheses(String attribute) {
        String page = "<a " + attribute.formatted("(".repeat(5_000) + 1 + ")".repeat(5_000)) + "></a>";

        assertThat(App.failure(Map.of(
                        "application.yml",
                        "lead.router.routes: [{ path: /, view: a, name: a }]",
                        "templates/a.html",
                        page)))
                .contains("a.html:1", "nest more than 64 deep");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/{file:.+?}[.{format:json|rss}]", "/{a:\\w+?}_{b}", "/{a:.*?}/x/{b:.*}"})
    void aReluctantQuantifierThatWouldDivideThePathOtherwise(String template) {
        assertThatThrownBy(() -> Router.of(routes -> routes.get(template)))
                .hasMessageContainingAll("reluctant quantifier", "[^.]+");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/{file:.+?}", "/{a:\\w+?}/{b}", "/{a:\\d+?}.{b}", "/{a:x[+?]\\+?}{b}", "/{a:.+?}.html"})
    void oneThatChangesNothingIsFine(String template) {
        assertThat(Router.of(routes -> routes.get(template)).routes()).hasSize(1);
    }

    @Test
    void aTemplateKeepsOnlyTheElementsThatConcernLinks() {
        String rows = "<tr><td class='a' th:text='${a}'>b</td></tr>".repeat(50_000);

        assertThat(new ViewFile("a.html", TemplateMode.HTML, rows + "<a th:href='@{/a}'></a>", null).elements())
                .hasSize(1);
        assertThat(new ViewFile("b.html", TemplateMode.HTML, "<a href='/a'></a>".repeat(50_000), null).elements())
                .hasSize(20_001);
    }

    @EnableCaching
    static class Slugs {
        @Bean
        ConcurrentMapCacheManager caches() {
            return new ConcurrentMapCacheManager();
        }

        @Bean
        RouteResolver none() {
            return params -> Optional.empty();
        }
    }

    @Test
    void refusalsFillNoCache() {
        try (App app = App.start(
                "lead.router.routes: [{ path: '/{slug}', view: a, resolver: none, cache: slugs }]", Slugs.class)) {
            Map<?, ?> entries = (Map<?, ?>)
                    app.bean(ConcurrentMapCacheManager.class).getCache("slugs").getNativeCache();
            app.get("/" + "a".repeat(7_000));
            assertThat(entries).isEmpty();

            IntStream.range(0, 2_000).forEach(i -> app.router().match("GET", "/unknown" + i));
            assertThat(entries).hasSizeBetween(1, 256);
        }
    }

    @Test
    void aCommandComesFromTheCommandLineOnly(@TempDir Path folder) {
        Path lock = folder.resolve("routes.lock");
        assertThat(App.failure("a: b\nlead.router.lock: " + lock))
                .contains("application.yml:2", "lead.router.lock is a command");
        assertThat(lock).doesNotExist();

        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .addFirst(
                        new SystemEnvironmentPropertySource("systemEnvironment", Map.of("LEAD_ROUTER_PRINT", "true")));
        assertThat(App.failure(() -> App.start(
                        Map.of("application.yml", ""), builder -> builder.environment(environment), List.of())))
                .contains("LEAD_ROUTER_PRINT");
    }

    @Test
    void shutdownDoesNotWaitForABackgroundCheck() throws InterruptedException {
        GenericApplicationContext context = new GenericApplicationContext();
        BackgroundChecks checks = new BackgroundChecks(context, true);
        context.addApplicationListener(checks);
        context.refresh();
        CountDownLatch interrupted = new CountDownLatch(1);
        RouterSnapshot large = DefaultRouter.behind(
                        Router.of(routes -> IntStream.range(0, 200).forEach(i -> routes.get("/" + i))))
                .snapshot();
        CountDownLatch running = new CountDownLatch(1);
        checks.check(
                "endless",
                Severity.WARN,
                (table, problems) -> {
                    running.countDown();
                    assertThatThrownBy(new CountDownLatch(1)::await).isInstanceOf(InterruptedException.class);
                    interrupted.countDown();
                },
                new TableCheckContext(large.matcher(), true, large::annotatedRoutes, large::endpoints),
                new ProblemCollector());
        context.publishEvent(new ApplicationReadyEvent(new SpringApplication(), new String[0], context, null));
        running.await();

        context.close();

        assertThat(interrupted.await(1, TimeUnit.MINUTES)).isTrue();
    }
}
