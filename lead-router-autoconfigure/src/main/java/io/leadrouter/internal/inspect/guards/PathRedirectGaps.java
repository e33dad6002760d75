package io.leadrouter.internal.inspect.guards;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.table.RedirectUrl;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.RulePattern;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.inspect.inputs.ActionInputReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Follows redirects to a path backwards, from each URL of a page that they can lead to, and compares the two ends. */
final class PathRedirectGaps {
    private static final int MAX_ORIGINS = 20;

    private final Urls urls;
    private final ActionInputReader inputs;

    /** Each redirect, by an endpoint that has the paths which it leads to. */
    private final Map<Endpoint, Endpoint> byLocation = new LinkedHashMap<>();

    PathRedirectGaps(Urls urls, ActionInputReader inputs, List<Endpoint> redirects) {
        this.urls = urls;
        this.inputs = inputs;
        for (Endpoint endpoint : redirects) {
            if (endpoint.route().answer() instanceof RouteTarget.Redirect redirect
                    && !redirect.isToRoute()
                    && !redirect.to().contains("://")) {
                RouteTemplate location = locationOf(endpoint, redirect);
                byLocation.put(
                        Endpoint.of(
                                new TableRoute(
                                        endpoint.route().place(),
                                        location,
                                        RouteConditions.NONE,
                                        endpoint.route().naming(),
                                        RouteOptions.NONE,
                                        null,
                                        Map.of()),
                                ""),
                        endpoint);
            }
        }
    }

    private RouteTemplate locationOf(Endpoint endpoint, RouteTarget.Redirect redirect) {
        String path = RequestAddress.withoutQueryAndFragment(redirect.to());
        String servletPath = urls.application().servletPath();
        List<TemplatePart> parts = RedirectUrl.parse(PercentEncoding.decode(
                        path.startsWith(servletPath) ? path.substring(servletPath.length()) : path))
                .parts();
        return RouteTemplate.ofPath(TemplateParts.replaceVariables(parts, variable -> {
            int position = endpoint.route().positionOf(variable.name());
            List<RouteTemplate.Slot> slots = endpoint.route().slots();
            return new TemplatePart.Variable(
                    variable.name(),
                    position >= 0 && position < slots.size()
                            ? slots.get(position).regex()
                            : null);
        }));
    }

    List<Gap> find(String relation) {
        Endpoints locations =
                new Endpoints(List.copyOf(byLocation.keySet()), urls.endpoints().conditions());
        AccessTable table = AccessTable.near(
                byLocation.keySet().stream().map(Endpoint::path).toList(),
                urls.application(),
                urls.endpoints(),
                urls.links(),
                movedPatterns());
        List<Gap> gaps = new ArrayList<>();
        for (UrlAccess page : table.all()) {
            if (!page.request().method().equals("HEAD")
                    && !(page.endpoint().route().answer() instanceof RouteTarget.Redirect)) {
                originsOf(page, locations).stream()
                        .map(urls::byPath)
                        .filter(old -> page.access().exceeds(old.access()))
                        .forEach(old -> gaps.add(new Gap(old, page, relation)));
            }
        }
        return gaps;
    }

    /** Returns the rules' patterns as the redirects would move them, so that the examples include what each rule was meant for. */
    private List<RulePattern> movedPatterns() {
        List<RulePattern> patterns = urls.application().patterns();
        List<RulePattern> moved = new ArrayList<>();
        byLocation.forEach((location, redirect) -> {
            String from = startOf(redirect.path());
            for (RulePattern pattern : patterns) {
                if (!from.isEmpty() && pattern.text().startsWith(from)) {
                    Optional.ofNullable(RulePattern.ifExact(
                                    startOf(location.path()) + pattern.text().substring(from.length())))
                            .ifPresent(moved::add);
                }
            }
        });
        return moved;
    }

    private static String startOf(RouteTemplate path) {
        return !path.parts().isEmpty() && path.parts().get(0) instanceof TemplatePart.Literal first ? first.text() : "";
    }

    private List<UrlAccess> originsOf(UrlAccess page, Endpoints locations) {
        List<UrlAccess> chain = new ArrayList<>(List.of(page));
        for (int i = 0; i < chain.size() && i < MAX_ORIGINS; i++) {
            ExampleRequest request = chain.get(i).request();
            for (Endpoint location : locations.at(request.address())) {
                Endpoint redirect = Objects.requireNonNull(byLocation.get(location));
                Map<String, Object> values = urls.samplesOf(redirect, inputs);
                values.keySet().removeAll(location.route().variables());
                values.putAll(Urls.valuesOf(location.path(), request.address().path()));
                Optional.ofNullable(urls.at(redirect, Urls.fill(redirect.path().parts(), values), request))
                        .ifPresent(chain::add);
            }
        }
        return chain.subList(1, chain.size());
    }
}
