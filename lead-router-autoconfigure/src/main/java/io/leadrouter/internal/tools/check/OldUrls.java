package io.leadrouter.internal.tools.check;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RedirectUrl;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.internal.tools.access.Access;
import io.leadrouter.internal.tools.access.AccessTable;
import io.leadrouter.internal.tools.access.ApplicationAccess;
import io.leadrouter.internal.tools.access.UrlAccess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the URLs that permanent redirects lead to a page from. A rule that guards only those was left behind by a renaming. */
final class OldUrls {

    /** A redirect to a path, with the text before the first variable of its template and of its target. */
    private record ToPath(Endpoint redirect, RedirectUrl url, String from, String to) {}

    private final ApplicationAccess application;
    private final AccessTable table;
    private final Map<String, List<Endpoint>> byTarget = new HashMap<>();
    private final List<ToPath> toPaths = new ArrayList<>();

    OldUrls(ApplicationAccess application, TableCheckContext next, AccessTable table) {
        this.application = application;
        this.table = table;
        for (Endpoint endpoint : next.endpoints().get().all()) {
            if (endpoint.route().answer() instanceof RouteTarget.Redirect redirect
                    && (redirect.status() == 301 || redirect.status() == 308)) {
                if (redirect.isToRoute()) {
                    String name =
                            RouteTable.absolute(redirect.to(), endpoint.route().scope());
                    List<TableRoute> found = next.table().find(name);
                    (found.isEmpty() ? next.annotated().get().find(name) : found)
                            .stream()
                                    .map(OldUrls::keyOf)
                                    .distinct()
                                    .forEach(target -> byTarget.computeIfAbsent(target, absent -> new ArrayList<>())
                                            .add(endpoint));
                } else {
                    String url = redirect.to().startsWith(application.servletPath())
                            ? redirect.to().substring(application.servletPath().length())
                            : redirect.to();
                    RedirectUrl parsed = RedirectUrl.parse(url);
                    toPaths.add(
                            new ToPath(endpoint, parsed, startOf(endpoint.path().parts()), startOf(parsed.parts())));
                }
            }
        }
    }

    private static String keyOf(TableRoute route) {
        return route.name() + " " + route.target();
    }

    private static String startOf(List<TemplatePart> parts) {
        return !parts.isEmpty() && parts.get(0) instanceof TemplatePart.Literal first ? first.text() : "";
    }

    /** Returns the access at the old URLs of a page, for its method. */
    List<UrlAccess> of(UrlAccess page) {
        ExampleRequest request = page.request();
        List<UrlAccess> old = new ArrayList<>();
        for (Endpoint redirect : byTarget.getOrDefault(keyOf(page.endpoint().route()), List.of())) {
            table.of(redirect).stream()
                    .filter(url -> url.request().method().equals(request.method()))
                    .forEach(old::add);
        }
        String path = request.address().path().text();
        for (ToPath move : toPaths) {
            DecodedPath source = path.startsWith(move.to())
                    ? DecodedPath.plain(move.from() + path.substring(move.to().length()))
                    : null;
            if (source != null && leadsTo(move, source, request)) {
                ExampleRequest earlier = request.at(request.address().withPath(source));
                old.add(new UrlAccess(
                        move.redirect(), earlier, List.of(), application.accessOf(move.redirect(), earlier)));
            }
        }
        // The rule for all other requests, which an old URL falls under once its own has followed the page, shows no
        // mistake.
        Access fallback = old.isEmpty()
                ? Access.NOBODY
                : application.accessOf(
                        null, request.at(request.address().withPath(DecodedPath.plain("/no/such/page"))));
        old.removeIf(url -> request.method().equals("HEAD") || url.access().equals(fallback));
        return old;
    }

    private static boolean leadsTo(ToPath move, DecodedPath source, ExampleRequest request) {
        Endpoint redirect = move.redirect();
        @Nullable Object[] values = redirect.path().read(source);
        if (values == null
                || !HttpMethods.reaches(request.method(), redirect.route().methods())) {
            return false;
        }
        String location = move.url().fill(redirect.route(), name -> {
            int position = redirect.route().positionOf(name);
            Object value = position >= 0 && position < values.length ? values[position] : null;
            return value instanceof List<?> items
                    ? items
                    : Stream.ofNullable(value).toList();
        });
        return location.equals(request.address().path().encoded());
    }
}
