package io.leadrouter.internal.tools.devtools;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.internal.inspect.table.RouteColumn;
import io.leadrouter.internal.inspect.table.RouteListing;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.HtmlUtils;

/** The HTML of the debug page. It loads nothing, and all text goes through {@link #element}, which escapes it. */
final class DebugPage {

    private static final String STYLE = """
            :root { color-scheme: light dark; --ink: #1c2330; --soft: #5b6577; --line: #dfe3ea; --paper: #f6f7f9;
              --card: #fff; --alarm: #b3261e; --accent: #1a56b8; }
            @media (prefers-color-scheme: dark) { :root { --ink: #e4e8ef; --soft: #9aa4b5; --line: #323a48;
              --paper: #14181f; --card: #1c222c; --alarm: #ff8a80; --accent: #8ab4f8; } }
            * { box-sizing: border-box; }
            body { margin: 0 auto; max-width: 80rem; padding: 2rem 1.25rem; background: var(--paper); color: var(--ink);
              font: 15px/1.5 system-ui, sans-serif; }
            code, h1, td { font-family: ui-monospace, Menlo, Consolas, monospace; }
            h1 { margin: .25rem 0 .5rem; font-size: 1.5rem; }
            h1, p, li, dd { overflow-wrap: anywhere; }
            h2 { margin: 2rem 0 .6rem; font-size: 1.05rem; }
            .status { margin: 0; color: var(--alarm); font-weight: 600; }
            .soft, dt, th, footer { color: var(--soft); }
            dl { display: flex; flex-wrap: wrap; gap: .5rem 2rem; margin: 1rem 0; }
            dt, th, footer { font-size: .8rem; }
            dd { margin: 0; }
            ul { margin: 0; padding: 0; list-style: none; }
            li, .table, input { background: var(--card); border: 1px solid var(--line); border-radius: 6px; }
            li { margin-bottom: .5rem; padding: .6rem .9rem; border-left: 3px solid var(--alarm); }
            li p { margin: .15rem 0 0; }
            li code { margin-right: .6rem; font-weight: 600; }
            input { width: min(100%, 26rem); margin-top: 2rem; padding: .45rem .7rem; color: inherit; font: inherit; }
            section h2 { display: inline-block; margin: 1.25rem .8rem .6rem 0; }
            .table { overflow-x: auto; }
            table { width: 100%; border-collapse: collapse; }
            th, td { padding: .4rem .9rem; text-align: left; white-space: nowrap; }
            td { border-top: 1px solid var(--line); font-size: .85rem; }
            td.template { color: var(--accent); }
            td.soft { min-width: 12rem; white-space: normal; overflow-wrap: anywhere; }
            footer { margin-top: 1.5rem; }
            """;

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

    private final StringBuilder out = new StringBuilder();

    private final RouteListing listing;

    private DebugPage(RouteListing listing) {
        this.listing = listing;
    }

    static String html(
            UnroutedRequest request, List<Route> routes, List<Route> annotated, RouteListing listing, String nonce) {
        DebugPage page = new DebugPage(listing);
        page.out.append("<!DOCTYPE html><html lang=\"en\"><meta charset=\"utf-8\">");
        page.out.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        page.element("title", "", "404 " + request.prefix() + request.basePath() + request.path());
        page.out.append("<style nonce=\"" + nonce + "\">" + STYLE + "</style><main>");
        page.request(request);
        page.nearMisses(request.near());
        page.out.append(
                "<input id=\"filter\" type=\"search\" placeholder=\"Filter\" aria-label=\"Filter the routes\">");
        if (!routes.isEmpty() || annotated.isEmpty()) {
            page.table("Routes, in the order in which they are tried", "count", routes);
        }
        if (!annotated.isEmpty()) {
            page.table("Annotated methods", "annotated-count", annotated);
        }
        page.out.append("</main>");
        page.element(
                "footer",
                "",
                "This page is for development. lead.router.debug-page=false shows the application's own 404 page.");
        page.out.append("<script nonce=\"" + nonce + "\">" + SCRIPT + "</script></html>");
        return page.out.toString();
    }

    private void request(UnroutedRequest request) {
        element("p", "status", "404 Not Found");
        element("h1", "", request.method() + " " + request.prefix() + request.basePath() + request.path());
        element("p", "verdict", listing.placeholders().mask(request.verdict()));
        if (!request.prefix().isEmpty() || !request.basePath().isEmpty()) {
            out.append("<dl>");
            term("Context and servlet path", request.prefix());
            term("base-path", request.basePath());
            term("Rest of the path", request.path());
            out.append("</dl>");
        }
    }

    private void term(String name, String value) {
        if (!value.isEmpty()) {
            out.append("<div>");
            element("dt", "", name);
            out.append("<dd>");
            element("code", "", value);
            out.append("</dd></div>");
        }
    }

    private void nearMisses(List<Explanation.NearMiss> misses) {
        if (misses.isEmpty()) {
            return;
        }
        out.append("<h2>Near misses</h2><ul>");
        for (Explanation.NearMiss miss : misses) {
            Route route = miss.route();
            out.append("<li>");
            element("code", "", RouteColumn.METHOD.of(route, listing) + " " + template(route));
            element(
                    "span",
                    "soft",
                    (route.name() == null ? "" : route.name() + " · ")
                            + (route.annotated() ? route.target() + " · " : "")
                            + RouteColumn.DECLARED.of(route, listing));
            element("p", "", listing.placeholders().mask(miss.reason()));
            out.append("</li>");
        }
        out.append("</ul>");
    }

    private void table(String heading, String countId, List<Route> routes) {
        List<RouteColumn> optional = Stream.of(RouteColumn.ACCESS, RouteColumn.CONDITIONS, RouteColumn.OPTIONS)
                .filter(column -> routes.stream()
                        .anyMatch(route -> !column.of(route, listing).isEmpty()))
                .toList();
        boolean middleware = routes.stream().noneMatch(Route::annotated);
        out.append("<section>");
        element("h2", "", heading);
        out.append("<span id=\"" + countId + "\" class=\"soft\" role=\"status\">" + routes.size() + " of "
                + routes.size());
        out.append("</span><div class=\"table\"><table><thead><tr>");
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
                .forEach(title -> element("th", "", title));
        out.append("</tr></thead><tbody>");
        for (Route route : routes) {
            out.append("<tr>");
            element("td", "", RouteColumn.METHOD.of(route, listing));
            element("td", "template", template(route));
            optional.forEach(column -> element("td", "", column.of(route, listing)));
            element("td", "", route.name());
            element("td", "", listing.target(route));
            if (middleware) {
                element("td", "", String.join(", ", route.middleware()));
            }
            element("td", "soft", route.declaredAt());
            out.append("</tr>");
        }
        out.append("</tbody></table></div></section>");
    }

    private String template(Route route) {
        if (route.host() == null && route.scheme() == null) {
            return listing.template(route);
        }
        return (route.scheme() == null ? "" : route.scheme() + ":") + "//"
                + listing.shown(route, "host", Objects.requireNonNullElse(route.host(), "*")) + listing.template(route);
    }

    private void element(String tag, String styleClass, @Nullable String text) {
        out.append('<').append(tag).append(styleClass.isEmpty() ? ">" : " class=\"" + styleClass + "\">");
        out.append(text == null ? "" : HtmlUtils.htmlEscape(text, "UTF-8"));
        out.append("</").append(tag).append('>');
    }
}
