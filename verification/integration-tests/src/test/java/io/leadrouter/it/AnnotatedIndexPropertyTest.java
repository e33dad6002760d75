package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import jakarta.servlet.DispatcherType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpStatus;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletContext;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.context.support.StaticWebApplicationContext;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.handler.UserRoleAuthorizationInterceptor;
import org.springframework.web.servlet.mvc.condition.HeadersRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Holds the indexed mapping to Spring's plain one, over random patterns, conditions, changes and requests. */
class AnnotatedIndexPropertyTest {

    private static final List<String> PATTERN_SEGMENTS = List.of(
            "a",
            "a",
            "a",
            "b",
            "b",
            "A",
            "ab",
            "1",
            "k",
            "é",
            "a b",
            "a%20b",
            "a;m=1",
            "a.b",
            "",
            "{#}",
            "{#}",
            "{#}",
            "{#}",
            "*",
            "*",
            "a*",
            "?",
            "a?",
            "{#}.b",
            "{#}{#x}",
            "{#:\\d+}",
            "{#:[ab]{1,2}}",
            "{#:.*}",
            "{#:(?:a|b)}",
            "{#:a\\/b}",
            "a**",
            "**",
            "{*#}");
    private static final List<String> PATH_SEGMENTS = List.of(
            "a",
            "a",
            "a",
            "a",
            "b",
            "b",
            "b",
            "A",
            "ab",
            "1",
            "k",
            "%E2%84%AA",
            "%C3%A9",
            "%C3%89",
            "%61",
            "a%20b",
            "a%2520b",
            "a%2Fb",
            "a.b",
            "a;m=1",
            "a%3Bm=1",
            ";m=1",
            "b;m=%2F",
            "",
            ".",
            "..",
            "*",
            "zz");
    private static final List<String> METHODS =
            List.of("GET", "GET", "GET", "GET", "POST", "POST", "PUT", "PATCH", "HEAD", "OPTIONS", "OPTIONS", "QUERY");
    private static final List<String> TYPES = List.of("application/json", "text/html", "text/*");

    private final Map<String, Integer> seen = new TreeMap<>();
    private Random random = new Random(0);

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Integer.getInteger("index.seeds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyAnswerIsSprings(long seed) throws Exception {
        random = new Random(seed);
        for (int table = 0; table < 150; table++) {
            compareOnOneTable();
        }
        assertThat(seen)
                .as("kinds of answers")
                .containsKeys(
                        "handler",
                        "none",
                        "OPTIONS",
                        "preflight",
                        "IllegalStateException",
                        "HttpRequestMethodNotSupportedException",
                        "HttpMediaTypeNotSupportedException",
                        "HttpMediaTypeNotAcceptableException",
                        "UnsatisfiedServletRequestParameterException");
        assertThat(seen.get("handler")).isGreaterThan(3000);
    }

    private void compareOnOneTable() throws Exception {
        StaticWebApplicationContext context = new StaticWebApplicationContext();
        context.setServletContext(new MockServletContext());
        context.refresh();
        PathPatternParser parser = parser();
        boolean versioned = ApiVersions.PRESENT && oneIn(3);
        RequestMappingHandlerMapping plain = mapping(context, parser, versioned);
        RequestMappingHandlerMapping indexed = new IndexedHandlerMapping(mapping(context, parser, versioned));
        plain.afterPropertiesSet();
        indexed.afterPropertiesSet();
        List<RequestMappingInfo> infos = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            for (int i = random.nextInt(16); i >= 0; i--) {
                RequestMappingInfo info = !infos.isEmpty() && oneIn(150) ? pick(infos) : info(plain, versioned);
                Method method = Actions.class.getMethod(pick(List.of("one", "two", "shared")));
                Actions actions = new Actions(info.toString());
                assertThat(String.valueOf(catchThrowable(() -> indexed.registerMapping(info, actions, method))))
                        .isEqualTo(String.valueOf(catchThrowable(() -> plain.registerMapping(info, actions, method))));
                infos.add(info);
            }
            compareRequests(plain, indexed, infos);
            for (int i = random.nextInt(4); i > 0; i--) {
                RequestMappingInfo info = pick(infos);
                plain.unregisterMapping(info);
                indexed.unregisterMapping(info);
            }
            compareRequests(plain, indexed, infos);
        }
    }

    private void compareRequests(
            RequestMappingHandlerMapping plain, RequestMappingHandlerMapping indexed, List<RequestMappingInfo> infos) {
        for (int i = 0; i < 25; i++) {
            String path = path(pick(infos));
            long seed = random.nextLong();
            MockHttpServletRequest request = request(path, seed);
            List<Object> expected = answer(plain, request);
            assertThat(answer(indexed, request(path, seed)))
                    .as(() -> request.getMethod() + " " + path + " in " + infos)
                    .isEqualTo(expected);
            seen.merge((String) expected.get(0), 1, Integer::sum);
        }
    }

    private static RequestMappingHandlerMapping mapping(
            ApplicationContext context, PathPatternParser parser, boolean versioned) {
        RequestMappingHandlerMapping mapping = new RequestMappingHandlerMapping();
        mapping.setPatternParser(parser);
        mapping.setInterceptors(new MappedInterceptor(new String[] {"/a/**"}, new UserRoleAuthorizationInterceptor()));
        if (versioned) {
            ApiVersions.enable(mapping);
        }
        mapping.setApplicationContext(context);
        return mapping;
    }

    private PathPatternParser parser() {
        PathPatternParser parser = new PathPatternParser();
        parser.setCaseSensitive(!oneIn(4));
        Method lenient =
                ReflectionUtils.findMethod(PathPatternParser.class, "setMatchOptionalTrailingSeparator", boolean.class);
        if (lenient != null) {
            ReflectionUtils.invokeMethod(lenient, parser, oneIn(3));
        }
        return parser;
    }

    @SuppressWarnings("removal")
    private RequestMappingInfo info(RequestMappingHandlerMapping mapping, boolean versioned) {
        RequestMappingInfo.BuilderConfiguration options = mapping.getBuilderConfiguration();
        boolean ownOptions = oneIn(8);
        if (ownOptions) {
            options = new RequestMappingInfo.BuilderConfiguration();
            if (oneIn(60)) {
                options.setPathMatcher(new AntPathMatcher());
            } else {
                options.setPatternParser(parser());
            }
        }
        RequestMappingInfo.Builder builder = RequestMappingInfo.paths(
                        Stream.generate(this::pattern).limit(oneIn(6) ? 2 : 1).toArray(String[]::new))
                .methods(Stream.generate(() -> RequestMethod.resolve(pick(METHODS)))
                        .limit(random.nextInt(3))
                        .filter(Objects::nonNull)
                        .toArray(RequestMethod[]::new))
                .params(sometimes(List.of("p", "p=1", "!p")))
                .headers(sometimes(List.of("h", "h=1", "!h")))
                .consumes(sometimes(TYPES))
                .produces(sometimes(TYPES))
                .options(options);
        if (oneIn(15)) {
            builder.customCondition(new HeadersRequestCondition("h"));
        }
        if (versioned && !ownOptions && oneIn(2)) {
            ApiVersions.require(builder, pick(List.of("1", "2", "1+")));
        }
        try {
            return builder.build();
        } catch (PatternParseException notInThisVersion) {
            return info(mapping, versioned);
        }
    }

    private String pattern() {
        StringBuilder pattern = new StringBuilder();
        for (int i = oneIn(20) ? 0 : 1 + random.nextInt(3); i > 0; i--) {
            pattern.append('/').append((oneIn(300) ? "{#:(a|b)}" : pick(PATTERN_SEGMENTS)).replace("#", "v" + i));
        }
        return pattern + (oneIn(5) ? pick(List.of("/", "/", "/**", "/{*rest}")) : "");
    }

    /** Near a pattern, since a path made without one would seldom match. */
    private String path(RequestMappingInfo near) {
        StringBuilder path = new StringBuilder();
        String[] segments =
                pick(List.copyOf(new TreeSet<>(near.getPatternValues()))).split("/", -1);
        for (int i = 1; i < segments.length - (oneIn(10) ? 1 : 0); i++) {
            path.append('/').append(segments[i].matches("[\\w.]*") && !oneIn(5) ? segments[i] : pick(PATH_SEGMENTS));
        }
        return path + (oneIn(8) ? "/" + pick(PATH_SEGMENTS) : "") + (oneIn(6) ? "/" : "");
    }

    private static MockHttpServletRequest request(String path, long seed) {
        Random random = new Random(seed);
        String contextPath = random.nextInt(4) == 0 ? "/app" : "";
        boolean unreadable = random.nextInt(40) == 0;
        MockHttpServletRequest request =
                new MockHttpServletRequest(METHODS.get(random.nextInt(METHODS.size())), contextPath + path) {
                    /** As Tomcat 11 does for a bad escape in the query. */
                    @Override
                    public Map<String, String[]> getParameterMap() {
                        if (unreadable) {
                            throw new ResponseStatusException(HttpStatus.BAD_REQUEST);
                        }
                        return super.getParameterMap();
                    }

                    @Override
                    public String getParameter(String name) {
                        return getParameterMap().containsKey(name) ? super.getParameter(name) : null;
                    }
                };
        request.setContextPath(contextPath);
        if (random.nextBoolean()) {
            request.setParameter("p", String.valueOf(random.nextInt(2)));
        }
        Map<String, List<String>> headers = new TreeMap<>(Map.of(
                "h", List.of("1", "2"),
                "Version", List.of("1", "2", "3", "x"),
                "Accept",
                        List.of(
                                "text/html",
                                "application/json",
                                "*/*",
                                "image/png",
                                "text/html;q=0.1,application/*",
                                "?"),
                "Content-Type", List.of("application/json", "text/plain", "image/png"),
                "Origin", List.of("https://other.example"),
                "Access-Control-Request-Method", List.of("GET", "POST")));
        headers.forEach((name, values) -> {
            if (random.nextInt(3) > 0) {
                request.addHeader(name, values.get(random.nextInt(values.size())));
            }
        });
        if (random.nextInt(30) == 0) {
            request.setDispatcherType(DispatcherType.ERROR);
        }
        return request;
    }

    /** The kind of the answer, and then all that can be seen of it. */
    private static List<Object> answer(RequestMappingHandlerMapping mapping, MockHttpServletRequest request) {
        List<Object> answer = new ArrayList<>();
        try {
            HandlerExecutionChain chain = mapping.getHandler(request);
            if (chain == null) {
                answer.add("none");
            } else {
                if (!(chain.getHandler() instanceof HandlerMethod method)) {
                    answer.add("preflight");
                } else if (method.getBean() instanceof Actions) {
                    answer.addAll(List.of("handler", method.getBean(), method.getMethod()));
                } else {
                    ReflectionUtils.makeAccessible(method.getMethod());
                    answer.addAll(List.of(
                            "OPTIONS",
                            method.getMethod().invoke(method.getBean()).toString()));
                }
                for (HandlerInterceptor interceptor : chain.getInterceptorList()) {
                    CorsConfiguration cors = interceptor instanceof CorsConfigurationSource source
                            ? source.getCorsConfiguration(request)
                            : null;
                    answer.add(interceptor.getClass()
                            + (cors == null ? "" : " " + cors.getAllowedOrigins() + cors.getAllowedMethods()));
                }
            }
        } catch (Exception refused) {
            answer.add(refused.getClass().getSimpleName());
            // The JVM drops the message of a NullPointerException that it has thrown often.
            answer.add(refused instanceof NullPointerException ? "" : refused.getMessage());
            if (refused instanceof ErrorResponse response) {
                answer.add(response.getStatusCode() + " " + response.getHeaders() + response.getBody());
            }
        }
        for (String name : new TreeSet<>(Collections.list(request.getAttributeNames()))) {
            Object value = request.getAttribute(name);
            answer.add(name + "="
                    + (value instanceof HandlerMethod method
                            ? method.getBean() + " " + method
                            : value.toString().replaceAll("@\\p{XDigit}+", "")));
        }
        return answer;
    }

    private String[] sometimes(List<String> values) {
        return oneIn(7) ? new String[] {pick(values)} : new String[0];
    }

    private boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    private <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    public record Actions(String mapping) {

        public void one() {}

        public void two() {}

        @CrossOrigin("https://other.example")
        public void shared() {}
    }

    /** By reflection, since Spring Framework 6 has none. */
    private static final class ApiVersions {

        private static final String CONFIGURER =
                "org.springframework.web.servlet.config.annotation.ApiVersionConfigurer";
        static final boolean PRESENT = ClassUtils.isPresent(CONFIGURER, null);

        static void enable(RequestMappingHandlerMapping mapping) {
            Object configurer = BeanUtils.instantiateClass(ClassUtils.resolveClassName(CONFIGURER, null));
            ReflectionTestUtils.invokeMethod(configurer, "useRequestHeader", "Version");
            ReflectionTestUtils.invokeMethod(configurer, "setVersionRequired", false);
            ReflectionTestUtils.invokeMethod(configurer, "addSupportedVersions", (Object) new String[] {"1", "2"});
            Object strategy = ReflectionTestUtils.invokeMethod(configurer, "getApiVersionStrategy");
            ReflectionTestUtils.invokeMethod(mapping, "setApiVersionStrategy", strategy);
        }

        static void require(RequestMappingInfo.Builder builder, String version) {
            ReflectionTestUtils.invokeMethod(builder, "version", version);
        }
    }

    /** Such infos are equal but for their hash code, and with many of them Spring fails to list its own mappings. */
    @ParameterizedTest
    @ValueSource(ints = {1, 200})
    void patternsThatDifferOnlyInCaseSensitivityKeepTheirMethods(int pairs) throws Exception {
        StaticWebApplicationContext context = new StaticWebApplicationContext();
        context.refresh();
        RequestMappingHandlerMapping indexed =
                new IndexedHandlerMapping(mapping(context, new PathPatternParser(), false));
        for (int i = 0; i < 2 * pairs; i++) {
            PathPatternParser parser = new PathPatternParser();
            parser.setCaseSensitive(i % 2 == 0);
            RequestMappingInfo.BuilderConfiguration options = new RequestMappingInfo.BuilderConfiguration();
            options.setPatternParser(parser);
            indexed.registerMapping(
                    RequestMappingInfo.paths("/p" + i / 2 + "/{id}")
                            .options(options)
                            .build(),
                    new Actions("sensitive: " + parser.isCaseSensitive()),
                    Actions.class.getMethod("one"));
        }

        for (int i = 0; i < pairs; i++) {
            assertThat(answer(indexed, new MockHttpServletRequest("GET", "/P" + i + "/5")))
                    .contains(new Actions("sensitive: false"));
        }
    }
}
