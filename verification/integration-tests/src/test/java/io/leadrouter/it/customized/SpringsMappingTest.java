package io.leadrouter.it.customized;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Route;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.Router;
import io.leadrouter.Routes;
import io.leadrouter.it.boot.Registrations;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** What Spring's annotated mapping tells the application about routed methods. */
@ExtendWith(OutputCaptureExtension.class)
class SpringsMappingTest {

    private static final Customizations ASKING =
            Customizations.plain(Customizations.Mapping.DEFAULT, Customizations.Guard.ASKS_FOR_HANDLER);

    @TempDir
    Path folder;

    private static List<String> listed(Server server, String method) {
        return server.bean(RequestMappingHandlerMapping.class).getHandlerMethods().entrySet().stream()
                .filter(entry -> entry.getValue().getMethod().getName().equals(method))
                .flatMap(entry -> entry.getKey().getPatternValues().stream())
                .toList();
    }

    @Test
    void namesTheMethodThatTheOrderOfRoutesChooses() {
        String routes =
                "lead.router: { checks.unreachable: ignore, routes: [{ takes-over: true, routes: ['GET /{any} Vault::secret', 'GET /open Vault::open'] }] }";
        try (Server server = ASKING.plan(routes).start()) {
            assertThat(server.get("/open", "Admin: yes").text()).isEqualTo("200 secret");
            assertThat(server.get("/open").status()).isEqualTo(403);
        }
    }

    @RestController
    static class BareController {
        @AdminOnly
        String secret() {
            return "bare";
        }
    }

    @Test
    void listsAMethodWhoseAnnotationIsRemovedAtEachOfItsRoutes(CapturedOutput output) {
        String routes = """
                lead.router.routes:
                  - { path: '/bare[/{rest}]*', methods: [GET], to: 'Bare::secret', takes-over: true }
                  - GET /deep/{path:.+}/edit Bare::secret
                """;
        try (Server server = ASKING.plan(routes).beans(BareController.class).start()) {
            assertThat(listed(server, "secret")).containsExactlyInAnyOrder("/secret", "/bare/{*rest}", "/deep/**");
            assertThat(Stream.of("/bare", "/bare/a/b", "/deep/a/b/edit", "/deep/a")
                            .map(path -> server.get(path).status()))
                    .containsExactly(403, 403, 403, 404);
            assertThat(output)
                    .contains(
                            "No pattern of Spring's can say the path of",
                            "/deep/{path:.+}/edit",
                            "'requestMappingHandlerMapping'");
        }
    }

    @ParameterizedTest
    @EnumSource(Customizations.Mapping.class)
    void aGuardThatAsksSeesARouteWithoutTakesOver(Customizations.Mapping kind) {
        String routes =
                "lead.router.routes: ['GET /bare/{id:\\d+} Bare::secret', 'GET /also Vault::secret', 'POST /{slug} Vault::open']";
        try (Server server = Customizations.plain(kind, Customizations.Guard.ASKS_FOR_HANDLER)
                .plan(routes)
                .beans(BareController.class)
                .start()) {
            assertThat(Stream.of("/bare/1", "/also", "/secret", "/bare/x")
                            .map(path -> server.get(path).status()))
                    .containsExactly(403, 403, 403, 404);
            assertThat(server.get("/bare/1", "Admin: yes").text()).isEqualTo("200 bare");
            assertThat(listed(server, "secret")).containsExactlyInAnyOrder("/secret", "/also", "/bare/{id:\\d+}");
        }
    }

    @RestController
    static class SharedController {
        @CrossOrigin
        @GetMapping("/shared")
        String share() {
            return "shared";
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theEntriesOfRoutesChangeNoOtherAnswer(boolean indexed, @TempDir Path files) throws Exception {
        Files.writeString(files.resolve("logo.txt"), "logo");
        String routes =
                "lead.router.routes: ['POST /{slug} Shared::share', { path: /x/y, host: other.test, methods: PUT, view: other }]";
        try (Server server = Server.of(routes)
                .beans(SharedController.class)
                .properties(
                        "lead.router.index-annotated=" + indexed,
                        "spring.web.resources.static-locations=" + files.toUri())
                .start()) {
            assertThat(listed(server, "share")).containsExactlyInAnyOrder("/shared", "/{slug}");

            assertThat(server.get("/logo.txt").text()).isEqualTo("200 logo");
            assertThat(server.get("/x/y").status()).isEqualTo(404);
            assertThat(server.get("/shared", "Origin: https://partner.test").text())
                    .isEqualTo("200 shared");
        }
    }

    static class Moving implements RouteConfigurer {
        volatile String path = "/b[/c]";

        @Override
        public void configure(Routes routes) {
            routes.put(path).to("Vault::save").takesOver(true);
        }
    }

    @Test
    void aUrlThatStaysIsGuardedThroughoutAReload(CapturedOutput output) throws Exception {
        try (Server server = ASKING.plan("").beans(Moving.class).start()) {
            assertThat(listed(server, "save")).containsExactlyInAnyOrder("/b", "/b/c");
            CompletableFuture<Void> reloads = CompletableFuture.runAsync(() -> {
                for (int i = 0; i < 101; i++) {
                    server.bean(Moving.class).path = i % 2 == 0 ? "/b" : "/b[/c]";
                    server.bean(Router.class).reload();
                }
            });
            do {
                assertThat(server.send("PUT", "/b", "").status()).isEqualTo(403);
            } while (!reloads.isDone());
            reloads.get();

            assertThat(listed(server, "save")).containsExactly("/b");
            assertThat(server.bean(RequestMappingHandlerMapping.class).getHandlerMethodsForMappingName("VC#save"))
                    .hasSize(1);
            assertThat(output).contains("The URL of VaultController.save has changed", "mappingGuard");
        }
    }

    @Test
    void theImportLeavesTheOpenApiDocumentAsItIs() {
        Path file = folder.resolve("routes.yml");
        String before;
        try (Server server = ASKING.plan("").with(Library.SPRINGDOC).start()) {
            before = server.get("/v3/api-docs").body();
            server.runImport(file);
        }
        try (Server server = ASKING.plan("lead.router.routes: [{ include: '" + file.toUri() + "' }]")
                .with(Library.SPRINGDOC)
                .start()) {
            assertThat(server.bean(Router.class).routes())
                    .extracting(Route::template)
                    .contains("/users/{login}", "/files{rest:(?:/.*)?}");
            assertThat(server.get("/v3/api-docs").body()).contains("save_1").isEqualTo(before);
        }
    }

    @Test
    void aRequestIsAnsweredWhileAMethodAtItsRoutesPathComesAndGoes() throws Exception {
        try (Server server = Server.of("lead.router.routes: ['GET /race Bare::secret']")
                .beans(BareController.class)
                .start()) {
            RequestMappingHandlerMapping mapping = server.bean(RequestMappingHandlerMapping.class);
            RequestMappingInfo info = RequestMappingInfo.paths("/race").build();
            Method method = VaultController.class.getDeclaredMethod("secret");
            mapping.registerMapping(info, new VaultController(), method);
            MockHttpServletRequest request = new MockHttpServletRequest("GET", "/race");

            // The dispatcher asks the two mappings one after the other.
            assertThat(server.context()
                            .getBean("leadRouterHandlerMapping", HandlerMapping.class)
                            .getHandler(request))
                    .isNull();
            mapping.unregisterMapping(info);

            assertThat(((HandlerMethod) mapping.getHandler(request).getHandler()).getMethod())
                    .isEqualTo(method);
            assertThat(server.get("/race").text()).isEqualTo("200 bare");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DEFAULT", "NOT_INDEXED"})
    void theApplicationCanStillSwitchAMethodOffAndGiveItAnotherUrl(Customizations.Mapping kind) throws Exception {
        String routes = """
            lead.router.routes:
              - { path: /secret, methods: [GET], to: 'Vault::secret', takes-over: true }
              - { path: /renamed, methods: [GET], to: 'Vault::open', takes-over: true }
              - { path: '/u/{login}', methods: [GET], to: 'Vault::user', takes-over: true, middleware: [counting] }
            """;
        try (Server server = Customizations.plain(kind, Customizations.Guard.ASKS_FOR_HANDLER)
                .plan(routes)
                .singleton("counting", new CustomizedApplicationTest.Counting())
                .start()) {
            RequestMappingHandlerMapping mapping = server.bean(RequestMappingHandlerMapping.class);
            mapping.getHandlerMethods().keySet().stream()
                    .filter(info -> info.getPatternValues().contains("/secret"))
                    .forEach(mapping::unregisterMapping);
            Method open = VaultController.class.getDeclaredMethod("open", Locale.class);
            mapping.registerMapping(RequestMappingInfo.paths("/alias", "/open").build(), "vaultController", open);
            mapping.registerMapping(
                    RequestMappingInfo.paths("/around/{login}").build(),
                    new VaultController(),
                    VaultController.class.getDeclaredMethod("user", String.class));

            assertThat(Stream.of("/secret", "/alias", "/open", "/around/ann", "/u/ann")
                            .map(path -> server.get(path).status()))
                    .containsExactly(404, 200, 404, 404, 200);
        }
    }

    static class EarlyGuard {
        @Bean
        FilterRegistrationBean<MappingGuard> first(MappingGuard guard) {
            FilterRegistrationBean<MappingGuard> registration = new FilterRegistrationBean<>(guard);
            registration.setOrder(-20_000);
            return registration;
        }
    }

    @Test
    void aHiddenMethodDoesNotGetPastAGuardThatHasJudgedThePost() {
        try (Server server = ASKING.plan(
                        "lead.router.routes: [{ path: /gone, methods: [DELETE], to: 'Bare::secret', takes-over: true }]")
                .beans(BareController.class, EarlyGuard.class)
                .start()) {
            assertThat(server.send("POST", "/gone", "_method=delete", Server.FORM)
                            .status())
                    .isEqualTo(405);
        }
    }

    static class Hiding extends RequestMappingHandlerMapping {
        @Override
        protected boolean isHandler(Class<?> type) {
            return super.isHandler(type)
                    && !obtainApplicationContext().getEnvironment().matchesProfiles("prod");
        }
    }

    @Test
    void aSubclassThatChoosesTheControllersKeepsThemAnnotatedAndMissesARename(CapturedOutput output) {
        try (Server server = ASKING.plan("lead.router.routes: [{ path: /new, to: 'Vault::secret', takes-over: true }]")
                .singleton("registrations", Registrations.of(new Hiding()))
                .start()) {
            assertThat(server.runImport(folder.resolve("routes.yml")))
                    .contains("No mapping can be moved", "Hiding.isHandler");
            assertThat(output)
                    .contains("Hiding.isHandler of the bean 'requestMappingHandlerMapping' has not seen the URLs");
        }
    }
}
