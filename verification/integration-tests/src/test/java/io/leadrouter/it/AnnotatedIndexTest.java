package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import io.leadrouter.it.boot.Registrations;
import io.leadrouter.it.support.Server;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** When Spring's annotated mapping gets the index, and what it keeps. */
class AnnotatedIndexTest {

    @RestController
    public static class NotesController {

        @GetMapping("/notes/{id}")
        public String show(@PathVariable("id") String id) {
            return "note " + id;
        }

        public String routed() {
            return "routed";
        }

        public String late() {
            return "late";
        }
    }

    private static RequestMappingHandlerMapping mappingOf(Server server) {
        return server.context().getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
    }

    private static Server.Plan notes(String yaml, Class<?>... beans) {
        return Server.of(yaml).beans(NotesController.class).beans(beans);
    }

    static class Settings implements WebMvcConfigurer {

        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.addPathPrefix("/api", NotesController.class::equals);
        }

        @Override
        public void addCorsMappings(CorsRegistry cors) {
            cors.addMapping("/**").allowedOrigins("https://friend.test");
        }

        @Override
        public void addInterceptors(InterceptorRegistry interceptors) {
            interceptors.addInterceptor(noting("added"));
        }

        @Bean
        MappedInterceptor mapped() {
            return new MappedInterceptor(new String[] {"/api/**"}, noting("mapped "));
        }

        private static HandlerInterceptor noting(String text) {
            return new HandlerInterceptor() {
                @Override
                public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                    response.setHeader("Passed", Objects.toString(response.getHeader("Passed"), "") + text);
                    return true;
                }
            };
        }
    }

    @Test
    void isOnByDefaultAndKeepsTheApplicationsSettings() {
        try (Server server = notes("", Settings.class).start()) {
            assertThat(mappingOf(server)).isInstanceOf(IndexedHandlerMapping.class);
            assertThat(server.get("/api/notes/5", "Origin: https://friend.test").header("Passed"))
                    .isEqualTo("mapped added");
            assertThat(server.get("/api/notes/5", "Origin: https://stranger.test")
                            .status())
                    .isEqualTo(403);
        }
    }

    @EnableWebMvc
    static class WithoutBoot {}

    @Test
    void servesEnableWebMvcToo() {
        try (Server server = notes("", WithoutBoot.class).start()) {
            assertThat(mappingOf(server)).isInstanceOf(IndexedHandlerMapping.class);
            assertThat(server.get("/notes/5").text()).isEqualTo("200 note 5");
        }
    }

    @Test
    void canBeTurnedOff() {
        try (Server server = notes("lead.router.index-annotated: false").start()) {
            assertThat(mappingOf(server)).isExactlyInstanceOf(RequestMappingHandlerMapping.class);
        }
    }

    static class OwnMapping extends WebMvcConfigurationSupport {

        final RequestMappingHandlerMapping kept = new RequestMappingHandlerMapping();

        @Override
        protected RequestMappingHandlerMapping createRequestMappingHandlerMapping() {
            return kept;
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void leavesAMappingThatTheApplicationHasMadeAndSaysSo(CapturedOutput output) {
        String logger = IndexedHandlerMapping.class.getName();
        try (Server server = notes("", OwnMapping.class)
                .properties("logging.level." + logger + "=debug")
                .start()) {
            server.bean(LoggingSystem.class).setLogLevel(logger, null);
            assertThat(mappingOf(server)).isSameAs(server.bean(OwnMapping.class).kept);
            assertThat(output)
                    .contains("Annotated methods are not indexed", "OwnMapping.createRequestMappingHandlerMapping");
        }
    }

    @Test
    void leavesTheMappingOfWebMvcRegistrations() {
        try (Server server = notes("", Registrations.OfMapping.class).start()) {
            assertThat(mappingOf(server)).isSameAs(server.bean(Registrations.OfMapping.class).mapping);
        }
    }

    @Test
    void keepsWebMvcRegistrationsThatGiveNoMapping() {
        try (Server server = notes("", Registrations.OfAdapter.class).start()) {
            assertThat(mappingOf(server)).isInstanceOf(IndexedHandlerMapping.class);
            assertThat(server.bean(RequestMappingHandlerAdapter.class))
                    .isSameAs(server.bean(Registrations.OfAdapter.class).adapter);
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void stillLogsUnderSpringsName(CapturedOutput output) {
        String logger = RequestMappingHandlerMapping.class.getName();
        try (Server server = notes("").start()) {
            server.bean(LoggingSystem.class).setLogLevel(logger, LogLevel.DEBUG);
            server.get("/notes/5");
            server.bean(LoggingSystem.class).setLogLevel(logger, null);
            assertThat(output).containsOnlyOnce("Mapped to " + NotesController.class.getName() + "#show");
        }
    }

    @Test
    void lookupsDuringChangesFindWhatStays() throws Exception {
        try (Server server = notes("").start()) {
            RequestMappingHandlerMapping mapping = mappingOf(server);
            Method late = NotesController.class.getMethod("late");
            CompletableFuture<Void> changes = CompletableFuture.runAsync(() -> {
                for (int i = 0; i < 2000; i++) {
                    RequestMappingInfo info =
                            RequestMappingInfo.paths("/late/{id}").build();
                    mapping.unregisterMapping(info);
                    mapping.registerMapping(info, new NotesController(), late);
                }
            });
            do {
                assertThat(server.get("/notes/5").text()).isEqualTo("200 note 5");
            } while (!changes.isDone());
            changes.get();
            assertThat(server.get("/late/5").text()).isEqualTo("200 late");
        }
    }

    @Test
    void aRouteYieldsToAMethodForAsLongAsThatIsRegistered() throws Exception {
        try (Server server =
                notes("lead.router.routes: ['GET /pages/{id} Notes::routed']").start()) {
            RequestMappingInfo info = RequestMappingInfo.paths("/pages/{name}").build();
            assertThat(server.get("/pages/5").text()).isEqualTo("200 routed");

            mappingOf(server).registerMapping(info, new NotesController(), NotesController.class.getMethod("late"));
            assertThat(server.get("/pages/5").text()).isEqualTo("200 late");

            mappingOf(server).unregisterMapping(info);
            assertThat(server.get("/pages/5").text()).isEqualTo("200 routed");
        }
    }
}
