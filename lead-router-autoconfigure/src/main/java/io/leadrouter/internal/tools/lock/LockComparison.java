package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.conditions.VersionRules;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.analysis.EndpointComparison;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what an application has broken of the URLs of a lock. A first pass judges one example of the requests that go to each
 * pair of endpoints. Where the rest may fare otherwise, a second pass judges one of each kind. Used once.
 */
final class LockComparison implements EndpointComparison.Equivalence {

    /** An old endpoint and who has some of its requests now. Null stands for nobody. */
    private record Pair(@Nullable Endpoint was, @Nullable Endpoint is) {}

    private final LockedApplication before;
    private final LockedApplication after;
    private final TemplateAutomata automata = new TemplateAutomata();
    private final AnswerComparison answers;
    private final RequestBoundaries boundaries;
    private final RedirectBlock redirects;
    private final AccessComparison access;
    private final Set<String> methodsWithRules;
    private final Map<Pair, Verdict> remarks = new LinkedHashMap<>();
    private final Map<Pair, EndpointComparison.Difference> differences = new LinkedHashMap<>();

    LockComparison(LockedApplication before, LockedApplication after) {
        this.before = before;
        this.after = after;
        this.answers = new AnswerComparison(before, after);
        this.boundaries = new RequestBoundaries(automata, before, after);
        this.access = new AccessComparison(before, after);
        this.methodsWithRules = access.methods();
        this.redirects = new RedirectBlock(before, after, answers);
    }

    /** The gravest first, and then in the order of the old endpoints. */
    List<Finding> findings() {
        List<Endpoint> old = before.endpoints.all();
        BitSet changed = ChangedEndpoints.between(old, after.endpoints.all(), this::description);
        IdentityHashMap<Endpoint, Integer> positions = new IdentityHashMap<>();
        for (int i = 0; i < old.size(); i++) {
            positions.put(old.get(i), i);
        }
        if (!changed.isEmpty()) {
            boundaries.prepare(endpoint -> changed.get(positions.getOrDefault(endpoint, 0)));
        }
        compare(changed);
        boundaries.compute((was, is, verdict) -> noteVerdict(new Pair(was, is), verdict));
        BitSet divided = new BitSet();
        positions.forEach((endpoint, position) -> divided.set(position, boundaries.divided.contains(endpoint)));
        compare(divided);
        compareFiles();
        Stream<Finding> ofRequests = Stream.concat(differences.keySet().stream(), remarks.keySet().stream())
                .distinct()
                .sorted(Comparator.comparingInt(pair -> positions.getOrDefault(pair.was(), old.size())))
                .map(this::finding);
        return Stream.of(
                        access.findings().stream(),
                        SettingsComparison.findings(before, after, answers).stream(),
                        ofRequests)
                .flatMap(Function.identity())
                .sorted(Comparator.comparing(Finding::level))
                .toList();
    }

    /** Returns the lines that end the report; none if no URL has moved. To be called after {@link #findings}. */
    List<String> redirectBlock() {
        return redirects.lines();
    }

    /** The comparison of templates leaves static files out, so each file is asked for by its path. */
    private void compareFiles() {
        for (Endpoint was : before.endpoints.all()) {
            for (String path : before.filesOf(was)) {
                ExampleRequest request =
                        new ExampleRequest("GET", new RequestAddress(null, null, DecodedPath.plain(path)), Map.of());
                if (was.equals(before.endpoints.find(request))) {
                    Endpoint is = after.endpoints.find(request);
                    Verdict verdict = answers.judge(was, is, request);
                    if (verdict.isBroken()) {
                        differences.putIfAbsent(
                                new Pair(was, is), new EndpointComparison.Difference(request, was, is, true));
                    } else if (answers.isAnsweredByBoth(verdict)) {
                        access.compare(verdict);
                    }
                }
            }
        }
    }

    /** A redirect changes with the routes that it names, and each endpoint with the settings. */
    private Object description(Endpoint endpoint) {
        LockedApplication side = before.entry(endpoint) != null ? before : after;
        return Stream.concat(
                        Stream.of(endpoint),
                        side.redirects.candidates(endpoint).stream().map(side.redirects::endpointOf))
                .map(each -> List.of(each.pattern(), side.entryOf(each).line(), side.settings.dispatch()))
                .toList();
    }

    private void compare(BitSet focus) {
        if (!focus.isEmpty()) {
            new EndpointComparison(before.endpoints, after.endpoints, this, automata, boundaries.found())
                    .differencesAt(focus)
                    .forEach(found -> differences.merge(
                            new Pair(found.before(), found.after()),
                            found,
                            (known, next) -> known.certain() ? known : next));
        }
    }

    @Override
    public boolean test(@Nullable Endpoint was, @Nullable Endpoint is, ExampleRequest request) {
        if (was == null) {
            return true;
        }
        Verdict verdict = boundaries.review(was, is, answers.judge(was, is, request));
        if (verdict.level() == Finding.Level.BROKEN) {
            return false;
        }
        if (answers.isAnsweredByBoth(verdict)) {
            access.compare(verdict);
        }
        boundaries.add(was, is, verdict);
        noteVerdict(new Pair(was, is), verdict);
        return true;
    }

    @Override
    public List<Endpoint> endpointsBehind(RequestAddress address) {
        return Stream.of(before, after)
                .flatMap(side -> RedirectFollower.oneStepFrom(side, address).stream())
                .toList();
    }

    @Override
    public Set<String> alsoTriedMethods() {
        return methodsWithRules;
    }

    /** Spring refuses a version that the application does not support, so each supported one is tried at each address. */
    @Override
    public Set<String> valuesOf(RequestInput input, Set<String> suggested) {
        VersionRules rules = before.conditions.rules();
        return input.equals(RequestInput.VERSION) && !rules.sources().isEmpty()
                ? rules.supported().stream()
                        .map(version -> suggested.stream()
                                .filter(written -> VersionRules.areSame(written, version))
                                .findFirst()
                                .orElse(version))
                        .collect(Collectors.toCollection(LinkedHashSet::new))
                : suggested;
    }

    private void noteVerdict(Pair pair, Verdict verdict) {
        if (verdict.level() != null) {
            remarks.merge(pair, verdict, (known, next) -> next.isGraverThan(known) ? next : known);
        }
    }

    private Finding finding(Pair pair) {
        EndpointComparison.Difference difference = differences.get(pair);
        if (difference == null) {
            return finding(pair, Objects.requireNonNull(remarks.get(pair)));
        }
        Verdict verdict = pair.was() == null ? null : answers.judge(pair.was(), pair.is(), difference.request());
        if (pair.was() == null || verdict == null || !difference.certain()) {
            String reason = uncertainty(difference);
            if (pair.was() != null && verdict != null) {
                redirects.add(pair.was(), pair.is(), verdict);
            }
            return new Finding(
                    Finding.Level.UNDECIDED,
                    before.asSent(difference.request()).toString(),
                    reason,
                    usersOf(pair, verdict),
                    reason);
        }
        Finding finding = finding(pair, verdict);
        String move = redirects.add(pair.was(), pair.is(), verdict);
        if (!before.settings.prefix().equals(after.settings.prefix())
                && verdict.now().first() == null) {
            move = SettingsComparison.prefixChange(before, after);
        }
        return move == null
                ? finding
                : new Finding(
                        finding.level(), finding.subject(), finding.reason() + " " + move, finding.details(), move);
    }

    private Finding finding(Pair pair, Verdict verdict) {
        return new Finding(
                Objects.requireNonNull(verdict.level()),
                before.asSent(verdict.request()).toString(),
                verdict.reason(),
                usersOf(pair, verdict),
                verdict.cause());
    }

    /** Names what the comparison could not see through at an address. */
    private String uncertainty(EndpointComparison.Difference difference) {
        RequestAddress address = difference.request().address();
        String causes = Stream.of(
                        Stream.ofNullable(difference.before()), Stream.ofNullable(difference.after()),
                        before.endpoints.at(address).stream(), after.endpoints.at(address).stream())
                .flatMap(Function.identity())
                .filter(LockedApplication::isComparable)
                .flatMap(endpoint -> Stream.concat(
                        Stream.of(endpoint.dependsOn()),
                        endpoint.route().slots().stream()
                                .filter(slot ->
                                        slot.regex() != null && !slot.regex().hasAutomaton())
                                .map(slot -> "the regex " + slot.regex())))
                .filter(cause -> !cause.isEmpty())
                .distinct()
                .collect(Collectors.joining(", "));
        return "Requests like this may have changed hands. That depends on "
                + (causes.isEmpty() ? "a regex or a template that is beyond the comparison" : causes) + ".";
    }

    private List<String> usersOf(Pair pair, @Nullable Verdict verdict) {
        return List.of(
                "Before: " + holder(before, pair.was(), verdict == null ? null : verdict.old()),
                "Now:    " + holder(after, pair.is(), verdict == null ? null : verdict.now()));
    }

    private static String holder(LockedApplication side, @Nullable Endpoint first, @Nullable LockedAnswer answer) {
        String way = Stream.concat(
                        Stream.ofNullable(first),
                        answer == null
                                ? Stream.empty()
                                : Stream.concat(answer.redirects().stream(), Stream.ofNullable(answer.endpoint())))
                .distinct()
                .map(side::describe)
                .collect(Collectors.joining(", then "));
        return way.isEmpty() ? "nobody" : way;
    }
}
