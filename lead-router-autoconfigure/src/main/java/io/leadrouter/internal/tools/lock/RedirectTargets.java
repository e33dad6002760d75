package io.leadrouter.internal.tools.lock;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.link.BoundRoute;
import io.leadrouter.internal.core.link.RouteBinder;
import io.leadrouter.internal.core.table.RedirectUrl;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/**
 * Says where the redirect routes of a lock lead, as {@code RedirectHandler} does, but without running any code of the
 * application. Not thread-safe.
 */
final class RedirectTargets {

    /** @param address null where no link can be written */
    record Location(@Nullable RequestAddress address, QueryString query, boolean otherSite) {}

    private static final Pattern ORIGIN = Pattern.compile("^\\w+://(?:\\[[^/]*])?[^/?#\\[]*");

    private final Endpoints endpoints;
    private final IdentityHashMap<Endpoint, LockedEndpoint> locked;
    private final LockSettings settings;
    private final boolean fromRoot;
    private final @Nullable String ownHost;
    private final RouteBinder binder = RouteBinder.withoutApplication();

    /** The routes that links are written from: with base-path, and without seals. */
    private final IdentityHashMap<TableRoute, Endpoint> linkable = new IdentityHashMap<>();

    private final Supplier<RouteTable> routes = SingletonSupplier.of(() -> linkTable(Endpoint.Kind.ROUTE));
    private final Supplier<RouteTable> annotated = SingletonSupplier.of(() -> linkTable(Endpoint.Kind.ANNOTATED));

    private final IdentityHashMap<Endpoint, List<TableRoute>> candidates = new IdentityHashMap<>();
    private final IdentityHashMap<Endpoint, List<RouteTemplate>> paths = new IdentityHashMap<>();
    private final IdentityHashMap<Endpoint, Location> lastLocations = new IdentityHashMap<>();
    private @Nullable RequestAddress lastAddress;

    RedirectTargets(
            Endpoints endpoints,
            IdentityHashMap<Endpoint, LockedEndpoint> locked,
            LockSettings settings,
            boolean fromRoot,
            @Nullable String ownHost) {
        this.fromRoot = fromRoot;
        this.locked = locked;
        this.endpoints = endpoints;
        this.settings = settings;
        this.ownHost = ownHost;
    }

    static RouteTarget.@Nullable Redirect of(Endpoint endpoint) {
        return endpoint.route().answer() instanceof RouteTarget.Redirect redirect ? redirect : null;
    }

    private RouteTable linkTable(Endpoint.Kind kind) {
        SpringPatternConverter patterns = new SpringPatternConverter();
        List<TableRoute> table = new ArrayList<>();
        for (Endpoint endpoint : endpoints.all()) {
            RouteTemplate path = endpoint.kind() != kind
                    ? null
                    : kind == Endpoint.Kind.ROUTE ? endpoint.path() : patterns.forLinks(endpoint.pattern());
            if (path != null) {
                TableRoute route = endpoint.route();
                TableRoute copy = new TableRoute(
                        route.place(),
                        path,
                        route.conditions(),
                        route.naming(),
                        RouteOptions.NONE,
                        route.answer(),
                        route.defaults());
                linkable.put(copy, endpoint);
                table.add(copy);
            }
        }
        return new RouteTable(table);
    }

    /** The routes among which a redirect chooses; none for one to a path or URL, and for any other target. */
    List<TableRoute> candidates(Endpoint source) {
        return candidates.computeIfAbsent(source, this::findCandidates);
    }

    private List<TableRoute> findCandidates(Endpoint source) {
        RouteTarget.Redirect redirect = of(source);
        if (redirect == null || !redirect.isToRoute()) {
            return List.of();
        }
        List<TableRoute> named =
                find(RouteTable.absolute(redirect.to(), source.route().scope()));
        // A suggested entry is in no lock.
        ActionId action = Optional.ofNullable(locked.get(source))
                .map(LockedEndpoint::leadsTo)
                .orElse(null);
        if (action == null) {
            return named;
        }
        Predicate<TableRoute> hasAction = route -> action.equals(
                Objects.requireNonNull(locked.get(endpointOf(route))).action());
        return (named.stream().anyMatch(hasAction)
                        ? named.stream()
                        : Stream.concat(routes.get().routes().stream(), annotated.get().routes().stream()))
                .filter(hasAction)
                .toList();
    }

    private List<TableRoute> find(String target) {
        List<TableRoute> found = routes.get().find(target);
        return found.isEmpty() ? annotated.get().find(target) : found;
    }

    /** The endpoint behind one of the {@link #candidates}. */
    Endpoint endpointOf(TableRoute candidate) {
        return Objects.requireNonNull(linkable.get(candidate));
    }

    Location location(Endpoint source, RouteTarget.Redirect redirect, RequestAddress from) {
        // An address is judged with several methods in a row.
        if (!from.equals(lastAddress)) {
            lastAddress = from;
            lastLocations.clear();
        }
        return lastLocations.computeIfAbsent(source, absent -> writeLocation(source, redirect, from));
    }

    private Location writeLocation(Endpoint source, RouteTarget.Redirect redirect, RequestAddress from) {
        Map<String, List<String>> values = ParameterValues.of(source, from);
        try {
            return redirect.isToRoute()
                    ? toRoute(source, redirect, from, values)
                    : toUrl(source, redirect, from, values);
        } catch (LinkException | RejectedUrlException refused) {
            return new Location(null, QueryString.EMPTY, false);
        }
    }

    private Location toRoute(
            Endpoint source, RouteTarget.Redirect redirect, RequestAddress from, Map<String, List<String>> values) {
        Map<String, Object> inherited = new HashMap<>();
        RouteTemplate host = source.conditions().host();
        for (RouteTemplate.Slot slot : host == null ? List.<RouteTemplate.Slot>of() : host.slots()) {
            Optional.ofNullable(values.remove(slot.name())).ifPresent(value -> inherited.put(slot.name(), value));
        }
        BoundRoute link = binder.fill(redirect.to(), candidates(source), values, inherited);
        QueryString query = QueryString.EMPTY;
        for (String name : link.unused().keySet()) {
            query = query.with(name, values.getOrDefault(name, List.of()));
        }
        return new Location(link.address(from.scheme(), from.host()), query, false);
    }

    private Location toUrl(
            Endpoint source, RouteTarget.Redirect redirect, RequestAddress from, Map<String, List<String>> values) {
        String url = RedirectUrl.parse(withoutPrefix(redirect.to()))
                .fill(
                        source.kind() == Endpoint.Kind.ROUTE ? source.route() : withoutVariables(source.route()),
                        name -> values.getOrDefault(name, List.of()));
        RequestAddress to = RequestAddress.parse(url);
        QueryString query = QueryString.parse(url.replaceFirst("#.*", "").replaceFirst("^[^?]*\\??", ""));
        if (to == null || to.host() == null) {
            return new Location(to == null ? null : from.withPath(to.path()), query, false);
        }
        boolean own = to.host().equals(ownHost)
                || endpoints.at(to).stream()
                        .anyMatch(endpoint -> endpoint.conditions().host() != null);
        return new Location(to, query, !own);
    }

    /** A view controller encodes each slash of a value, as a route does for a value that is none of its variables. */
    private static TableRoute withoutVariables(TableRoute route) {
        return new TableRoute(
                route.place(),
                RouteTemplate.ofPath(List.of()),
                RouteConditions.NONE,
                route.naming(),
                RouteOptions.NONE,
                null,
                Map.of());
    }

    private static Optional<TemplatePart.Variable> variable(Endpoint source, String name) {
        return source.route().slots().stream()
                .filter(slot -> slot.name().equals(name))
                .map(slot -> new TemplatePart.Variable(name, slot.regex()))
                .findFirst();
    }

    /**
     * Returns a redirect's URL with a path that starts as those of the endpoints do. A redirect to a path spells out the servlet path,
     * and one to a full URL the context path too.
     */
    private String withoutPrefix(String url) {
        if (fromRoot) {
            return url.contains("://") ? url : settings.contextPath() + url;
        }
        Matcher origin = ORIGIN.matcher(url);
        int start = origin.find() ? origin.end() : 0;
        for (int at = 0;
                at >= 0 && !settings.prefix().isEmpty();
                at = settings.prefix().indexOf('/', at + 1)) {
            String ending = settings.prefix().substring(at) + "/";
            if ((url.startsWith(ending, start)
                            || url.startsWith(settings.prefix().substring(at) + "[/", start))
                    && endpoints.all().stream()
                            .noneMatch(endpoint -> endpoint.pattern().startsWith(ending))) {
                return url.substring(0, start) + url.substring(start + ending.length() - 1);
            }
        }
        return url;
    }

    /** The templates of the paths that a redirect writes, with the names of the values that it writes into them. */
    List<RouteTemplate> paths(Endpoint source) {
        return paths.computeIfAbsent(source, this::findPaths);
    }

    private List<RouteTemplate> findPaths(Endpoint source) {
        RouteTarget.Redirect redirect = Objects.requireNonNull(of(source));
        if (redirect.isToRoute()) {
            return candidates(source).stream().map(TableRoute::path).toList();
        }
        List<TemplatePart> path = new ArrayList<>();
        for (TemplatePart part : RedirectUrl.parse(withoutPrefix(redirect.to())).parts()) {
            String text = part instanceof TemplatePart.Literal literal ? literal.text() : "";
            String inPath = (path.isEmpty() ? ORIGIN.matcher(text).replaceFirst("") : text).replaceFirst("[?#].*", "");
            path.add(part instanceof TemplatePart.Literal ? new TemplatePart.Literal(inPath) : part);
            if (text.matches(".*[?#].*")) {
                break;
            }
        }
        return List.of(RouteTemplate.ofPath(withValues(path, source, false)));
    }

    /** Decodes the text, and gives each parameter the regex that it has in the source's path, or its fixed value. */
    private static List<TemplatePart> withValues(List<TemplatePart> written, Endpoint source, boolean inGroup) {
        List<TemplatePart> parts = new ArrayList<>();
        for (TemplatePart part : written) {
            if (part instanceof TemplatePart.Literal text) {
                parts.add(literal(text.text()));
            } else if (part instanceof TemplatePart.Group group) {
                parts.add(group.with(withValues(group.parts(), source, true)));
            } else if (part instanceof TemplatePart.Variable placeholder) {
                String name = placeholder.name();
                TemplatePart value = variable(source, name)
                        .<TemplatePart>map(variable -> variable)
                        .orElseGet(() -> new TemplatePart.Literal(
                                Objects.toString(source.route().defaults().get(name), "")));
                boolean optional = !inGroup
                        && source.route().slots().stream()
                                .anyMatch(slot -> slot.name().equals(name) && slot.optional());
                parts.add(optional ? new TemplatePart.Group(List.of(value), TemplatePart.Times.OPTIONAL) : value);
            }
        }
        return parts;
    }

    private static TemplatePart literal(String written) {
        try {
            return new TemplatePart.Literal(PercentEncoding.decode(written));
        } catch (RejectedUrlException noEscape) {
            return new TemplatePart.Literal(written);
        }
    }
}
