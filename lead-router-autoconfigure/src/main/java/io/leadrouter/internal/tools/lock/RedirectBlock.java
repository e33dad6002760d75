package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Collects the endpoints that have moved, and writes the {@code redirect} entries that keep their old URLs. Used once. */
final class RedirectBlock {

    private static final String REST = "rest";

    /** A longer choice of words could be too large for an automaton, and its redirect could then not be compared. */
    private static final int MAX_CHOICE_LENGTH = 300;

    /** An old endpoint, who has its request now, and the verdict on that request. */
    private record Lost(Endpoint was, @Nullable Endpoint is, Verdict verdict) {}

    private final LockedApplication before;
    private final LockedApplication after;
    private final AnswerComparison answers;
    private final RedirectSuggestion suggestions;
    private final List<Lost> lost = new ArrayList<>();
    private final Map<PrefixMove, List<Lost>> byMove = new LinkedHashMap<>();

    RedirectBlock(LockedApplication before, LockedApplication after, AnswerComparison answers) {
        this.before = before;
        this.after = after;
        this.answers = answers;
        this.suggestions = new RedirectSuggestion(before, after, answers);
    }

    /** Notes a broken request. Returns a sentence on where its endpoint has moved; null if it has not. */
    @Nullable
    String add(Endpoint was, @Nullable Endpoint is, Verdict verdict) {
        if (!verdict.isBroken()
                || (is != null && after.sharingTarget(before, was).contains(is))
                || !verdict.now().redirects().isEmpty()) {
            return null;
        }
        Lost one = new Lost(was, is, verdict);
        PrefixMove move = PrefixMove.of(was, before, after);
        // An annotated method or a servlet comes before any redirect.
        if (is == null || is.kind().compareTo(Endpoint.Kind.ROUTE) >= 0) {
            lost.add(one);
            if (move != null && move.literal() && !was.route().options().needsKeys()) {
                byMove.computeIfAbsent(move, absent -> new ArrayList<>()).add(one);
            }
        }
        return move == null ? null : move.describe();
    }

    /** Returns a heading and the entries; nothing if no entry would help. */
    List<String> lines() {
        Endpoint next = after.endpoints.all().stream()
                .filter(endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE)
                .filter(lost.stream().map(Lost::is).filter(Objects::nonNull).collect(Collectors.toSet())::contains)
                .findFirst()
                .orElse(null);
        List<TableRoute> ofPrefixes = new ArrayList<>();
        Set<Lost> covered = Collections.newSetFromMap(new IdentityHashMap<>());
        byMove.entrySet().stream()
                .sorted(Comparator.comparingInt(moved -> -moved.getKey().from().length()))
                .forEach(moved -> {
                    List<TableRoute> helpful = new ArrayList<>();
                    List<Lost> mended = new ArrayList<>();
                    for (TableRoute entry : prefixEntries(moved.getKey(), moved.getValue())) {
                        Endpoint redirect = suggestions.endpointOf(entry);
                        if (mended.addAll(moved.getValue().stream()
                                .filter(one -> mends(redirect, one))
                                .toList())) {
                            helpful.add(entry);
                        }
                    }
                    if (isWorthAnEntry(mended) && (next == null || breakNothing(helpful, next))) {
                        ofPrefixes.addAll(helpful);
                        covered.addAll(mended);
                    }
                });
        Set<String> entries = new LinkedHashSet<>();
        for (Lost one : lost) {
            TableRoute entry = covered.contains(one) ? null : suggestions.entryFor(one.was(), one.is(), one.verdict());
            Optional.ofNullable(entry).map(RedirectSuggestion::yaml).ifPresent(entries::add);
        }
        ofPrefixes.forEach(entry -> entries.add(RedirectSuggestion.yaml(entry)));
        if (entries.isEmpty()) {
            return List.of();
        }
        Endpoint own = next == null ? null : after.entryOf(next).running();
        return RouteListPlace.of(
                        after.running == null ? null : after.running.context,
                        own == null ? null : own.route().place())
                .block(entries);
    }

    /** One action is better served by a redirect to its name, which follows it when it moves again. That needs a name, and values of one segment. */
    private boolean isWorthAnEntry(List<Lost> mended) {
        return mended.stream().map(Lost::was).distinct().count() > 1
                || mended.stream()
                        .anyMatch(one -> one.was().route().name() == null
                                || TemplateParts.variables(one.was().path().parts()).stream()
                                        .anyMatch(variable -> variable.maySpan('/')));
    }

    private boolean mends(Endpoint redirect, Lost one) {
        ExampleRequest request = one.verdict().request();
        return redirect.path().read(request.address().path()) != null
                && !answers.judge(one.was(), redirect, request).isBroken();
    }

    /** An entry that goes before other routes could take their URLs. */
    private boolean breakNothing(List<TableRoute> entries, Endpoint next) {
        List<Endpoint> redirects = entries.stream().map(suggestions::endpointOf).toList();
        return new LockComparison(before, after.with(redirects, next))
                .findings().stream()
                        .noneMatch(finding -> finding.level() != Finding.Level.NOTE
                                && finding.cause() instanceof Endpoint cause
                                && redirects.contains(cause));
    }

    /** Where the new paths lie below the old prefix, the entries name the segments that followed it. */
    private List<TableRoute> prefixEntries(PrefixMove move, List<Lost> moved) {
        if (!move.goesDeeper()) {
            return Stream.ofNullable(prefixEntry(move, "", moved)).toList();
        }
        Map<String, List<Lost>> bySegment = new TreeMap<>();
        for (Lost one : moved) {
            Optional.ofNullable(move.segmentAfter(one.was().path()))
                    .ifPresent(segment -> bySegment
                            .computeIfAbsent(segment, absent -> new ArrayList<>())
                            .add(one));
        }
        List<String> alone = new ArrayList<>();
        List<String> choices = new ArrayList<>();
        bySegment.forEach((segment, below) -> {
            int last = choices.size() - 1;
            if (tookSlash(move.from() + "/" + segment, below)) {
                alone.add(segment);
            } else if (last >= 0 && choices.get(last).length() + segment.length() < MAX_CHOICE_LENGTH) {
                choices.set(last, choices.get(last) + "|" + segment);
            } else {
                choices.add(segment);
            }
        });
        return Stream.concat(choices.stream(), alone.stream())
                .flatMap(choice -> Stream.ofNullable(prefixEntry(move, choice, bySegment.getOrDefault(choice, moved))))
                .toList();
    }

    /** Whether a prefix was answered with nothing but a slash after it, as a catch-all does. */
    private static boolean tookSlash(String prefix, List<Lost> moved) {
        DecodedPath path = DecodedPath.plain(prefix + "/");
        return moved.stream().anyMatch(one -> one.was().path().read(path) != null);
    }

    /** @param choice the segments after the prefix, separated by "|"; empty for all */
    private @Nullable TableRoute prefixEntry(PrefixMove move, String choice, List<Lost> moved) {
        boolean several = choice.contains("|");
        String segment = several ? "/" : choice.isEmpty() ? "" : "/" + choice;
        String from = move.from() + segment;
        String url = PercentEncoding.SPANNING_VALUE.encode(move.to()) + segment;
        List<TemplatePart> parts = new ArrayList<>(List.of(new TemplatePart.Literal(from)));
        if (several) {
            parts.add(new TemplatePart.Variable("first", new VariableRegex(choice)));
            url += "{first}";
        }
        String start = after.mount() + after.settings.basePath();
        // An optional part that is empty would lose its slash.
        boolean keepsSlash = !several
                && from.length() > start.length()
                && (move.to() + segment).length() > after.mount().length()
                && tookSlash(from, moved);
        parts.add(
                keepsSlash
                        ? RedirectSuggestion.restWithSlash(REST)
                        : new TemplatePart.Group(
                                List.of(
                                        new TemplatePart.Literal("/"),
                                        new TemplatePart.Variable(REST, new VariableRegex(".+"))),
                                TemplatePart.Times.OPTIONAL));
        List<TemplatePart> below = suggestions.belowBasePath(TemplateParts.concat(List.of(), parts));
        String target = suggestions.belowContextPath(url);
        if (below == null || target == null) {
            return null;
        }
        TableRoute entry = new TableRoute(
                moved.get(0).was().route().place(),
                RouteTemplate.ofPath(below),
                RouteConditions.NONE,
                new RouteName(null, RouteName.Source.DECLARED, null),
                RouteOptions.NONE,
                new RouteTarget.Redirect(
                        target + (keepsSlash ? "{" + REST + "}" : "[/{" + REST + "}]"),
                        HttpStatus.PERMANENT_REDIRECT.value(),
                        true),
                Map.of());
        return suggestions.canBeWritten(entry) ? entry : null;
    }
}
