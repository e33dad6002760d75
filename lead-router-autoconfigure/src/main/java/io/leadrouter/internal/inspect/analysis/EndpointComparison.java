package io.leadrouter.internal.inspect.analysis;

import io.leadrouter.internal.core.endpoint.Dependency;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleConditions;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.endpoint.Selection;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares who answers in two sets of endpoints. It goes by what their templates and conditions accept, not by their
 * text. Not thread-safe.
 */
public final class EndpointComparison {

    /**
     * A request that the two sets answer differently. Null stands for nobody.
     *
     * @param certain false where that depends on a {@link Dependency}, or on a regex or a condition that is beyond the comparison
     */
    public record Difference(
            ExampleRequest request,
            @Nullable Endpoint before,
            @Nullable Endpoint after,
            boolean certain) {}

    /** Says whether two endpoints give a request the same answer. Null stands for nobody. */
    @FunctionalInterface
    public interface Equivalence {
        boolean test(@Nullable Endpoint before, @Nullable Endpoint after, ExampleRequest request);

        /**
         * The endpoints at other addresses that {@link #test} looks at, as behind a redirect. Their methods and
         * conditions are tried too.
         */
        default List<Endpoint> endpointsBehind(RequestAddress address) {
            return List.of();
        }

        /** Returns the methods that {@link #test} tells apart, even for endpoints that take any. */
        default Set<String> alsoTriedMethods() {
            return Set.of();
        }

        /** Returns the values of an input to try, given those that the conditions at the address suggest. */
        default Set<String> valuesOf(RequestInput input, Set<String> suggested) {
            return suggested;
        }
    }

    /** Work that comparisons may still do. It counts steps and not time, so the same input always gives the same result. */
    public static final class Budget {

        private long left;

        public Budget(long steps) {
            this.left = steps;
        }

        public long left() {
            return left;
        }
    }

    private static final int MAX_STATES = 1_000_000;
    private static final int MAX_STATES_OF_ONE = 30_000;
    private static final int MAX_REQUESTS_OF_AN_ADDRESS = 20_000;

    private final Endpoints before;
    private final Endpoints after;

    private final Equivalence same;
    private final List<Endpoint> both;
    private final AddressPartition addresses;
    private final Map<List<@Nullable Endpoint>, Difference> found = new LinkedHashMap<>();
    private int requestsLeft;
    private List<Endpoint> consulted = List.of();
    private List<RouteConditions> conditions = List.of();
    private Set<RequestInput> named = Set.of();

    public EndpointComparison(Endpoints before, Endpoints after, Equivalence same, TemplateAutomata automata) {
        this(before, after, same, automata, Boundaries.NONE);
    }

    /** One example stands for all requests that the same endpoints accept, and that no boundary divides. */
    public EndpointComparison(
            Endpoints before, Endpoints after, Equivalence same, TemplateAutomata automata, Boundaries boundaries) {
        this.before = before;
        this.after = after;

        this.same = same;
        this.both = Stream.concat(before.all().stream(), after.all().stream()).toList();
        this.addresses = new AddressPartition(automata, both, boundaries);
    }

    /** One difference for each pair of endpoints between which some request changes hands; null if that takes more work than is left. */
    public @Nullable List<Difference> differencesWithin(Budget budget) {
        BitSet all = new BitSet();
        all.set(0, both.size());
        found.clear();
        int maxStates = (int) Math.min(MAX_STATES, budget.left / both.size());
        boolean complete = addresses.visit(all, maxStates, (address, positions) -> {
            compareAt(address, positions);
            budget.left -= (long) (MAX_REQUESTS_OF_AN_ADDRESS - requestsLeft) * positions.size();
            budget.left = requestsLeft < 0 ? Math.min(budget.left, 0) : budget.left;
            return budget.left > 0;
        });
        budget.left -= (long) addresses.statesSeen() * both.size();
        return complete && budget.left > 0 ? List.copyOf(found.values()) : null;
    }

    /** Those among the requests of some endpoints, which are given by their positions in the two sets, one after the other. */
    public List<Difference> differencesAt(BitSet focus) {
        return differencesAt(focus, Integer.MAX_VALUE);
    }

    /** The first difference among the requests that one endpoint of the first set accepts. */
    public Optional<Difference> firstDifferenceAt(Endpoint endpoint) {
        BitSet focus = new BitSet();
        focus.set(both.indexOf(endpoint));
        return differencesAt(focus, 1).stream().findFirst();
    }

    private List<Difference> differencesAt(BitSet focus, int most) {
        found.clear();
        BiPredicate<RequestAddress, List<Integer>> visitor = (address, positions) -> {
            compareAt(address, positions);
            return found.size() < most;
        };
        if (most == 1 || !addresses.visit(focus, MAX_STATES, visitor)) {
            // One intricate template must not leave all the others undecided.
            focus.stream().forEach(position -> {
                BitSet one = new BitSet();
                one.set(position);
                if (!addresses.visit(one, MAX_STATES_OF_ONE, visitor)) {
                    noteUndecided(position, SampleAddresses.of(both.get(position), null));
                }
            });
        }
        return List.copyOf(found.values());
    }

    private void noteUndecided(int position, RequestAddress address) {
        Endpoint endpoint = both.get(position);
        boolean old = position < before.all().size();
        note(new Difference(
                new ExampleRequest(
                        endpoint.route().methods().stream().findFirst().orElse("GET"), address, Map.of()),
                old ? endpoint : null,
                old ? null : endpoint,
                false));
    }

    private void compareAt(RequestAddress address, List<Integer> positions) {
        List<Endpoint> old = fitting(positions, true);
        List<Endpoint> now = fitting(positions, false);
        requestsLeft = MAX_REQUESTS_OF_AN_ADDRESS;
        consulted = old.isEmpty() ? List.of() : same.endpointsBehind(address);
        conditions = Stream.of(old, now, consulted)
                .flatMap(List::stream)
                .map(Endpoint::conditions)
                .toList();
        named = InputValues.namedBy(conditions);
        for (String method : methods(positions)) {
            compare(method, address, old, now, new LinkedHashMap<>());
        }
        if (requestsLeft < 0) {
            noteUndecided(positions.get(0), address);
        }
    }

    /** Which files exist is not compared, and neither is what cannot be looked into. */
    private List<Endpoint> fitting(List<Integer> positions, boolean old) {
        return positions.stream()
                .filter(position -> (position < before.all().size()) == old)
                .map(both::get)
                .filter(endpoint ->
                        endpoint.kind() != Endpoint.Kind.STATIC_FILES && endpoint.kind() != Endpoint.Kind.OPAQUE)
                .toList();
    }

    /** Those that an endpoint names, and one that none does. */
    private Set<String> methods(List<Integer> positions) {
        Set<String> methods = new TreeSet<>(HttpMethods.ORDER);
        positions.forEach(position -> methods.addAll(both.get(position).route().methods()));
        methods.addAll(same.alsoTriedMethods());
        if (!consulted.isEmpty()) {
            // Most redirects turn other methods into GET.
            methods.add("GET");
            consulted.forEach(endpoint -> methods.addAll(endpoint.route().methods()));
        }
        HttpMethods.KNOWN.stream()
                .filter(method ->
                        (HttpMethods.bit(method) & HttpMethods.ONLY_IF_NAMED) == 0 && !methods.contains(method))
                .findFirst()
                .ifPresent(methods::add);
        if (methods.contains("GET")) {
            methods.add("HEAD");
        }
        return methods;
    }

    /** Tries each value of an input only once the outcome is seen to depend on it. */
    private void compare(
            String method,
            RequestAddress address,
            List<Endpoint> old,
            List<Endpoint> now,
            Map<RequestInput, Optional<String>> inputs) {
        if (--requestsLeft < 0) {
            return;
        }
        List<RequestInput> unknown = new ArrayList<>();
        Function<RequestInput, @Nullable String> read = input -> {
            if (!inputs.containsKey(input) && named.contains(input)) {
                unknown.add(input);
            }
            return inputs.getOrDefault(input, Optional.empty()).orElse(null);
        };
        ExampleConditions.Request request = after.conditions().request(method, read);
        List<Endpoint> were = inTurn(old, method, address, before.conditions().request(method, read));
        List<Endpoint> are = inTurn(now, method, address, request);
        // Asked only for the inputs that they read.
        consulted.stream().filter(other -> other.conditions().negotiates()).forEach(request::meets);
        if (unknown.isEmpty()) {
            Map<RequestInput, String> present = new LinkedHashMap<>();
            inputs.forEach((input, value) -> value.ifPresent(text -> present.put(input, text)));
            compareInTurn(new ExampleRequest(method, address, present), were, are);
            return;
        }
        RequestInput input = unknown.get(0);
        Set<String> values = same.valuesOf(input, InputValues.of(input, conditions));
        for (Optional<String> value : Stream.concat(
                        Stream.of(Optional.<String>empty()), values.stream().map(Optional::of))
                .toList()) {
            inputs.put(input, value);
            compare(method, address, old, now, inputs);
        }
        inputs.remove(input);
    }

    /** The endpoints that get a request one after the other, up to the first that cannot turn it down. */
    private static List<Endpoint> inTurn(
            List<Endpoint> fitting, String method, RequestAddress address, ExampleConditions.Request request) {
        List<Endpoint> asked = new ArrayList<>();
        Endpoint winner = Selection.among(fitting, method, address.path(), request, endpoint -> {
                    if (mayDecline(endpoint) && !asked.contains(endpoint)) {
                        asked.add(endpoint);
                    }
                    return !mayDecline(endpoint);
                })
                .winner();
        if (winner != null) {
            asked.add(winner);
        }
        return asked;
    }

    /** Endpoints with the same dependency, and the same templates where those are not exact, turn down the same requests. */
    private void compareInTurn(ExampleRequest request, List<Endpoint> were, List<Endpoint> are) {
        for (int i = 0; i == 0 || i < Math.max(were.size(), are.size()); i++) {
            Endpoint was = i < were.size() ? were.get(i) : null;
            Endpoint is = i < are.size() ? are.get(i) : null;
            if (was == null && is == null) {
                return;
            }
            if (!uncertainty(was).equals(uncertainty(is))) {
                compareEveryOutcome(
                        request,
                        were.subList(Math.min(i, were.size()), were.size()),
                        are.subList(Math.min(i, are.size()), are.size()));
                return;
            }
            if (!same.test(was, is, request)) {
                note(new Difference(request, was, is, i == 0 && uncertainty(was).isEmpty()));
            }
        }
    }

    /** Any of the first may meet any of the others, or nobody if the last of them may decline too. */
    private void compareEveryOutcome(ExampleRequest request, List<Endpoint> were, List<Endpoint> are) {
        for (Endpoint was : outcomes(were)) {
            for (Endpoint is : outcomes(are)) {
                if ((was != null || is != null) && !same.test(was, is, request)) {
                    note(new Difference(request, was, is, false));
                }
            }
        }
    }

    private static List<@Nullable Endpoint> outcomes(List<Endpoint> asked) {
        List<@Nullable Endpoint> outcomes = new ArrayList<>(asked);
        if (asked.isEmpty() || mayDecline(asked.get(asked.size() - 1))) {
            outcomes.add(null);
        }
        return outcomes;
    }

    private void note(Difference difference) {
        found.merge(
                Arrays.asList(difference.before(), difference.after()),
                difference,
                (known, next) -> known.certain() || !next.certain() ? known : next);
    }

    private static boolean mayDecline(Endpoint endpoint) {
        return !uncertainty(endpoint).isEmpty();
    }

    /** What may turn a request down that the automata and conditions accept; empty if nothing does. */
    private static String uncertainty(@Nullable Endpoint endpoint) {
        if (endpoint == null) {
            return "";
        }
        RouteTemplate host = endpoint.conditions().host();
        boolean exact = TemplateAutomata.isExact(endpoint.path()) && (host == null || TemplateAutomata.isExact(host));
        return exact && endpoint.dependsOn().isEmpty()
                ? ""
                : endpoint.dependsOn() + " " + endpoint.path().key() + " " + (host == null ? "" : host.key());
    }
}
