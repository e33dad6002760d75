package io.leadrouter.it.parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Sends each request to an application with annotated controllers and to one with the same controllers routed. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Parity {

    private static final String SETTINGS = """
            friend: https://friend.test
            server.request.header.forwarded.use-prefix: true
            server.forward-headers-strategy: framework
            server.servlet.session.tracking-modes: cookie
            spring.mvc.problemdetails.enabled: true
            spring.web.resources.chain.strategy.content.enabled: true
            spring.security.user: { name: ann, password: secret, roles: STAFF }
            """;

    private static final String ROUTES = """
            lead.router.routes:
              - GET /things/plain Things::plain
              - GET /things/{id} Things::show
              - { path: /things, methods: [POST], to: 'Things::create', consumes: [application/json], produces: [application/json] }
              - { path: /csv, methods: [GET], to: 'Things::csv', produces: [text/csv] }
              - GET /bound/{id} Things::bound
              - GET /days/{day} Things::day
              - GET /cars/{make} Things::cars
              - GET /api/global Things::global
              - PUT /shared Things::shared
              - GET /missing Things::missing
              - GET /local Things::local
              - GET /broken Things::broken
              - GET /staff Things::staff
              - GET /transaction Things::transaction
              - GET /later/{id} Things::later
              - GET /later-page/{id} Things::laterPage
              - GET /later-missing Things::laterMissing
              - GET /stream Things::stream
              - GET /events Things::events
              - POST /upload Things::upload
              - GET /forward Things::forward
              - POST /save/{id} Things::save
              - GET /page/{id} Things::page
              - GET /cached Things::cached
              - GET /where Things::where
            """;

    static class AnnotationsOff implements BeanPostProcessor {

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (name.equals("requestMappingHandlerMapping") && bean instanceof RequestMappingHandlerMapping mapping) {
                Map.copyOf(mapping.getHandlerMethods()).forEach((info, handler) -> {
                    if (handler.getBeanType() == ThingsController.class) {
                        mapping.unregisterMapping(info);
                    }
                });
            }
            return bean;
        }
    }

    private final String prefix;
    private final String[] properties;
    private Server annotated;
    private Server routed;

    Parity(String prefix, String... properties) {
        this.prefix = prefix;
        this.properties = properties;
    }

    @BeforeAll
    void start() {
        annotated = plan(SETTINGS).properties("lead.router.enabled=false").start();
        routed = plan(SETTINGS + ROUTES).beans(AnnotationsOff.class).start();
    }

    private Server.Plan plan(String yaml) {
        return Server.of(yaml)
                .with(Library.ACTUATOR, Library.SECURITY, Library.JDBC)
                .beans(Surroundings.class)
                .templates("parity")
                .properties(properties);
    }

    @AfterAll
    void stop() {
        Stream.of(annotated, routed).filter(server -> server != null).forEach(Server::close);
    }

    Reply get(String path, String... headers) {
        return send("GET", path, "", headers);
    }

    private Reply send(String method, String path, String body, String... headers) {
        return same(server -> server.send(method, prefix + path, body, headers));
    }

    /** The routed application's reply, once it has proved equal to the other's. */
    private Reply same(Function<Server, Reply> request) {
        Reply expected = request.apply(annotated);
        Reply actual = request.apply(routed);
        assertThat(comparable(actual)).isEqualTo(comparable(expected));
        return actual;
    }

    private static Reply comparable(Reply reply) {
        Map<String, String> headers = new TreeMap<>(reply.headers());
        // Allow has a test of its own.
        List.of("date", "set-cookie", "x-routed", "allow").forEach(headers::remove);
        return new Reply(reply.status(), headers, reply.body().replaceFirst("\"timestamp\":\"[^\"]*\"", ""));
    }

    @Test
    void onlyOneOfTheTwoIsRouted() {
        assertThat(routed.get(prefix + "/things/5").header("X-Routed")).isEqualTo("yes");
        assertThat(annotated.get(prefix + "/things/5").header("X-Routed")).isNull();
    }

    @Test
    void variablesAndRequestAttributes() {
        assertThat(get("/things/5").text()).isEqualTo("200 thing 5 /things/{id} /things/5");
        assertThat(get("/bound/5?sort=up").text()).isEqualTo("200 Lookup[id=5, sort=up] {id=5}");
        assertThat(get("/days/24.12.2025").text()).isEqualTo("200 2025-12-24");
        assertThat(get("/cars/a+b%20c").text()).isEqualTo("200 a+b c in any");
        assertThat(get("/things/five").status()).isEqualTo(400);
    }

    @Test
    void eachInterceptorRunsOnceAndInOrder() {
        assertThat(get("/things/5").header("X-Stamps")).isEqualTo("bean:show,all:show,things:show");
        assertThat(get("/csv").header("X-Stamps")).isEqualTo("all:csv");
    }

    @Test
    void globalCors() {
        assertThat(get("/api/global", "Origin: https://global.test").header("Access-Control-Allow-Origin"))
                .isEqualTo("https://global.test");
        assertThat(get("/api/global", "Origin: https://other.test").status()).isEqualTo(403);
        assertThat(preflight("/api/global", "https://global.test", "GET").text())
                .isEqualTo("200 ");
        assertThat(preflight("/api/global", "https://other.test", "GET").status())
                .isEqualTo(403);
    }

    @Test
    void crossOrigin() {
        assertThat(send("PUT", "/shared", "", "Origin: https://friend.test").header("Access-Control-Allow-Origin"))
                .isEqualTo("https://friend.test");
        assertThat(send("PUT", "/shared", "", "Origin: https://other.test").status())
                .isEqualTo(403);
        assertThat(preflight("/shared", "https://friend.test", "PUT").headers())
                .containsEntry("access-control-allow-methods", "PUT")
                .containsEntry("access-control-max-age", "60");
        assertThat(preflight("/shared", "https://friend.test", "DELETE").header("Access-Control-Allow-Origin"))
                .isNull();
        assertThat(preflight("/things/5", "https://friend.test", "GET").header("Access-Control-Allow-Origin"))
                .isNull();
    }

    private Reply preflight(String path, String origin, String method) {
        return send("OPTIONS", path, "", "Origin: " + origin, "Access-Control-Request-Method: " + method);
    }

    @Test
    void adviceAndProblemDetails() {
        assertThat(get("/missing").text()).startsWith("410").contains("It is gone");
        assertThat(get("/local").text()).isEqualTo("501 handled for local");
        assertThat(get("/broken").status()).isEqualTo(500);
        assertThat(get("/nowhere").status()).isEqualTo(404);
        assertThat(send("DELETE", "/things/5", "").text()).startsWith("405").contains("DELETE");
    }

    @Test
    void validation() {
        assertThat(get("/things/0").status()).isEqualTo(400);
        assertThat(send("POST", "/things", "{\"name\":\"\"}", Server.JSON).status())
                .isEqualTo(400);
        assertThat(send("POST", "/things", "{\"name\":\"a\"}", Server.JSON).text())
                .isEqualTo("201 {\"name\":\"a\"}");
    }

    @Test
    void mediaTypes() {
        assertThat(get("/csv").header("Content-Type")).startsWith("text/csv");
        assertThat(get("/csv", "Accept: application/json").status()).isEqualTo(406);
        assertThat(send("POST", "/things", "name=a", Server.FORM).status()).isEqualTo(415);
        assertThat(send("POST", "/things", "x", "Content-Type: nonsense").status())
                .isEqualTo(415);
    }

    @Test
    void headOptionsAndConditionalRequests() {
        assertThat(send("HEAD", "/things/5", "").text()).isEqualTo("200 ");
        assertThat(get("/cached", "If-None-Match: \"v1\"").status()).isEqualTo(304);
        Reply options = routed.send("OPTIONS", prefix + "/broken", "");
        assertThat(options.text()).isEqualTo("200 ");
        assertThat(options.header("Allow"))
                .isEqualTo(annotated.send("OPTIONS", prefix + "/broken", "").header("Allow"));
    }

    @Test
    void preAuthorize() {
        assertThat(get("/staff").status()).isEqualTo(401);
        assertThat(get("/staff", Server.login("ann")).text()).isEqualTo("200 staff");
    }

    @Test
    void transactional() {
        assertThat(get("/transaction").text()).isEqualTo("200 active true");
    }

    @Test
    void asynchronousReplies() {
        assertThat(get("/later/3").text()).isEqualTo("200 later 3");
        assertThat(get("/later-page/3").text()).contains("advised 3");
        assertThat(get("/later-missing").status()).isEqualTo(410);
    }

    @Test
    void streamedReplies() {
        assertThat(get("/stream").text()).isEqualTo("200 streamed");
        assertThat(get("/events").text()).matches("200 data: ?one\n\ndata: ?two");
    }

    @Test
    void multipart() {
        String body = """
                --cut
                Content-Disposition: form-data; name="file"; filename="a.txt"

                four
                --cut
                Content-Disposition: form-data; name="note"

                hello
                --cut--
                """.replace("\n", "\r\n");
        assertThat(send("POST", "/upload", body, "Content-Type: multipart/form-data; boundary=cut")
                        .text())
                .isEqualTo("200 a.txt 4 hello");
    }

    @Test
    void forwards() {
        assertThat(get("/forward").text()).isEqualTo("200 thing 7 /things/{id} /things/7");
    }

    @Test
    void redirectsWithFlashAttributes() {
        assertThat(send("POST", "/save/4", "").header("Location")).endsWith(prefix + "/page/4");
        Reply page = same(server -> server.get(
                prefix + "/page/4", server.send("POST", prefix + "/save/4", "").session()));
        assertThat(page.body()).contains("advised 4 saved");
    }

    @Test
    void viewsAndVersionedResources() {
        assertThat(get("/things/plain").body()).contains("the default view");
        // Spring versions only links below the dispatcher's own path.
        assertThat(get("/page/4").body())
                .containsPattern(prefix.isEmpty() ? "/css/site-[0-9a-f]{32}\\.css" : "/css/site");
    }

    @Test
    void forwardedHeadersAndLocale() {
        Reply reply = get(
                "/where",
                "X-Forwarded-Proto: https",
                "X-Forwarded-Host: public.test",
                "X-Forwarded-Prefix: /edge",
                "Accept-Language: de");
        assertThat(reply.text()).startsWith("200 https://public.test/edge/").endsWith("/where de");
    }

    @Test
    void theUriTagOfMetrics() {
        get("/days/01.01.2025");
        get("/later/1");
        for (Server server : List.of(annotated, routed)) {
            // The timer stops after the response has gone out.
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(server.bean(MeterRegistry.class)
                                    .find("http.server.requests")
                                    .meters())
                            .extracting(Meter::getId)
                            .extracting(id -> id.getTag("uri"))
                            .contains("/days/{day}", "/later/{id}"));
        }
    }
}
