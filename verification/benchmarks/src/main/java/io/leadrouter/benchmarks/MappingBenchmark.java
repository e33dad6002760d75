package io.leadrouter.benchmarks;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/** {@code HandlerMapping.getHandler} in a running application, with the path parsed as the {@code DispatcherServlet} leaves it. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class MappingBenchmark {

    @Param("generated-1000")
    public String table;

    @Param({"lead", "leadBesideAnnotated", "annotated", "routerFunction", "noRouting"})
    public String contestant;

    private GeneratedApp app;
    private ConfigurableApplicationContext context;
    private HandlerMapping mapping;
    private Cycle<ParsedRequest> requests;

    private final MockHttpServletRequest request = new MockHttpServletRequest();

    private record Named(String name) implements HandlerFunction<ServerResponse> {
        @Override
        public ServerResponse handle(ServerRequest request) {
            return ServerResponse.ok().body(name);
        }
    }

    /** No contestant, but the floor: it finds nothing out, and only sets the attributes that Spring expects of a mapping. */
    private static final class NoRouting extends AbstractHandlerMapping {

        private final Named handler = new Named("");

        @Override
        protected Object getHandlerInternal(HttpServletRequest request) {
            request.setAttribute(PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE, initLookupPath(request));
            request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, handler);
            request.setAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE, "/");
            request.setAttribute(URI_TEMPLATE_VARIABLES_ATTRIBUTE, Map.of());
            return handler;
        }
    }

    @Setup
    public void setUp() throws Exception {
        Table rows = Table.load(table);
        app = GeneratedApp.build(
                rows,
                contestant.equals("lead")
                        ? GeneratedApp.Style.ROUTED
                        : contestant.startsWith("lead") ? GeneratedApp.Style.BOTH : GeneratedApp.Style.ANNOTATED);
        context = app.start();
        mapping = switch (contestant) {
            case "routerFunction" -> new RouterFunctionMapping(functions(rows));
            case "noRouting" -> new NoRouting();
            case "annotated" -> context.getBean("requestMappingHandlerMapping", HandlerMapping.class);
            default -> context.getBean("leadRouterHandlerMapping", HandlerMapping.class);
        };
        if (!(mapping instanceof NoRouting)) {
            for (Table.Row row : rows.shuffled()) {
                requireAnswer(row);
            }
        }
        requests = new Cycle<>(rows.shuffled().stream().map(ParsedRequest::of).toList());
    }

    private void requireAnswer(Table.Row row) throws Exception {
        Object handler = Objects.requireNonNull(handlerFor(ParsedRequest.of(row)), row::toString)
                .getHandler();
        Table.requireSame(
                handler instanceof HandlerMethod method ? method.getMethod().getName() : ((Named) handler).name(),
                row.name(),
                row);
        String variables = handler instanceof Named
                ? RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE
                : HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE;
        Table.requireSame(request.getAttribute(variables), row.params(), row);
    }

    private static RouterFunction<ServerResponse> functions(Table rows) {
        RouterFunctions.Builder builder = RouterFunctions.route();
        rows.rows()
                .forEach(row -> builder.route(
                        RequestPredicates.method(HttpMethod.valueOf(row.method()))
                                .and(RequestPredicates.path(row.template())),
                        new Named(row.name())));
        return builder.build();
    }

    @Benchmark
    public @Nullable Object getHandler() throws Exception {
        return handlerFor(requests.next());
    }

    private @Nullable HandlerExecutionChain handlerFor(ParsedRequest parsed) throws Exception {
        parsed.fill(request, context);
        return mapping.getHandler(request);
    }

    @TearDown
    public void tearDown() throws IOException {
        context.close();
        app.close();
    }
}
