package io.leadrouter.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.AntPathMatcher;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;

/** An application without routes: its handler mappings from the router's to the annotated one, against that with the router off. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class AnnotatedBenchmark {

    @Param("generated-1000")
    public String table;

    @Param({"lead", "routerOff"})
    public String contestant;

    private GeneratedApp app;
    private ConfigurableApplicationContext context;
    private HandlerMapping[] mappings;
    private Cycle<ParsedRequest> requests;
    private Cycle<ParsedRequest> literalRequests;
    private Cycle<ParsedRequest> files;
    private final MockHttpServletRequest request = new MockHttpServletRequest();

    @Setup
    public void setUp() throws Exception {
        Table rows = Table.load(table);
        boolean lead = contestant.equals("lead");
        app = GeneratedApp.build(rows, lead ? GeneratedApp.Style.INDEXED : GeneratedApp.Style.ANNOTATED);
        context = app.start();
        List<HandlerMapping> all =
                new ArrayList<>(context.getBeansOfType(HandlerMapping.class).values());
        AnnotationAwareOrderComparator.sort(all);
        int last = all.indexOf(context.getBean("requestMappingHandlerMapping", HandlerMapping.class));
        int first = lead ? all.indexOf(context.getBean("leadRouterHandlerMapping", HandlerMapping.class)) : last;
        mappings = all.subList(first, last + 1).toArray(HandlerMapping[]::new);
        for (Table.Row row : rows.shuffled()) {
            HandlerExecutionChain chain = Objects.requireNonNull(handlerFor(ParsedRequest.of(row)), row::toString);
            Table.requireSame(((HandlerMethod) chain.getHandler()).getMethod().getName(), row.name(), row);
            Table.requireSame(request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE), row.params(), row);
        }
        requests = new Cycle<>(rows.shuffled().stream().map(ParsedRequest::of).toList());
        literalRequests = new Cycle<>(rows.shuffled().stream()
                .filter(row -> row.params().isEmpty())
                .map(ParsedRequest::of)
                .toList());
        List<ParsedRequest> unmapped = new ArrayList<>();
        for (String file : List.of(
                "/favicon.ico",
                "/css/site.css",
                "/js/app.js",
                "/images/logo.png",
                "/webjars/bootstrap/5.3.3/css/bootstrap.min.css")) {
            // A table may have a row for any path of some length.
            if (rows.rows().stream().noneMatch(row -> new AntPathMatcher().match(row.template(), file))) {
                Table.requireSame(handlerFor(ParsedRequest.of("GET", file)), null, file);
                unmapped.add(ParsedRequest.of("GET", file));
            }
        }
        files = new Cycle<>(unmapped);
    }

    @Benchmark
    public @Nullable Object handler() throws Exception {
        return handlerFor(requests.next());
    }

    /** Spring finds these in a hash table, so the index has nothing to win. */
    @Benchmark
    public @Nullable Object literalPath() throws Exception {
        return handlerFor(literalRequests.next());
    }

    @Benchmark
    public @Nullable Object staticFile() throws Exception {
        return handlerFor(files.next());
    }

    private @Nullable HandlerExecutionChain handlerFor(ParsedRequest parsed) throws Exception {
        parsed.fill(request, context);
        HandlerExecutionChain chain = null;
        for (int i = 0; chain == null && i < mappings.length; i++) {
            chain = mappings[i].getHandler(request);
        }
        return chain;
    }

    @TearDown
    public void tearDown() throws IOException {
        context.close();
        app.close();
    }
}
