package io.leadrouter.internal.tools.devtools;

import io.leadrouter.internal.mvc.coexistence.MappedPlaceholders;
import io.leadrouter.internal.router.DefaultRouter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.util.HtmlUtils;

/** A page for developers. It loads nothing, and all text goes through {@link #element}, which escapes it. Used once. */
final class HtmlPage {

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
            pre { margin: .5rem 0; font: .9rem/1.5 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap;
              overflow-wrap: anywhere; }
            pre.cause { margin-bottom: 1.5rem; font-size: 1.05rem; }
            pre.table { padding: .5rem 0; white-space: pre; }
            pre.table > * { display: block; min-width: max-content; padding: 0 .9rem; }
            mark { background: color-mix(in srgb, var(--alarm) 16%, transparent); color: inherit; }
            aside { margin-bottom: 2rem; padding: .8rem 1rem; background: var(--card); border: 2px solid var(--alarm);
              border-radius: 6px; }
            """;

    private final StringBuilder out = new StringBuilder();
    private final String nonce = UUID.randomUUID().toString();
    private final MappedPlaceholders placeholders;

    /** Starts the page, and says first of all if the routes are not those of the files. */
    HtmlPage(String title, DefaultRouter router) {
        this.placeholders = new MappedPlaceholders(router.snapshot());
        markup("<!DOCTYPE html><html lang=\"en\"><meta charset=\"utf-8\">");
        markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        element("title", "", title);
        markup("<style nonce=\"" + nonce + "\">" + STYLE + "</style><main>");
        String refused = router.refusedReload();
        if (refused != null) {
            markup("<aside role=\"alert\">");
            element("p", "status", "Your last edit of the routes was not loaded, so the old table still answers.");
            element("pre", "", masked(refused));
            markup("</aside>");
        }
    }

    /** Returns a text without the values that came from outside the class path. */
    String masked(String text) {
        return placeholders.mask(text);
    }

    void markup(String html) {
        out.append(html);
    }

    void element(String tag, String styleClass, @Nullable String text) {
        out.append('<').append(tag).append(styleClass.isEmpty() ? ">" : " class=\"" + styleClass + "\">");
        out.append(text == null ? "" : HtmlUtils.htmlEscape(text, "UTF-8"));
        out.append("</").append(tag).append('>');
    }

    void send(HttpServletResponse response, HttpStatus status, String script) throws IOException {
        markup("</main>");
        element(
                "footer",
                "",
                "This page is for development. lead.router.debug-page=false shows the application's own "
                        + status.value() + " page.");
        markup((script.isEmpty() ? "" : "<script nonce=\"" + nonce + "\">" + script + "</script>") + "</html>");
        byte[] page = out.toString().getBytes(StandardCharsets.UTF_8);
        response.setStatus(status.value());
        response.setContentType("text/html;charset=UTF-8");
        response.setContentLength(page.length);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        // The application's own policy would block the page's style and script.
        response.setHeader(
                "Content-Security-Policy",
                "default-src 'none'; style-src 'nonce-" + nonce + "'; script-src 'nonce-" + nonce + "'");
        response.getOutputStream().write(page);
    }
}
