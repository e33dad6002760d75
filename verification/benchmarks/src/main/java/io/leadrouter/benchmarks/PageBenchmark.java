package io.leadrouter.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.ViewResolver;

/** A Thymeleaf page with links to 200 rows, written with {@code route:href} and with <code>@{...}</code>. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class PageBenchmark {

    @Param("generated-1000")
    public String table;

    private final Map<String, Object> model = new HashMap<>();
    private GeneratedApp app;
    private ConfigurableApplicationContext context;
    private ViewResolver views;

    @Setup
    public void setUp() throws Exception {
        Table rows = Table.load(table);
        app = GeneratedApp.build(rows, GeneratedApp.Style.ROUTED);
        StringBuilder routed = new StringBuilder();
        StringBuilder plain = new StringBuilder();
        Cycle<Table.Row> linked = new Cycle<>(rows.shuffled());
        for (int i = 0; i < 200; i++) {
            Table.Row row = linked.next();
            StringJoiner arguments = new StringJoiner(", ", "(", ")").setEmptyValue("");
            row.params().forEach((name, value) -> {
                String variable = "v" + Math.abs(value.hashCode() % 1000);
                model.put(variable, value);
                arguments.add(name + "=${" + variable + "}");
            });
            routed.append("<a route:href=\"%s%s\">link</a>\n".formatted(row.name(), arguments));
            plain.append("<a th:href=\"@{%s%s}\">link</a>\n".formatted(row.template(), arguments));
        }
        Path templates = Files.createDirectory(app.folder().resolve("templates"));
        Files.writeString(templates.resolve("routed.html"), routed);
        Files.writeString(templates.resolve("plain.html"), plain);
        context = app.start();
        views = context.getBean("thymeleafViewResolver", ViewResolver.class);
        Table.requireSame(lead(), linkExpressions(), "the page");
    }

    @Benchmark
    public String lead() throws Exception {
        return render("routed");
    }

    @Benchmark
    public String linkExpressions() throws Exception {
        return render("plain");
    }

    private String render(String template) throws Exception {
        MockHttpServletRequest request =
                new MockHttpServletRequest(((WebApplicationContext) context).getServletContext(), "GET", "/");
        request.setAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
        RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(request));
        // The mock's own writer flushes each character, which would hide the difference.
        StringWriter page = new StringWriter();
        MockHttpServletResponse response = new MockHttpServletResponse() {
            @Override
            public PrintWriter getWriter() {
                return new PrintWriter(page);
            }
        };
        Objects.requireNonNull(views.resolveViewName(template, Locale.ENGLISH)).render(model, request, response);
        return page.toString();
    }

    @TearDown
    public void tearDown() throws IOException {
        context.close();
        app.close();
    }
}
