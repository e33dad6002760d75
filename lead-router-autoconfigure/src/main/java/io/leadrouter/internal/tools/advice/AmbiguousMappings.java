package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.endpoint.Selection;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.analysis.AddressPartition;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Finds the annotated methods between which Spring cannot choose, each pair with a request that shows it. Used once. */
public final class AmbiguousMappings {

    /** Two methods that both fit the request best. */
    public record Tie(Endpoint first, Endpoint second, ExampleRequest request) {}

    private static final int MAX_STATES = 30_000;

    private final Endpoints endpoints;
    private final List<Endpoint> ranked = new ArrayList<>();
    private final List<PathSegments> pathSegments = new ArrayList<>();
    private final Supplier<TemplateAutomata> automata = SingletonSupplier.of(TemplateAutomata::new);

    private AmbiguousMappings(Endpoints endpoints) {
        this.endpoints = endpoints;
        for (Endpoint endpoint : endpoints.all()) {
            if (endpoint.kind() == Endpoint.Kind.ANNOTATED) {
                ranked.add(endpoint);
                pathSegments.add(new PathSegments(endpoint.path()));
            }
        }
    }

    public static List<Tie> in(Endpoints endpoints) {
        return new AmbiguousMappings(endpoints).find();
    }

    /** Endpoints come sorted by rank, so only those of one run can tie. */
    private List<Tie> find() {
        List<Tie> ties = new ArrayList<>();
        Comparator<Endpoint> ranking = endpoints.conditions().ranking();
        int run = 0;
        for (int second = 1; second < ranked.size(); second++) {
            if (ranking.compare(ranked.get(second - 1), ranked.get(second)) != 0) {
                run = second;
            }
            for (int first = run; first < second; first++) {
                Tie tie = pathSegments.get(first).mayOverlap(pathSegments.get(second)) ? between(first, second) : null;
                if (tie != null) {
                    ties.add(tie);
                }
            }
        }
        return ties;
    }

    private @Nullable Tie between(int one, int other) {
        Endpoint first = ranked.get(one);
        Endpoint second = ranked.get(other);
        List<String> methods =
                sharedMethods(first.route().methods(), second.route().methods());
        if (methods.isEmpty()
                || first.hasCustomCondition()
                || second.hasCustomCondition()
                || isOneMapping(first, second)) {
            return null;
        }
        List<Map<RequestInput, String>> inputs =
                first.conditions().negotiates() || second.conditions().negotiates()
                        ? sharedInputs(first.conditions(), second.conditions())
                        : List.of(Map.of());
        if (inputs.isEmpty()) {
            return null;
        }
        for (Endpoint endpoint : List.of(first, second)) {
            RequestAddress typed = SampleAddresses.typed(endpoint);
            Tie tie = typed == null
                            || first.path().read(typed.path()) == null
                            || second.path().read(typed.path()) == null
                    ? null
                    : at(typed, first, second, methods, inputs);
            if (tie != null) {
                return tie;
            }
        }
        String sample = pathSegments.get(one).sampleWith(pathSegments.get(other));
        Tie obvious = sample == null
                ? null
                : at(new RequestAddress(null, null, DecodedPath.plain(sample)), first, second, methods, inputs);
        if (obvious != null) {
            return obvious;
        }
        // A regex may have refused the sample, and a better mapping may take some of the paths that the two share, or
        // all.
        List<Endpoint> involved = new ArrayList<>(List.of(first, second));
        for (int i = 0; i < one; i++) {
            if (pathSegments.get(i).mayOverlap(pathSegments.get(one))
                    && pathSegments.get(i).mayOverlap(pathSegments.get(other))) {
                involved.add(ranked.get(i));
            }
        }
        List<Tie> found = new ArrayList<>();
        new AddressPartition(automata.get(), involved)
                .visit(BitSet.valueOf(new long[] {1}), MAX_STATES, (address, positions) -> {
                    Tie tie = positions.contains(1) ? at(address, first, second, methods, inputs) : null;
                    if (tie != null) {
                        found.add(tie);
                    }
                    return tie == null;
                });
        return found.isEmpty() ? null : found.get(0);
    }

    @SuppressWarnings("ReferenceEquality") // Linking the equals() of a record costs more than this whole check.
    private @Nullable Tie at(
            RequestAddress address,
            Endpoint first,
            Endpoint second,
            List<String> methods,
            List<Map<RequestInput, String>> inputs) {
        if (first.path().read(address.path()) == null || second.path().read(address.path()) == null) {
            return null;
        }
        for (String method : methods) {
            for (Map<RequestInput, String> sent : inputs) {
                ExampleRequest request = new ExampleRequest(method, address, sent);
                Selection selection = endpoints.select(request, endpoint -> endpoints.accepts(endpoint, request));
                Endpoint best = selection.winner();
                if ((best == first && selection.isTied(second)) || (best == second && selection.isTied(first))) {
                    return new Tie(first, second, request);
                }
            }
        }
        return null;
    }

    /** False only if no request that counts meets both conditions, and meets them equally well. */
    static boolean mayTie(RouteConditions first, RouteConditions second) {
        return !sharedMethods(first.methods(), second.methods()).isEmpty()
                && first.params().size() == second.params().size()
                && first.headers().size() == second.headers().size()
                && ((!first.negotiates() && !second.negotiates())
                        || !sharedInputs(first, second).isEmpty());
    }

    /** A mapping that names the method beats one that takes any. */
    private static List<String> sharedMethods(Set<String> first, Set<String> second) {
        if (first.isEmpty() && second.isEmpty()) {
            return HttpMethods.COMMON.stream()
                    .filter(method -> (HttpMethods.bit(method) & HttpMethods.ONLY_IF_NAMED) == 0)
                    .toList();
        }
        return Collections.disjoint(first, second)
                ? List.of()
                : first.stream().filter(second::contains).toList();
    }

    /** The patterns of one annotation do not compete. */
    private static boolean isOneMapping(Endpoint first, Endpoint second) {
        return first.route().hasActionOf(second.route()) && first.conditions().equals(second.conditions());
    }

    /**
     * What a client of one of them sends that suits the other just as well. That it could also send the parameters of both,
     * as with two buttons of one form, does not count.
     */
    private static List<Map<RequestInput, String>> sharedInputs(RouteConditions first, RouteConditions second) {
        Map<RequestInput, String> common = new LinkedHashMap<>();
        boolean alike = share(RequestInput.CONTENT_TYPE, first.consumes(), second.consumes(), common)
                && share(RequestInput.ACCEPT, first.produces(), second.produces(), common)
                && share(RequestInput.VERSION, version(first), version(second), common);
        List<Map<RequestInput, String>> shared = new ArrayList<>();
        for (RouteConditions meant : alike ? List.of(first, second) : List.<RouteConditions>of()) {
            Map<RequestInput, String> inputs = new LinkedHashMap<>(common);
            RequestInput.demandedBy(meant).forEach(inputs::putIfAbsent);
            if (RequestInput.meetExpressions(inputs::get, first) && RequestInput.meetExpressions(inputs::get, second)) {
                shared.add(inputs);
            }
        }
        return shared;
    }

    private static List<String> version(RouteConditions conditions) {
        String version = conditions.version();
        return version == null ? List.of() : List.of(version.replace("+", ""));
    }

    /** Notes a value that both name. Returns false if there is none, unless neither names any. */
    private static boolean share(
            RequestInput input, List<String> first, List<String> second, Map<RequestInput, String> inputs) {
        first.stream()
                .filter(value -> second.contains(value) && !value.startsWith("!"))
                .findFirst()
                .ifPresent(value -> inputs.put(input, value.replace("*", "x")));
        return inputs.containsKey(input) || first.equals(second);
    }
}
