package io.leadrouter.internal.tools.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.leadrouter.Router;
import io.leadrouter.support.App;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

@ExtendWith(OutputCaptureExtension.class)
class HandWrittenLinkCheckTest {

    private static final String LOG = "logging.level.io.leadrouter.Router: info\n";
    private static final String PAGE =
            "<a th:href='@{/owners}'></a><a th:href='@{${url}}'></a>\n<a th:href='@{/late}'></a>";

    private static App start(String yaml, Class<?>... beans) {
        return App.start(Map.of("application.yml", LOG + yaml, "templates/page.html", PAGE), beans);
    }

    @AfterEach
    void resetTheLog() {
        org.springframework.boot.logging.LoggingSystem.get(getClass().getClassLoader())
                .setLogLevel(Router.class.getName(), null);
    }

    @Test
    void warnsByDefaultAndCountsTheLinks(CapturedOutput log) {
        App app = start("", OwnersController.class);
        try (app) {
            assertThat(log)
                    .containsOnlyOnce("page.html:2: The link @{/late} cannot work")
                    .containsOnlyOnce("Hand-written links: 2 checked, 1 broken, 1 could not be checked.");
        }
    }

    @Test
    void aLinkThatWorksOnlyThroughAPermanentRedirectIsReportedWithTheNewPath() {
        String routes = """
                lead.router.routes:
                  - { path: '/guests/{id}', view: page, name: guest }
                  - { path: '/visitors[/{rest:.+}]', redirect: '/guests[/{rest}]' }
                  - { path: '/g/{id}', redirect: guest }
                  - { path: /, redirect: /guests/1 }
                  - { path: /latest, redirect: /guests/2, status: 302 }
                  - { path: /docs, redirect: 'https://docs.test/' }
                """;

        assertThat(Findings.ofTemplate("""
                <a th:href="@{/}"></a><a th:href="@{/latest}"></a><a th:href="@{/docs}"></a>
                <a th:href="@{|/visitors/${id}|}"></a> BROKEN
                <a th:href="@{/g/1}"></a> BROKEN
                """, Map.of("application.yml", routes)))
                .allMatch(finding -> finding.contains("works only through a permanent redirect"))
                .satisfiesExactly(
                        prefix -> assertThat(prefix).endsWith("It has moved to /guests/{...}."),
                        named -> assertThat(named).endsWith("It has moved to /guests/{id}, the route guest."));
    }

    @Test
    void aLargeApplicationHasLoggedItsWarningsOnceItIsClosed(CapturedOutput log) {
        String routes = IntStream.range(0, 150)
                .mapToObj(i -> "{path: /page" + i + ", view: page}")
                .collect(Collectors.joining(", ", "lead.router.routes: [", "]"));

        start(routes, OwnersController.class).close();

        assertThat(log).containsOnlyOnce("page.html:2: The link @{/late} cannot work");
    }

    @Test
    void aTemplateThatCannotBeReadIsLoggedAndStopsNothing(CapturedOutput log, @TempDir Path folder) throws IOException {
        Path jar = folder.resolve("pages.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("pages/", "pages/damaged.html", "pages/whole.html")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write((name.endsWith("/") ? "" : "<a th:href='@{/owners}'></a>").getBytes(StandardCharsets.UTF_8));
            }
        }
        byte[] bytes = Files.readAllBytes(jar);
        String name = "pages/damaged.html";
        // The compressed text follows the name. It now starts with a block type that does not exist.
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf(name) + name.length()] = 0b111;
        Files.write(jar, bytes);

        App.start(
                        Map.of("application.yml", LOG + Findings.FAIL),
                        builder -> builder.initializers(context -> TestPropertyValues.of(
                                        "spring.thymeleaf.prefix=jar:" + jar.toUri() + "!/pages/")
                                .applyTo(context)),
                        List.of(),
                        OwnersController.class)
                .close();

        assertThat(log).contains("Cannot check the template ", "damaged.html", "1 checked, 0 broken");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lead.router.checks.plain-links: ignore", Findings.FAIL + "lead.router.partial: true"})
    void canBeOff(String yaml, CapturedOutput log) {
        start(yaml, OwnersController.class).close();

        assertThat(log).doesNotContain("Hand-written", "@{/late}");
    }

    static class LateMapping {
        @Bean
        org.springframework.boot.ApplicationRunner register(
                @Qualifier("requestMappingHandlerMapping") RequestMappingHandlerMapping mapping) {
            return arguments -> mapping.registerMapping(
                    RequestMappingInfo.paths("/late")
                            .options(mapping.getBuilderConfiguration())
                            .build(),
                    new OwnersController(),
                    OwnersController.class.getDeclaredMethod("page"));
        }
    }

    @Test
    void seesAMappingThatIsRegisteredBeforeTheApplicationIsReady(CapturedOutput log) {
        start("", OwnersController.class, LateMapping.class).close();

        assertThat(log).contains("Hand-written links: 2 checked, 0 broken");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPathRenamedAtAReloadShowsTheLinksThatItBreaks(boolean fail, CapturedOutput log) {
        try (App app = App.start(
                Map.of(
                        "application.yml",
                        (fail ? Findings.FAIL : "") + "lead.router.routes: [{include: '${dir}/more.yml'}]",
                        "more.yml",
                        "routes: [{path: /late, view: page}]",
                        "templates/page.html",
                        PAGE),
                OwnersController.class)) {
            assertThat(log).doesNotContain("cannot work");
            app.write("more.yml", "routes: [{path: /later, view: page}]");
            Throwable refusal = catchThrowable(app.router()::reload);

            assertThat(fail ? refusal.getMessage() : log.toString())
                    .contains(
                            "page.html:2: The link @{/late} cannot work: nothing serves /late. Did you mean '/later'?");
            assertThat(app.get("/late").status()).isEqualTo(fail ? 200 : 404);
        }
    }

    @Test
    void aClassFileThatCannotBeReadIsLoggedAndStopsNothing(CapturedOutput log) throws IOException {
        byte[] code = new ClassPathResource(ClassUtils.getClassFileName(OwnersController.class), OwnersController.class)
                .getContentAsByteArray();
        var loader = new ClassLoader(getClass().getClassLoader()) {
            Class<?> define() {
                return defineClass(OwnersController.class.getName(), code, 0, code.length);
            }

            @Override
            public URL getResource(String name) {
                return null;
            }

            @Override
            public InputStream getResourceAsStream(String name) {
                return new ByteArrayInputStream("no class, but redirect:/a".getBytes(StandardCharsets.UTF_8));
            }
        };
        Class<?> damaged = loader.define();

        App.start(
                        Map.of(
                                "application.yml",
                                LOG + Findings.FAIL,
                                "templates/page.html",
                                "<a th:href='@{/owners}'></a>"),
                        builder -> builder.initializers(
                                (GenericApplicationContext context) -> context.registerBean("damaged", damaged)),
                        List.of())
                .close();

        assertThat(log)
                .contains(
                        "Cannot check the hand-written links in " + OwnersController.class.getName(),
                        "1 checked, 0 broken");
    }
}
