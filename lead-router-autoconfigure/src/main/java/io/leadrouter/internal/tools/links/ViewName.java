package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.mvc.arguments.RouteRedirectView;

/**
 * A view name in a controller's code that redirects or forwards.
 *
 * @param text with {@link LinkPath#UNKNOWN} for each part that is computed
 * @param mayGoOn whether other code gets the text, and may append to it
 * @param mayKeepMethod whether the next request may be other than a GET
 */
public record ViewName(SourceLocation place, String text, boolean mayGoOn, boolean mayKeepMethod) {

    boolean isByName() {
        return text.startsWith(RouteRedirectView.PREFIX);
    }

    public String url() {
        return text.substring(text.indexOf(':') + 1);
    }

    /** Whether it spells a URL that may be the application's. */
    public boolean isHandWritten() {
        return !isByName() && !HandWrittenLink.leadsElsewhere(url() + ending());
    }

    private String ending() {
        return mayGoOn && !text.endsWith(LinkPath.ANY) ? LinkPath.ANY : "";
    }

    HandWrittenLink toCheck() {
        return new HandWrittenLink(
                place,
                "\"" + (text + ending()).replace(LinkPath.ANY, "{...}") + "\"",
                // The container itself serves a forward to these files.
                url().startsWith("/WEB-INF/") ? null : LinkPath.parse(url() + ending()),
                mayKeepMethod ? HandWrittenLink.ANY_METHOD : HandWrittenLink.GET,
                HandWrittenLink.Use.AS_IT_IS);
    }
}
