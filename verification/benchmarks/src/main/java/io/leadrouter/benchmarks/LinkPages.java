package io.leadrouter.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.ViewResolver;

/** A running application with Thymeleaf pages that all link to the same rows, each in its own markup. */
final class LinkPages implements AutoCloseable {

    private final Map<String, Object> model = new HashMap<>();
    private final GeneratedApp app;
    private final ConfigurableApplicationContext context;
    private final ViewResolver views;

    /** @param markups by the page's name, a format of the route's name, its template and its arguments */
    LinkPages(Table table, List<Table.Row> linked, Map<String, String> markups, Class<?>... beans)
            throws IOException, ClassNotFoundException {
        app = GeneratedApp.build(table, GeneratedApp.Style.ROUTED);
        Path templates = Files.createDirectory(app.folder().resolve("templates"));
        for (Map.Entry<String, String> markup : markups.entrySet()) {
            Files.write(
                    templates.resolve(markup.getKey() + ".html"),
                    linked.stream()
                            .map(row -> markup.getValue().formatted(row.name(), row.template(), arguments(row)))
                            .toList());
        }
        context = app.start(beans);
        views = context.getBean("thymeleafViewResolver", ViewResolver.class);
    }

    private String arguments(Table.Row row) {
        StringJoiner arguments = new StringJoiner(", ", "(", ")").setEmptyValue("");
        row.params().forEach((name, value) -> {
            String variable = "v" + Math.abs(value.hashCode() % 1000);
            model.put(variable, value);
            arguments.add(name + "=${" + variable + "}");
        });
        return arguments.toString();
    }

    String render(String template) throws Exception {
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

    @Override
    public void close() throws IOException {
        context.close();
        app.close();
    }
}
