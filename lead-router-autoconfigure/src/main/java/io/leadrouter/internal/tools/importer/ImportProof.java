package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.conditions.SpringConditions;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleConditions;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.table.ActionKey;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.inspect.analysis.EndpointComparison;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * Proves that routes answer as their annotations did, and names those for which it cannot. Not thread-safe.
 *
 * <p>The routes stand in Spring's order wherever they overlap. So where Spring ranks two of them by their patterns alone, the
 * first match is Spring's choice, whatever the request. Only the other overlaps are compared, each group of them by itself:
 * comparing a whole table at once would visit each combination of patterns that some path fits.
 */
final class ImportProof {

    private static final long STEPS_OF_A_GROUP = 5_000_000;
    private static final long STEPS_IN_ALL = 60_000_000;

    /** What setting up a comparison costs, in steps. */
    private static final long STEPS_TO_START = 500;

    /** @param after the route; for an endpoint that does not move, the same as before */
    private record Entry(Endpoint before, Endpoint after, Overlap overlap) {

        Entry(Endpoint before, Endpoint after) {
            this(before, after, Overlap.of(before));
        }
    }

    private final ExampleConditions conditions = new SpringConditions();
    private final Comparator<Endpoint> ranking = conditions.ranking();
    private final TemplateAutomata automata = new TemplateAutomata();
    private final Progress progress;
    private final Map<ActionKey, String> reasons;
    private long stepsLeft;

    /** @param reasons collects why each method must stay annotated */
    ImportProof(Map<ActionKey, String> reasons, Progress progress) {
        this.reasons = reasons;
        this.progress = progress;
    }

    /**
     * Checks one file. Where it adds a reason, the next file must be checked again.
     *
     * @param routes each moved mapping with its route, in the order of the file
     * @param others all else that the application serves, in this profile or in another
     */
    void check(Map<Endpoint, Endpoint> routes, List<Endpoint> others) {
        stepsLeft = STEPS_IN_ALL;
        List<Entry> moved = new ArrayList<>();
        routes.forEach((before, after) -> moved.add(new Entry(before, after)));
        moved.forEach(this::checkAlone);
        List<Entry> rest = others.stream().map(other -> new Entry(other, other)).toList();
        checkGroups(Stream.concat(moved.stream(), ofKind(rest, Endpoint.Kind.ROUTE))
                .filter(entry -> !stays(entry))
                .toList());
        checkAgainstAnnotated(
                moved, new ArrayDeque<>(ofKind(rest, Endpoint.Kind.ANNOTATED).toList()));
    }

    private static Stream<Entry> ofKind(List<Entry> entries, Endpoint.Kind kind) {
        return entries.stream().filter(entry -> entry.before().kind() == kind);
    }

    private static boolean moves(Entry entry) {
        return entry.before().kind() != entry.after().kind();
    }

    private boolean stays(Entry entry) {
        return moves(entry) && reasons.containsKey(RouteImporter.identity(entry.before()));
    }

    private void checkAlone(Entry entry) {
        if (!entry.after().dependsOn().isEmpty()) {
            keepAnnotated(
                    entry,
                    "As a route, its values would go through the "
                            + entry.after().dependsOn() + ".");
        } else if (!entry.before().path().toString().equals(entry.after().path().toString())
                || !entry.before()
                        .route()
                        .methods()
                        .equals(entry.after().route().methods())
                || !describe(entry.before().conditions())
                        .equals(describe(entry.after().conditions()))) {
            keepAnnotated(
                    entry,
                    "A route file would read it as " + entry.after().path() + " "
                            + entry.after().conditions().describe() + ".");
        }
    }

    /** Returns the conditions for comparison. Producing any media type counts as having no {@code produces}. */
    private static List<@Nullable Object> describe(RouteConditions conditions) {
        List<String> produces =
                conditions.produces().equals(List.of(MediaType.ALL_VALUE)) ? List.of() : conditions.produces();
        return Arrays.asList(
                conditions.params(), conditions.headers(), conditions.consumes(), produces, conditions.version());
    }

    /** Annotated methods answer before routes. A method that stays for that reason may in turn keepAnnotated others from moving. */
    private void checkAgainstAnnotated(List<Entry> moved, Deque<Entry> annotated) {
        List<Entry> open = new ArrayList<>(moved);
        while (true) {
            open.stream()
                    .filter(this::stays)
                    .forEach(entry -> annotated.add(new Entry(entry.before(), entry.before(), entry.overlap())));
            open.removeIf(this::stays);
            if (annotated.isEmpty()) {
                return;
            }
            progress.at(
                    "comparing " + open.size() + " routes with " + annotated.size() + " methods that stay annotated");
            for (Entry other = annotated.poll(); other != null; other = annotated.poll()) {
                for (Entry entry : open) {
                    if (entry.overlap().with(other.overlap())
                            && (ranking.compare(other.before(), entry.before()) >= 0 || ranksOtherwise(entry, other))
                            && !stays(entry)) {
                        compare(List.of(entry, other));
                    }
                }
            }
        }
    }

    private void checkGroups(List<Entry> table) {
        BitSet grouped = new BitSet();
        for (int first = 0; first < table.size(); first = grouped.nextClearBit(first)) {
            progress.at("comparing route " + (first + 1) + " of " + table.size());
            List<Integer> group = new ArrayList<>(List.of(first));
            grouped.set(first);
            for (int i = 0; i < group.size(); i++) {
                for (int other = grouped.nextClearBit(first);
                        other < table.size();
                        other = grouped.nextClearBit(other + 1)) {
                    if (dependsOnRequest(table.get(group.get(i)), table.get(other))) {
                        grouped.set(other);
                        group.add(other);
                    }
                }
            }
            if (group.size() > 1) {
                compare(group.stream().sorted().map(table::get).toList());
            }
        }
    }

    /** Whether more than their order may decide between two routes, in Spring's mapping or in the table. */
    private boolean dependsOnRequest(Entry one, Entry other) {
        if (!one.overlap().with(other.overlap()) || (!moves(one) && !moves(other))) {
            return false;
        }
        return ranksOtherwise(one, other)
                || !one.after()
                        .conditions()
                        .produces()
                        .equals(other.after().conditions().produces())
                || (moves(one) && moves(other) && ranking.compare(one.before(), other.before()) == 0);
    }

    /** Whether either has a version or names HEAD, which Spring ranks before the pattern. */
    private static boolean ranksOtherwise(Entry one, Entry other) {
        return Stream.of(one.before().conditions(), other.before().conditions())
                .anyMatch(conditions ->
                        conditions.version() != null || conditions.methods().contains("HEAD"));
    }

    private void compare(List<Entry> group) {
        long steps = Math.min(STEPS_OF_A_GROUP, stepsLeft);
        EndpointComparison.Budget budget = new EndpointComparison.Budget(steps);
        List<EndpointComparison.Difference> differences = steps <= 0
                ? null
                : new EndpointComparison(
                                new Endpoints(group.stream().map(Entry::before).toList(), conditions),
                                new Endpoints(group.stream().map(Entry::after).toList(), conditions),
                                ImportProof::isSame,
                                automata)
                        .differencesWithin(budget);
        stepsLeft -= STEPS_TO_START + steps - budget.left();
        if (differences == null) {
            group.forEach(entry -> keepAnnotated(
                    entry,
                    "It overlaps with " + (group.size() == 2 ? "another mapping" : group.size() - 1 + " others")
                            + ", and the import could not compare all their requests within its limit of work."));
            return;
        }
        for (EndpointComparison.Difference difference : differences) {
            String reason = "As a route, " + difference.request() + (difference.certain() ? " would" : " might")
                    + " go to " + describe(difference.after()) + " and not to " + describe(difference.before()) + ".";
            group.stream()
                    .filter(entry -> entry.before().equals(difference.before())
                            || entry.after().equals(difference.after()))
                    .forEach(entry -> keepAnnotated(entry, reason));
        }
    }

    private static boolean isSame(@Nullable Endpoint was, @Nullable Endpoint is, ExampleRequest request) {
        // HEAD goes where GET goes, which is compared. Spring differs in a rare case, and the report says so.
        if (request.method().equals("HEAD")
                && Stream.of(was, is)
                        .noneMatch(endpoint ->
                                endpoint != null && endpoint.route().methods().contains("HEAD"))) {
            return true;
        }
        if (was == null || is == null) {
            return false;
        }
        return was.equals(is)
                || (was.path().toString().equals(is.path().toString())
                        && was.route().actionMethod() != null
                        && is.route().actionMethod() != null
                        && RouteImporter.identity(was).equals(RouteImporter.identity(is)));
    }

    private static String describe(@Nullable Endpoint endpoint) {
        return endpoint == null ? "nobody" : endpoint.route().target() + " at " + endpoint.pattern();
    }

    private void keepAnnotated(Entry entry, String reason) {
        if (moves(entry)) {
            reasons.putIfAbsent(RouteImporter.identity(entry.before()), reason);
        }
    }
}
