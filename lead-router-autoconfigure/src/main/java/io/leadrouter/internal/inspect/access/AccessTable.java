package io.leadrouter.internal.inspect.access;

import io.leadrouter.Route;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.Selection;
import io.leadrouter.internal.core.link.LinkContext;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.analysis.AddressPartition;
import io.leadrouter.internal.inspect.analysis.BindablePaths;
import io.leadrouter.internal.inspect.analysis.Boundaries;
import io.leadrouter.internal.inspect.analysis.Language;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import io.leadrouter.internal.inspect.inputs.ActionInputReader;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * Who may reach each endpoint. It divides all paths by the endpoints and the rules that they fit, and asks about one example of each
 * part. A path that another endpoint answers, or that the action cannot bind, is not the endpoint's.
 */
public final class AccessTable {

    /** For an application without guards. */
    public static final AccessTable EMPTY = new AccessTable();

    /** The place of the URLs that Spring Security answers itself. */
    static final String SECURITY_FILTERS = "Spring Security";

    private static final int MAX_STATES = 2_000_000;
    private static final List<String> ANY_METHOD = List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE");

    private final Map<List<Object>, List<UrlAccess>> byEndpoint = new LinkedHashMap<>();

    /** For a resource handler without files, what a file would need. */
    private final Map<List<Object>, Access> withoutFiles = new HashMap<>();

    private Function<UrlAccess, List<UrlAccess>> detours = direct -> List.of();

    private AccessTable() {}

    /** Returns {@link #EMPTY} without any guard, and for {@code Router.of}. */
    public static AccessTable of(RouterSnapshot snapshot) {
        return of(snapshot, ApplicationAccess::new);
    }

    public static AccessTable of(RouterSnapshot snapshot, Function<ApplicationContext, ApplicationAccess> reader) {
        ApplicationContext context = snapshot.context().application();
        ApplicationAccess application = context == null ? null : reader.apply(context);
        return application == null || !application.hasGuards(snapshot.table())
                ? EMPTY
                : of(application, snapshot.endpoints(), snapshot.context(), List.of());
    }

    /**
     * Asks about the given endpoints, and those of the other servlets.
     *
     * @param more further patterns that are to divide the paths
     */
    public static AccessTable of(
            ApplicationAccess application, Endpoints endpoints, LinkContext links, List<RulePattern> more) {
        AccessTable table = new AccessTable();
        for (Endpoints group :
                List.of(endpoints, new Endpoints(application.servlets().endpoints(), endpoints.conditions()))) {
            table.fill(application, group, links, more);
        }
        Supplier<Detours> detours = SingletonSupplier.of(() -> new Detours(application, endpoints));
        table.detours = direct -> detours.get().around(direct);
        return table;
    }

    /** Asks only about the endpoints that may have one of some paths, and not about static files. */
    public static AccessTable near(
            Collection<RouteTemplate> paths,
            ApplicationAccess application,
            Endpoints all,
            LinkContext links,
            List<RulePattern> more) {
        AccessTable table = new AccessTable();
        if (!paths.isEmpty()) {
            List<Endpoint> near = all.near(paths).stream()
                    .filter(endpoint -> endpoint.kind() != Endpoint.Kind.STATIC_FILES)
                    .toList();
            table.fill(application, new Endpoints(near, all.conditions()), links, more);
        }
        return table;
    }

    private void fill(ApplicationAccess application, Endpoints endpoints, LinkContext links, List<RulePattern> more) {
        Map<String, RulePattern> patterns = new LinkedHashMap<>();
        String servletPath = application.servletPath();
        for (RulePattern pattern : application.patterns()) {
            String text = pattern.text();
            String start = text.startsWith(RulePattern.REGEX)
                    ? RulePattern.REGEX + (servletPath + "/").substring(1)
                    : servletPath + "/";
            RulePattern below = text.startsWith(start)
                    ? RulePattern.ifExact(text.charAt(0) + text.substring(start.length()))
                    : null;
            Stream.concat(Stream.ofNullable(below), Stream.of(pattern))
                    .forEach(each -> patterns.putIfAbsent(each.text(), each));
        }
        more.forEach(pattern -> patterns.putIfAbsent(pattern.text(), pattern));
        new Filling(
                        application,
                        endpoints,
                        new ActionInputReader(application.context, links),
                        List.copyOf(patterns.values()))
                .run();
    }

    /** The other servlets are described anew each time, so their endpoints are known by their pattern. */
    private static List<Object> keyOf(Endpoint endpoint) {
        return endpoint.kind() == Endpoint.Kind.SERVLET ? List.of(endpoint.pattern()) : List.of(endpoint.route());
    }

    /** Returns one entry for each method and each combination of rules; none for a resource handler without files. */
    public List<UrlAccess> of(Endpoint endpoint) {
        return byEndpoint.getOrDefault(keyOf(endpoint), List.of());
    }

    /** Returns an entry, and then the requests with which others reach the same past its rules. */
    public List<UrlAccess> withDetours(UrlAccess direct) {
        return Stream.concat(Stream.of(direct), detours.apply(direct).stream()).toList();
    }

    /** Returns the access as people read it; an empty text if it is not known. */
    public String describe(Route route) {
        Endpoint other = route instanceof EndpointRoute listed ? listed.endpoint() : null;
        List<Object> key = other != null ? keyOf(other) : List.of(route);
        List<UrlAccess> all = byEndpoint.getOrDefault(key, List.of()).stream()
                .flatMap(direct -> withDetours(direct).stream())
                .toList();
        if (other != null && other.route().place().file().equals(SECURITY_FILTERS)) {
            // The filter answers before any rule is asked.
            return Access.ANYONE.toString();
        }
        if (all.isEmpty()) {
            return withoutFiles.containsKey(key) ? withoutFiles.get(key) + " (it has no files)" : "";
        }
        return UrlAccess.describe(all)
                + (other != null && other.kind() == Endpoint.Kind.STATIC_FILES ? ", for the files that exist" : "");
    }

    public List<UrlAccess> all() {
        return byEndpoint.values().stream().flatMap(List::stream).toList();
    }

    private final class Filling {

        private final ApplicationAccess application;
        private final Endpoints endpoints;
        private final List<RulePattern> patterns;
        private final Map<TableRoute, ActionInputs> inputs = new HashMap<>();
        private final Set<List<Object>> seen = new HashSet<>();
        private final Set<String> served = new HashSet<>();

        Filling(
                ApplicationAccess application,
                Endpoints endpoints,
                ActionInputReader reader,
                List<RulePattern> patterns) {
            this.application = application;
            this.endpoints = endpoints;
            this.patterns = patterns;
            for (Endpoint endpoint : endpoints.all()) {
                byEndpoint.put(keyOf(endpoint), new ArrayList<>());
                Optional.ofNullable(reader.of(endpoint.route()))
                        .ifPresent(found -> inputs.put(endpoint.route(), found));
            }
        }

        void run() {
            List<Endpoint> all = endpoints.all();
            if (all.isEmpty()) {
                return;
            }
            TemplateAutomata automata = new TemplateAutomata();
            List<Language> boundaries = new ArrayList<>();
            patterns.forEach(pattern -> boundaries.add(automata.language(pattern.path())));
            all.forEach(endpoint ->
                    boundaries.addAll(BindablePaths.of(automata, endpoint.path(), inputs.get(endpoint.route()))));
            BitSet focus = new BitSet();
            // A lock file must also hold for the files of later releases.
            Predicate<Endpoint> isDivided = endpoint -> (application.isForLockFile && application.isSecured())
                    || endpoint.kind() != Endpoint.Kind.STATIC_FILES;
            IntStream.range(0, all.size())
                    .filter(i -> isDivided.test(all.get(i)))
                    .forEach(focus::set);
            boolean complete = new AddressPartition(automata, all, new Boundaries(boundaries, Map.of()))
                    .visit(focus, MAX_STATES, (address, positions) -> {
                        if (Thread.currentThread().isInterrupted()) {
                            throw new CancellationException("The application is shutting down.");
                        }
                        // Servers and Spring Security's firewall refuse an escaped slash.
                        List<Endpoint> fitting =
                                address.path().text().equals(address.path().masked())
                                        ? positions.stream().map(all::get).toList()
                                        : List.of();
                        fitting.stream()
                                .filter(endpoint -> isDivided.test(endpoint)
                                        && BindablePaths.binds(endpoint, address, inputs.get(endpoint.route())))
                                .forEach(endpoint -> add(endpoint, address, fitting));
                        return true;
                    });
            ServedFiles files =
                    new ServedFiles(MappingCatalogue.of(application.context).urlHandlers(), application.context);
            for (Endpoint endpoint : all) {
                if (endpoint.kind() == Endpoint.Kind.STATIC_FILES) {
                    addFiles(endpoint, files);
                } else if (of(endpoint).isEmpty()
                        || (!complete && !endpoint.path().slots().isEmpty())) {
                    addSample(endpoint, complete);
                }
            }
        }

        private void addFiles(Endpoint handler, ServedFiles files) {
            for (String path : files.pathsOf(handler.pattern(), null)) {
                RequestAddress address = new RequestAddress(null, null, DecodedPath.plain(path));
                List<Endpoint> fitting = endpoints.at(address);
                // A folder may lie below the locations of two handlers.
                if (fitting.contains(handler) && served.add(path)) {
                    add(handler, address, fitting);
                }
            }
            if (of(handler).isEmpty()) {
                withoutFiles.put(
                        keyOf(handler),
                        application.accessOf(
                                handler, new ExampleRequest("GET", SampleAddresses.of(handler, null), Map.of())));
            }
        }

        /** For an endpoint that others hide, or whose paths were too intricate to divide. */
        private void addSample(Endpoint endpoint, boolean complete) {
            RequestAddress address = SampleAddresses.of(endpoint, inputs.get(endpoint.route()));
            for (String method : methodsOf(endpoint)) {
                ExampleRequest request = new ExampleRequest(method, address, Map.of()).meantFor(endpoint.conditions());
                of(endpoint)
                        .add(new UrlAccess(
                                endpoint,
                                request,
                                List.of(),
                                complete ? application.accessOf(endpoint, request, false) : Access.custom("", "")));
            }
        }

        private void add(Endpoint endpoint, RequestAddress address, List<Endpoint> fitting) {
            List<RulePattern> matching = patterns.stream()
                    .filter(pattern -> pattern.matches(address.path()))
                    .toList();
            for (String method : methodsOf(endpoint)) {
                List<Object> kind = List.of(
                        keyOf(endpoint),
                        method,
                        matching.stream().map(RulePattern::text).toList());
                ExampleRequest request = new ExampleRequest(method, address, Map.of()).meantFor(endpoint.conditions());
                if (!seen.contains(kind) && mayGet(endpoint, request, fitting)) {
                    seen.add(kind);
                    boolean standsForOthers = !endpoint.path().slots().isEmpty();
                    // The endpoint says nothing of a scheme that it does not demand, and a host with variables may be
                    // any.
                    RouteTemplate host = endpoint.conditions().host();
                    RequestAddress known = new RequestAddress(
                            endpoint.route().scheme(),
                            host != null && host.slots().isEmpty() ? address.host() : null,
                            address.path());
                    of(endpoint)
                            .add(new UrlAccess(
                                    endpoint,
                                    host == null ? request.at(known) : request,
                                    matching,
                                    application.accessOf(endpoint, request.at(known), standsForOthers)));
                }
            }
        }

        /** Endpoints whose code or conditions may turn the request down are taken to do so. */
        private boolean mayGet(Endpoint endpoint, ExampleRequest request, List<Endpoint> fitting) {
            List<Endpoint> sure = fitting.stream()
                    .filter(other -> other.equals(endpoint)
                            || (other.dependsOn().isEmpty()
                                    && !other.conditions().negotiates()
                                    && TemplateAutomata.isExact(other.path())))
                    .toList();
            return sure.size() == 1
                    || endpoint.equals(Selection.among(
                                    sure,
                                    request.method(),
                                    request.address().path(),
                                    endpoints.conditions().request(request.method(), request.inputs()::get),
                                    any -> true)
                            .winner());
        }
    }

    /** HEAD runs the action of a GET, but no rule for GET covers it. */
    private static List<String> methodsOf(Endpoint endpoint) {
        Set<String> methods = new TreeSet<>(HttpMethods.ORDER);
        methods.addAll(
                endpoint.route().methods().isEmpty()
                        ? ANY_METHOD
                        : endpoint.route().methods());
        if (methods.contains("GET")) {
            methods.add("HEAD");
        }
        return List.copyOf(methods);
    }
}
