package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.conditions.VersionRules;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.inspect.access.Access;
import io.leadrouter.internal.inspect.access.ServedFiles;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One side of a comparison: the endpoints of a lock, and what their targets are. */
final class LockedApplication {

    final int format;
    final LockSettings settings;
    final Endpoints endpoints;
    final RedirectTargets redirects;
    final LockedConditions conditions;
    final @Nullable RunningApplication running;

    /** Whether the paths of the endpoints start at the server's root. Else they follow the context path and the servlet path. */
    final boolean fromRoot;

    /** What {@link PrefixRedirect#of} has found. One redirect may serve thousands of endpoints. */
    final IdentityHashMap<Endpoint, Optional<PrefixRedirect>> prefixRedirects = new IdentityHashMap<>();

    private final List<LockedEndpoint> entries;
    private final @Nullable String ownHost;
    private final IdentityHashMap<Endpoint, LockedEndpoint> locked = new IdentityHashMap<>();
    private final IdentityHashMap<Endpoint, Set<String>> files = new IdentityHashMap<>();
    private final Map<String, List<Endpoint>> byTarget = new HashMap<>();

    /** @param ownHost that of base-url */
    private LockedApplication(
            int format,
            LockSettings settings,
            List<LockedEndpoint> entries,
            boolean fromRoot,
            LockedConditions conditions,
            @Nullable RunningApplication running,
            @Nullable String ownHost) {
        this.format = format;
        this.settings = settings;
        this.entries = entries;
        this.fromRoot = fromRoot;
        this.conditions = conditions;
        this.running = running;
        this.ownHost = ownHost;
        // Resolvers and conditions are taken to accept; who relies on that says so.
        this.endpoints = new Endpoints(
                entries.stream()
                        .map(LockedEndpoint::endpoint)
                        .filter(this::mayGetRequests)
                        .toList(),
                conditions,
                (endpoint, request) -> isComparable(endpoint)
                        || filesOf(endpoint).contains(request.address().path().masked()));
        this.redirects = new RedirectTargets(endpoints, locked, settings, fromRoot, ownHost);
        entries.forEach(entry -> locked.put(entry.endpoint(), entry));
        endpoints
                .all()
                .forEach(endpoint -> byTarget.computeIfAbsent(shortTarget(endpoint), absent -> new ArrayList<>())
                        .add(endpoint));
    }

    static LockedApplication before(
            UrlLock old, UrlLock now, @Nullable RunningApplication running, @Nullable String ownHost) {
        boolean fromRoot = needRoot(old, now);
        return new LockedApplication(
                old.format(),
                old.settings(),
                old.endpoints(fromRoot),
                fromRoot,
                new LockedConditions(old.settings().dispatch().versions(), true),
                running,
                ownHost);
    }

    static LockedApplication after(
            UrlLock old, UrlLock now, @Nullable RunningApplication running, @Nullable String ownHost) {
        boolean fromRoot = needRoot(old, now);
        List<String> sent = old.settings().dispatch().versions().sources();
        VersionRules rules = now.settings().dispatch().versions();
        boolean seesVersion = rules.sources().containsAll(sent)
                && sent.isEmpty() == rules.sources().isEmpty();
        return new LockedApplication(
                now.format(),
                now.settings(),
                now.endpoints(fromRoot),
                fromRoot,
                new LockedConditions(rules, seesVersion),
                running,
                ownHost);
    }

    /** Prefixes that both sides share are left out, unless a servlet lies outside them. */
    private static boolean needRoot(UrlLock old, UrlLock now) {
        return !old.settings().prefix().equals(now.settings().prefix())
                || Stream.of(old, now)
                        .anyMatch(lock -> lock.hasServlets()
                                && !lock.settings().servletPath().isEmpty());
    }

    /** Returns the application with further routes before an endpoint, or at the end for null. */
    LockedApplication with(List<Endpoint> routes, @Nullable Endpoint next) {
        List<LockedEndpoint> all = new ArrayList<>(entries);
        all.addAll(
                next == null ? all.size() : all.indexOf(locked.get(next)),
                routes.stream().map(LockedEndpoint::proposed).toList());
        return new LockedApplication(format, settings, all, fromRoot, conditions, running, ownHost);
    }

    /** The container prefers the dispatcher's own path to a servlet that is mapped to an extension or to all the rest. */
    private boolean mayGetRequests(Endpoint endpoint) {
        return endpoint.kind() != Endpoint.Kind.SERVLET
                || settings.servletPath().isEmpty()
                || !endpoint.pattern().startsWith(PercentEncoding.decode(settings.contextPath()) + "/**");
    }

    /** Returns the servlets that {@link #endpoints} leaves out. */
    List<Endpoint> fallbackServlets() {
        return entries.stream()
                .map(LockedEndpoint::endpoint)
                .filter(endpoint -> !mayGetRequests(endpoint))
                .toList();
    }

    /** Returns what stands before the path of each endpoint of the dispatcher, decoded. */
    String mount() {
        return fromRoot ? PercentEncoding.decode(settings.prefix()) : "";
    }

    /** Returns a request as a client sends it, with the context path and the servlet path. */
    ExampleRequest asSent(ExampleRequest request) {
        return fromRoot ? request : request.below(PercentEncoding.decode(settings.prefix()));
    }

    /** Returns who may reach each part of an endpoint of the running application, with examples whose paths start as its does. */
    List<UrlAccess> accessOf(Endpoint endpoint) {
        Endpoint own = entryOf(endpoint).running();
        if (own == null || running == null) {
            return List.of();
        }
        List<UrlAccess> urls = running.accessOf(own);
        if (urls.isEmpty() && !running.isSecured()) {
            ExampleRequest request = new ExampleRequest(
                    own.route().methods().stream().findFirst().orElse("GET"),
                    SampleAddresses.of(own, entryOf(endpoint).inputs()),
                    Map.of());
            urls = List.of(new UrlAccess(own, request, List.of(), Access.ANYONE));
        }
        return urls.stream()
                .map(url -> new UrlAccess(endpoint, url.request().below(mount()), url.patterns(), url.access()))
                .toList();
    }

    /** Whether a filter removes the trailing slash of a request before any endpoint sees it. */
    boolean removesSlashOf(ExampleRequest request) {
        if (settings.dispatch().slashPatterns().isEmpty()) {
            return false;
        }
        String path = asSent(request).address().path().encoded();
        return path.startsWith(settings.contextPath())
                && settings.dispatch()
                        .removesSlashOf(path.substring(settings.contextPath().length()));
    }

    /** Returns the decoded paths of a resource handler's files; none for any other endpoint. */
    Set<String> filesOf(Endpoint endpoint) {
        if (running == null || endpoint.kind() != Endpoint.Kind.STATIC_FILES) {
            return Set.of();
        }
        ServedFiles served = running.files;
        return files.computeIfAbsent(
                endpoint,
                absent -> served
                        .pathsOf(
                                endpoint.pattern().substring(mount().length()),
                                format == 1 ? null : entryOf(endpoint).locations())
                        .stream()
                        .map(mount()::concat)
                        .filter(path -> endpoint.path().read(DecodedPath.plain(path)) != null)
                        .collect(Collectors.toCollection(TreeSet::new)));
    }

    /** As {@link #entry}, for an endpoint that is known to be of this side or to be a proposed redirect. */
    LockedEndpoint entryOf(Endpoint endpoint) {
        LockedEndpoint entry = locked.get(endpoint);
        return entry != null ? entry : LockedEndpoint.proposed(endpoint);
    }

    /** False for static files and for mappings that cannot be looked into. */
    static boolean isComparable(Endpoint endpoint) {
        return endpoint.kind() != Endpoint.Kind.STATIC_FILES && endpoint.kind() != Endpoint.Kind.OPAQUE;
    }

    /** Null for an endpoint of the other side. */
    @Nullable
    LockedEndpoint entry(Endpoint endpoint) {
        return locked.get(endpoint);
    }

    @Nullable
    ActionId actionOf(Endpoint endpoint) {
        return entryOf(endpoint).action();
    }

    /** A function, and a route without a target, are known by the route's name, or else by what it accepts. */
    private static String shortTarget(Endpoint endpoint) {
        TableRoute route = endpoint.route();
        if (endpoint.kind() != Endpoint.Kind.ROUTE
                || !(route.answer() == null || route.answer() instanceof RouteTarget.Other)) {
            return String.valueOf(route.target());
        }
        return route.name() != null
                ? "route " + route.name()
                : "unnamed " + route.methods() + route.host() + route.path().key()
                        + route.conditions().describe();
    }

    /** The endpoints with the target of one of another application. A method whose parameters have changed is still that method. */
    List<Endpoint> sharingTarget(LockedApplication other, Endpoint theirs) {
        List<Endpoint> namesakes = byTarget.getOrDefault(shortTarget(theirs), List.of());
        ActionId action = other.actionOf(theirs);
        if (action == null) {
            return namesakes;
        }
        List<Endpoint> exact = namesakes.stream()
                .filter(endpoint -> action.equals(actionOf(endpoint)))
                .toList();
        return !exact.isEmpty()
                ? exact
                : namesakes.stream()
                        .filter(endpoint -> action.mayBe(actionOf(endpoint)) && !other.has(actionOf(endpoint), theirs))
                        .toList();
    }

    private boolean has(@Nullable ActionId action, Endpoint namesake) {
        return byTarget.getOrDefault(shortTarget(namesake), List.of()).stream()
                .anyMatch(endpoint -> Objects.equals(action, actionOf(endpoint)));
    }

    /** Its target, its methods and template, and its place. */
    String describe(Endpoint endpoint) {
        ActionId action = actionOf(endpoint);
        String text = endpoint.toString();
        String target = String.valueOf(endpoint.route().target());
        return action != null && text.startsWith(target) ? action + text.substring(target.length()) : text;
    }
}
