package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.HostNames;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The scheme, host and port that one link is given.
 *
 * @param port -1 for none
 */
record LinkOrigin(String scheme, String host, int port) {

    private static final Pattern FORM =
            Pattern.compile("(https?)://(\\[[^\\]]*]|[^:/]+)(?::(\\d{1,5}))?/?", Pattern.CASE_INSENSITIVE);
    private static final int MAX_PORT = 65535;

    /** @throws LinkException if the text is no origin */
    static LinkOrigin parse(String text) {
        Matcher form = FORM.matcher(text);
        if (form.matches()) {
            String host = HostNames.normalize(form.group(2));
            int port = form.group(3) == null ? -1 : Integer.parseInt(form.group(3));
            if (HostNames.isSafe(host) && port <= MAX_PORT) {
                return new LinkOrigin(form.group(1).toLowerCase(Locale.ROOT), host, port);
            }
        }
        throw new LinkException(
                "An origin is http or https, a host and perhaps a port, such as https://example.com; not "
                        + TemplateWriter.shown(text) + ".");
    }

    /** Returns the values that this origin's host gives to the variables of the route's host template. */
    Map<String, Object> hostValues(TableRoute route) {
        RouteTemplate template = route.conditions().host();
        return template == null
                ? Map.of()
                : Objects.requireNonNullElse(ErrorPagePrefixes.read(template, DecodedPath.plain(host)), Map.of());
    }

    /** @throws BindingException if the route would not answer at this origin */
    void check(BoundRoute link) {
        String routeScheme = link.route().scheme();
        if (link.host() != null && !link.host().equals(host)) {
            throw new BindingException("its host is " + link.host() + ", not that of the origin " + this);
        }
        if (routeScheme != null && !routeScheme.equals(scheme)) {
            throw new BindingException("its scheme is " + routeScheme + ", not that of the origin " + this);
        }
    }

    @Override
    public String toString() {
        return scheme + "://" + host + (port < 0 ? "" : ":" + port);
    }
}
