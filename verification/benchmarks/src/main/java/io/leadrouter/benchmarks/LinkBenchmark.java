package io.leadrouter.benchmarks;

import io.leadrouter.LinkGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UriComponentsBuilder;
import org.springframework.web.util.UriUtils;

/** A link to each row, by the {@code LinkGenerator} bean during a request with all checks on, and by Spring's builders. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class LinkBenchmark {

    @Param("generated-1000")
    public String table;

    @Param({"lead", "uriComponentsBuilder", "mvcUriComponentsBuilder", "noChecks"})
    public String contestant;

    private GeneratedApp app;
    private ConfigurableApplicationContext context;
    private Cycle<Supplier<String>> links;
    private final Map<String, String[]> piecesByName = new HashMap<>();

    @Setup
    public void setUp() throws Exception {
        Table rows = Table.load(table);
        app = GeneratedApp.build(
                rows, contestant.equals("lead") ? GeneratedApp.Style.ROUTED : GeneratedApp.Style.ANNOTATED);
        context = app.start();
        MockHttpServletRequest request = new MockHttpServletRequest("GET", "/");
        request.setAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
        ServletRequestPathUtils.parseAndCache(request);
        RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(request));
        Map<String, HandlerMethod> methods =
                context.getBean(RequestMappingHandlerMapping.class).getHandlerMethods().values().stream()
                        .collect(Collectors.toMap(
                                method -> method.getMethod().getName(), method -> method, (first, second) -> first));
        List<Supplier<String>> all = new ArrayList<>();
        for (Table.Row row : rows.shuffled()) {
            Supplier<String> link = link(row, methods);
            Table.requireSame(link.get(), row.path(), row);
            all.add(link);
        }
        links = new Cycle<>(all);
    }

    private Supplier<String> link(Table.Row row, Map<String, HandlerMethod> methods) {
        Map<String, String> params = Map.copyOf(row.params());
        if (contestant.equals("lead")) {
            LinkGenerator generator = context.getBean(LinkGenerator.class);
            String name = row.name();
            return () -> generator.path(name, params);
        }
        if (contestant.equals("uriComponentsBuilder")) {
            return () -> UriComponentsBuilder.fromPath(row.template())
                    .encode()
                    .buildAndExpand(params)
                    .toUriString();
        }
        if (contestant.equals("noChecks")) {
            return floor(row);
        }
        HandlerMethod method = Objects.requireNonNull(methods.get(row.name()));
        Object[] arguments = row.params().values().toArray();
        return () -> MvcUriComponentsBuilder.fromMethod(
                        UriComponentsBuilder.newInstance(), method.getBeanType(), method.getMethod(), arguments)
                .encode()
                .toUriString();
    }

    /** No contestant, but the floor: it finds a row's pieces by name, and joins them with values that are encoded already. */
    private Supplier<String> floor(Table.Row row) {
        List<String> pieces = new ArrayList<>();
        Matcher variable = Table.VARIABLE.matcher(row.template());
        int end = 0;
        for (; variable.find(); end = variable.end()) {
            pieces.add(row.template().substring(end, variable.start()).intern());
            pieces.add(variable.group(1).intern());
        }
        pieces.add(row.template().substring(end).intern());
        String name = row.name();
        piecesByName.put(name, pieces.toArray(String[]::new));
        Map<String, String> encoded = Map.copyOf(UriUtils.encodeUriVariables(row.params()));
        return () -> {
            String[] parts = Objects.requireNonNull(piecesByName.get(name)).clone();
            for (int i = 1; i < parts.length; i += 2) {
                parts[i] = encoded.get(parts[i]);
            }
            return parts.length == 1 ? parts[0] : String.join("", parts);
        };
    }

    @Benchmark
    public String link() {
        return links.next().get();
    }

    @TearDown
    public void tearDown() throws IOException {
        context.close();
        app.close();
    }
}
