package io.leadrouter.internal.tools.devtools;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.internal.inspect.table.RouteColumn;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.router.DefaultRouter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;

/** Shows why a request got a 404, and all routes. */
final class DebugPage {

    private static final String SCRIPT = """
            const filter = document.getElementById('filter');
            const rows = [...document.querySelectorAll('tbody tr')]
              .map(row => [row, [...row.cells].map(cell => cell.textContent).join(' ').toLowerCase()]);
            filter.addEventListener('input', () => {
              const words = filter.value.toLowerCase().split(/\\s+/);
              rows.forEach(([row, text]) => row.hidden = !words.every(word => text.includes(word)));
              document.querySelectorAll('section').forEach(section => section.querySelector('[role=status]').textContent =
                section.querySelectorAll('tbody tr:not([hidden])').length + ' of ' + section.querySelectorAll('tbody tr').length);
            });
            """;

    private final HtmlPage page;
    private final RouteListing listing;

    private DebugPage(HtmlPage page, RouteListing listing) {
        this.page = page;
        this.listing = listing;
    }

    static void send(UnroutedRequest request, DefaultRouter router, HttpServletResponse response) throws IOException {
        HtmlPage page = new HtmlPage("404 " + request.prefix() + request.basePath() + request.path(), router);
        new DebugPage(page, RouteListing.of(router.snapshot()))
                .fill(request, router.routes(), router.annotatedRoutes());
        page.send(response, HttpStatus.NOT_FOUND, SCRIPT);
    }

    private void fill(UnroutedRequest request, List<Route> routes, List<Route> annotated) {
        request(request);
        nearMisses(request.near());
        page.markup("<input id=\"filter\" type=\"search\" placeholder=\"Filter\" aria-label=\"Filter the routes\">");
        if (!routes.isEmpty() || annotated.isEmpty()) {
            table("Routes, in the order in which they are tried", "count", routes);
        }
        if (!annotated.isEmpty()) {
            table("Annotated methods", "annotated-count", annotated);
        }
    }

    private void request(UnroutedRequest request) {
        page.element("p", "status", "404 Not Found");
        page.element("h1", "", request.method() + " " + request.prefix() + request.basePath() + request.path());
        page.element("p", "verdict", listing.placeholders().mask(request.verdict()));
        if (!request.prefix().isEmpty() || !request.basePath().isEmpty()) {
            page.markup("<dl>");
            term("Context and servlet path", request.prefix());
            term("base-path", request.basePath());
            term("Rest of the path", request.path());
            page.markup("</dl>");
        }
    }

    private void term(String name, String value) {
        if (!value.isEmpty()) {
            page.markup("<div>");
            page.element("dt", "", name);
            page.markup("<dd>");
            page.element("code", "", value);
            page.markup("</dd></div>");
        }
    }

    private void nearMisses(List<Explanation.NearMiss> misses) {
        if (misses.isEmpty()) {
            return;
        }
        page.markup("<h2>Near misses</h2><ul>");
        for (Explanation.NearMiss miss : misses) {
            Route route = miss.route();
            page.markup("<li>");
            page.element("code", "", RouteColumn.METHOD.of(route, listing) + " " + template(route));
            page.element(
                    "span",
                    "soft",
                    (route.name() == null ? "" : route.name() + " · ")
                            + (route.annotated() ? route.target() + " · " : "")
                            + RouteColumn.DECLARED.of(route, listing));
            page.element("p", "", listing.placeholders().mask(miss.reason()));
            page.markup("</li>");
        }
        page.markup("</ul>");
    }

    private void table(String heading, String countId, List<Route> routes) {
        List<RouteColumn> optional = Stream.of(RouteColumn.ACCESS, RouteColumn.CONDITIONS, RouteColumn.OPTIONS)
                .filter(column -> routes.stream()
                        .anyMatch(route -> !column.of(route, listing).isEmpty()))
                .toList();
        boolean middleware = routes.stream().noneMatch(Route::annotated);
        page.markup("<section>");
        page.element("h2", "", heading);
        page.markup("<span id=\"" + countId + "\" class=\"soft\" role=\"status\">" + routes.size() + " of "
                + routes.size());
        page.markup("</span><div class=\"table\"><table><thead><tr>");
        Stream.of(
                        "Methods",
                        "Template",
                        optional.contains(RouteColumn.ACCESS) ? "Access" : "",
                        optional.contains(RouteColumn.CONDITIONS) ? "Conditions" : "",
                        optional.contains(RouteColumn.OPTIONS) ? "Options" : "",
                        "Name",
                        "Target",
                        middleware ? "Middleware" : "",
                        "Declared at")
                .filter(title -> !title.isEmpty())
                .forEach(title -> page.element("th", "", title));
        page.markup("</tr></thead><tbody>");
        for (Route route : routes) {
            page.markup("<tr>");
            page.element("td", "", RouteColumn.METHOD.of(route, listing));
            page.element("td", "template", template(route));
            optional.forEach(column -> page.element("td", "", column.of(route, listing)));
            page.element("td", "", route.name());
            page.element("td", "", listing.target(route));
            if (middleware) {
                page.element("td", "", String.join(", ", route.middleware()));
            }
            page.element("td", "soft", route.declaredAt());
            page.markup("</tr>");
        }
        page.markup("</tbody></table></div></section>");
    }

    private String template(Route route) {
        if (route.host() == null && route.scheme() == null) {
            return listing.template(route);
        }
        return (route.scheme() == null ? "" : route.scheme() + ":") + "//"
                + listing.shown(route, "host", Objects.requireNonNullElse(route.host(), "*")) + listing.template(route);
    }
}
