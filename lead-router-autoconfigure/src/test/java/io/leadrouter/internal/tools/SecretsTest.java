package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.config.yaml.PlaceholderResolver;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.command.RouteTablePrinter;
import io.leadrouter.internal.tools.lock.LockFile;
import io.leadrouter.support.App;
import io.leadrouter.test.RouteAssertions;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.server.observation.ServerRequestObservationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.ServerHttpObservationFilter;

/** A placeholder's value from outside the class path is served, but neither stored nor shown. */
class SecretsTest {

    private static final String YAML = """
            management.endpoints.web.exposure.include: routes, mappings
            indirect: ${HOOK}
            lead.router:
              debug-page: true
              routes:
                - POST /hook/${HOOK} Hooks::take
                - { prefix: '/in/${indirect}', routes: [{ path: /x, to: 'Hooks::take', name: nested }] }
                - { path: /keyed, to: 'Hooks::take', name: keyed, headers: 'X-Key=${HOOK}', params: 'key=${HOOK}', defaults: { secret: '${HOOK}', page: '${ONE}', size: 1 } }
                - { path: '/open/${ABSENT:fallback}', to: 'Hooks::take', name: open }
            """;

    @RestController
    static class HooksController {
        public String take() {
            return "taken";
        }

        @GetMapping("/annotated/${HOOK}")
        String annotated() {
            return "annotated";
        }
    }

    private static App start(String secret, int one) {
        return App.start(
                Map.of("application.yml", YAML),
                UnaryOperator.identity(),
                List.of("--HOOK=" + secret, "--ONE=" + one),
                HooksController.class,
                Uris.class);
    }

    static class Uris implements ObservationHandler<ServerRequestObservationContext> {
        final List<String> seen = new CopyOnWriteArrayList<>();

        @Bean
        ServerHttpObservationFilter observations() {
            ObservationRegistry registry = ObservationRegistry.create();
            registry.observationConfig().observationHandler(this);
            return new ServerHttpObservationFilter(registry);
        }

        @Override
        public void onStop(ServerRequestObservationContext context) {
            seen.add(String.valueOf(context.getPathPattern()));
        }

        @Override
        public boolean supportsContext(Observation.Context context) {
            return context instanceof ServerRequestObservationContext;
        }
    }

    @Test
    void noToolShowsIt() {
        try (App app = start("s3cret", 1)) {
            assertThat(app.send("POST", "/hook/s3cret", "").body()).isEqualTo("taken");

            assertThat(List.of(
                            app.get("/actuator/routes").body(),
                            app.get("/actuator/routes?url=/keyed").body(),
                            app.get("/actuator/routes?url=/hook/s3cre&method=POST")
                                    .body(),
                            app.get("/hook/s3cre", "Accept: text/html").body(),
                            RouteTablePrinter.of(
                                    app.router().routes(),
                                    RouteListing.of(
                                            DefaultRouter.behind(app.router()).snapshot()),
                                    "")))
                    .allSatisfy(text -> assertThat(text).contains("${HOOK}").doesNotContain("s3cret"));
            assertThat(app.bean(Uris.class).seen).contains("/hook/${HOOK}");
            assertThat(app.get("/actuator/routes?filter=s3c").body()).doesNotContain("hook");
            assertThat(app.get("/actuator/mappings").body())
                    .contains("/hook/")
                    .doesNotContain("/hook/s3cret", "=s3cret");
        }
    }

    @Test
    void theLockFileHasThePlaceholderAndPassesOnAnotherMachine(@TempDir Path folder) {
        Path file = folder.resolve("routes.lock");
        try (App app = start("s3cret", 1)) {
            new LockFile(file)
                    .write(
                            DefaultRouter.behind(app.router()).snapshot(),
                            app.context().getEnvironment());
        }
        assertThat(file)
                .content()
                .doesNotContain("s3cret")
                .contains("/annotated/${HOOK}", "default.page=${ONE}", "default.size=1", "/open/fallback");
        try (App app = start("another", 2)) {
            RouteAssertions.assertThat(app.router()).keepsUrlsOf(file);
        }
    }

    @Test
    void aValueFromTheClassPathIsShown() throws IOException {
        StandardEnvironment environment = new StandardEnvironment();
        new YamlPropertySourceLoader()
                .load("manual", new ClassPathResource("checks/manual/application.yml"))
                .forEach(environment.getPropertySources()::addLast);
        ConfigurationPropertySources.attach(environment);
        PlaceholderResolver resolver = new PlaceholderResolver(environment);

        assertThat(resolver.outsideValuesIn("path", "${lead.router.scopes.admin.prefix}")
                        .uses())
                .isEmpty();
        assertThat(resolver.outsideValuesIn("path", "/${java.version}").uses()).hasSize(1);
    }
}
