package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.annotation.Order;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.multipart.MultipartException;

/** A form POST at a path where the router looks for {@code _method} reads as it does at any other. */
class FormBodyTest {

    private static final String ROUTES = """
            lead.router.routes:
              - POST /{kind:looked|plain}/raw Forms::raw
              - POST /{kind:looked|plain}/fields Forms::fields
              - PUT /looked/{any} Forms::fields
            server.tomcat: { max-http-form-post-size: 1KB, max-parameter-count: 20 }
            server.jetty: { max-http-form-post-size: 1KB, max-form-keys: 20 }
            spring.servlet.multipart: { max-file-size: 1KB, max-request-size: 2KB }
            """;

    private static final String MULTIPART = "Content-Type: multipart/form-data; boundary=cut";

    @RestControllerAdvice
    static class TooLarge {
        @ExceptionHandler(MultipartException.class)
        String answer() {
            return "too large";
        }
    }

    private static String parts(String file) {
        return "--cut\r\nContent-Disposition: form-data; name=\"a\"; filename=\"a\"\r\n\r\n" + file + "\r\n--cut--\r\n";
    }

    @RestController
    static class FormsController {
        String raw(InputStream body) throws IOException {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }

        String fields(HttpServletRequest request, @RequestParam MultiValueMap<String, String> fields) {
            return request.getMethod() + " " + fields;
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theActionGetsTheBodyAndItsFields(boolean jetty) {
        Server.Plan plan = Server.of(ROUTES).beans(FormsController.class);
        try (Server server = (jetty ? plan.with(Library.JETTY) : plan).start()) {
            for (String body : List.of("b=%7e+1&a=%C3%A9&b&c=1=2", "a=%zz", "a=" + "x".repeat(2000))) {
                assertThat(server.send("POST", "/looked/raw", body, Server.FORM).text())
                        .isEqualTo("200 " + body);
            }
            String form = "b=%7e+1&a=%C3%A9&b=&c=1=2";
            assertThat(server.send("POST", "/looked/fields?b=0", form, Server.FORM)
                            .text())
                    .isEqualTo("200 POST {b=[0, ~ 1, ], a=[é], c=[1=2]}")
                    .isEqualTo(server.send("POST", "/plain/fields?b=0", form, Server.FORM)
                            .text());
            assertThat(server.send("POST", "/looked/fields?q=2", "a=1&_method=put", Server.FORM)
                            .text())
                    .isEqualTo("200 PUT {q=[2], a=[1], _method=[put]}");
            for (String bad : List.of(
                    "a=1&b=%zz",
                    IntStream.range(0, 22).mapToObj(i -> "f" + i + "=1").collect(Collectors.joining("&")))) {
                Reply plain = server.send("POST", "/plain/fields", bad, Server.FORM);
                Reply looked = server.send("POST", "/looked/fields", bad, Server.FORM);
                assertThat(looked.status() == 200 ? looked.body() : "refused")
                        .isEqualTo(plain.status() == 200 ? plain.body() : "refused");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFieldsNameMayBeEncodedAndAMalformedQueryIsStillRefused(boolean jetty) {
        Server.Plan plan = Server.of(ROUTES).beans(FormsController.class);
        try (Server server = (jetty ? plan.with(Library.JETTY) : plan).start()) {
            assertThat(server.send("POST", "/looked/fields", "_%6Dethod=put", Server.FORM)
                            .text())
                    .isEqualTo("200 PUT {_method=[put]}");
            for (String form : List.of("a=1", "method=1", "", parts("1"))) {
                String type = form.startsWith("--") ? MULTIPART : Server.FORM;
                for (String query : List.of("q=%ff", "q=%")) {
                    assertThat(server.send("POST", "/looked/fields?" + query, form, type)
                                    .status())
                            .as("%s with %s", query, form)
                            .isEqualTo(server.send("POST", "/plain/fields?" + query, form, type)
                                    .status());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUploadThatIsTooLargeReachesItsExceptionHandler(boolean jetty) {
        Server.Plan plan = Server.of(ROUTES).beans(FormsController.class, TooLarge.class);
        try (Server server = (jetty ? plan.with(Library.JETTY) : plan).start()) {
            for (int size : List.of(1500, 3000)) {
                String upload = parts("x".repeat(size));

                assertThat(server.send("POST", "/looked/fields", upload, MULTIPART)
                                .text())
                        .isEqualTo("200 too large");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUploadThatTheServerDoesNotParseStaysWhole(boolean jetty) {
        Server.Plan plan = Server.of(ROUTES)
                .properties("spring.servlet.multipart.enabled=false")
                .beans(FormsController.class);
        try (Server server = (jetty ? plan.with(Library.JETTY) : plan).start()) {
            assertThat(server.send("POST", "/looked/raw", parts("1"), MULTIPART).body())
                    .isEqualTo(parts("1"));
            assertThat(server.send("POST", "/looked/fields?q=1", parts("1"), MULTIPART)
                            .text())
                    .isEqualTo(server.send("POST", "/plain/fields?q=1", parts("1"), MULTIPART)
                            .text());
        }
    }

    @Order(-20_000)
    static class AddingMethod implements Filter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public String getParameter(String name) {
                            return name.equals("_method") ? "put" : super.getParameter(name);
                        }
                    },
                    response);
        }
    }

    @Test
    void theWrapperOfAnEarlierFilterMayAddTheMethod() {
        try (Server server = Server.of(ROUTES)
                .beans(FormsController.class, AddingMethod.class)
                .start()) {
            assertThat(server.send("POST", "/looked/fields", "a=1", Server.FORM).text())
                    .isEqualTo("200 PUT {a=[1]}");
        }
    }

    /** Cleans parameters and adds one, as filters against cross-site scripting and for tenants do. */
    @Order(-20_000)
    static class Cleaning implements Filter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public Map<String, String[]> getParameterMap() {
                            Map<String, String[]> cleaned = new TreeMap<>(Map.of("tenant", new String[] {"t"}));
                            super.getParameterMap()
                                    .forEach((name, values) ->
                                            cleaned.put(name, new String[] {values[0].replace("<", "")}));
                            return cleaned;
                        }

                        @Override
                        public Enumeration<String> getParameterNames() {
                            return Collections.enumeration(getParameterMap().keySet());
                        }

                        @Override
                        public String[] getParameterValues(String name) {
                            return getParameterMap().get(name);
                        }
                    },
                    response);
        }
    }

    @Test
    void theWrapperOfAnEarlierFilterSeesTheFields() {
        try (Server server =
                Server.of(ROUTES).beans(FormsController.class, Cleaning.class).start()) {
            assertThat(server.send("POST", "/looked/fields", "a=%3Cb&_method=put", Server.FORM)
                            .text())
                    .isEqualTo("200 PUT {_method=[put], a=[b], tenant=[t]}");
            assertThat(server.send("POST", "/looked/raw", "a=%3Cb", Server.FORM).text())
                    .isEqualTo("200 a=%3Cb");
        }
    }
}
