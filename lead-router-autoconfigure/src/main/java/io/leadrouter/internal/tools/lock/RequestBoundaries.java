package io.leadrouter.internal.tools.lock;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.tools.analysis.Boundaries;
import io.leadrouter.internal.tools.analysis.Language;
import io.leadrouter.internal.tools.analysis.TemplateAutomata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects the examples that passed, and works out which other requests of the same endpoints need an example of their
 * own, and of which no example can tell. Used once.
 */
final class RequestBoundaries {

    /** The endpoints that two answers went through. */
    private record Ways(
            Endpoint was,
            @Nullable Endpoint is,
            List<Endpoint> oldRedirects,
            List<Endpoint> redirects,
            @Nullable Endpoint end,
            boolean otherEnding) {}

    private final TemplateAutomata automata;
    private final LockedApplication before;
    private final LockedApplication after;
    private final Map<Ways, AnswerComparison.Verdict> passed = new LinkedHashMap<>();

    private final List<Language> boundaries = new ArrayList<>();
    private final Map<Endpoint, List<Endpoint>> behind = new HashMap<>();

    /** The old endpoints whose requests the boundaries divide. */
    final Set<Endpoint> divided = new HashSet<>();

    private final Map<List<@Nullable Endpoint>, List<Automaton>> misplaced = new HashMap<>();

    RequestBoundaries(TemplateAutomata automata, LockedApplication before, LockedApplication after) {
        this.automata = automata;
        this.before = before;
        this.after = after;
    }

    void add(Endpoint was, @Nullable Endpoint is, AnswerComparison.Verdict verdict) {
        LockedAnswer now = verdict.now();
        passed.putIfAbsent(
                new Ways(was, is, verdict.old().redirects(), now.redirects(), now.endpoint(), now.otherEnding()),
                verdict);
    }

    Boundaries found() {
        return new Boundaries(boundaries, behind);
    }

    /** Takes an old endpoint, who has its request now, and why that cannot be decided. */
    @FunctionalInterface
    interface Doubts {
        void add(Endpoint was, @Nullable Endpoint is, AnswerComparison.Verdict undecided);
    }

    void compute(Doubts doubts) {
        Map<Ways, RedirectBoundaries.Hop> oldHops = new HashMap<>();
        Map<Ways, RedirectBoundaries.Hop> newHops = new HashMap<>();
        passed.forEach((ways, verdict) -> {
            hop(before, ways.was(), verdict.old(), verdict.request()).ifPresent(hop -> oldHops.put(ways, hop));
            hop(after, ways.was(), verdict.now(), verdict.request()).ifPresent(hop -> newHops.put(ways, hop));
        });
        RedirectBoundaries oldRedirects = new RedirectBoundaries(automata, before, oldHops.values());
        RedirectBoundaries newRedirects = new RedirectBoundaries(automata, after, newHops.values());
        passed.forEach((ways, verdict) -> {
            int known = boundaries.size();
            List<String> reasons = new ArrayList<>();
            follow(ways.was(), oldRedirects, oldHops.get(ways), verdict.old(), reasons);
            follow(ways.was(), newRedirects, newHops.get(ways), verdict.now(), reasons);
            compareValues(ways, verdict, reasons);
            if (boundaries.size() > known || behind.containsKey(ways.was())) {
                divided.add(ways.was());
            }
            if (!reasons.isEmpty()) {
                doubts.add(ways.was(), ways.is(), undecided(verdict, reasons.get(0)));
            }
        });
    }

    private static AnswerComparison.Verdict undecided(AnswerComparison.Verdict verdict, String reason) {
        return new AnswerComparison.Verdict(
                Finding.Level.UNDECIDED, reason, verdict.request(), verdict.old(), verdict.now());
    }

    private static Optional<RedirectBoundaries.Hop> hop(
            LockedApplication application, Endpoint was, LockedAnswer answer, ExampleRequest request) {
        if (!answer.redirects().isEmpty()) {
            Endpoint source = answer.redirects().get(0);
            return answer.kind() == LockedAnswer.Kind.OTHER_SITE
                    ? Optional.empty()
                    : Optional.of(new RedirectBoundaries.Hop(source, application.redirects.paths(source)));
        }
        if (!answer.otherEnding()) {
            return Optional.empty();
        }
        List<TemplatePart> parts = was.path().parts();
        return Optional.of(new RedirectBoundaries.Hop(
                was,
                List.of(RouteTemplate.ofPath(
                        request.address().path().masked().endsWith("/")
                                ? withoutSlash(parts)
                                : TemplateParts.concat(parts, List.of(new TemplatePart.Literal("/")))))));
    }

    /** Parts that write all that the given ones do, less a trailing slash; and perhaps more. */
    private static List<TemplatePart> withoutSlash(List<TemplatePart> parts) {
        if (parts.isEmpty()) {
            return parts;
        }
        List<TemplatePart> head = parts.subList(0, parts.size() - 1);
        TemplatePart last = parts.get(parts.size() - 1);
        if (last instanceof TemplatePart.Literal literal) {
            return TemplateParts.concat(
                    head, List.of(new TemplatePart.Literal(literal.text().replaceFirst("/$", ""))));
        }
        return last instanceof TemplatePart.Group group
                ? TemplateParts.concat(head, List.of(group.with(withoutSlash(group.parts()))))
                : parts;
    }

    private void follow(
            Endpoint was,
            RedirectBoundaries redirects,
            RedirectBoundaries.@Nullable Hop hop,
            LockedAnswer answer,
            List<String> reasons) {
        if (hop == null) {
            return;
        }
        if (answer.redirects().size() + (answer.otherEnding() ? 1 : 0) > 1
                && !hop.source().route().slots().isEmpty()) {
            reasons.add(
                    "It is redirected more than once, which is followed for this example only. Redirect it straight to its page.");
        }
        redirects.doubt(hop).ifPresent(reasons::add);
        boundaries.addAll(redirects.of(hop, answer.endpoint()));
        redirects.overlapping(hop).stream()
                .filter(competitor -> competitor.conditions().host() != null
                        || competitor.route().scheme() != null)
                .forEach(competitor ->
                        behind.computeIfAbsent(was, absent -> new ArrayList<>()).add(competitor));
    }

    private void compareValues(Ways ways, AnswerComparison.Verdict verdict, List<String> reasons) {
        Endpoint was = ways.was();
        Endpoint is = ways.otherEnding() ? was : verdict.now().first();
        boolean redirected = !ways.redirects().isEmpty() || !ways.oldRedirects().isEmpty();
        boolean moved = redirected || ways.otherEnding();
        if (is == null
                || (!moved
                        && (ValueBoundaries.readAlike(was, is)
                                || !after.sharingTarget(before, was).contains(is)))) {
            return;
        }
        ValueBoundaries values = new ValueBoundaries(automata, was, is, redirected);
        boolean alike = ValueBoundaries.readAlike(was, is);
        boolean plain = alike || values.keepSegments();
        if (moved || !plain) {
            boundaries.addAll(values.ofDefaults());
        }
        if (!plain) {
            List<Automaton> places = values.ofPlaces();
            places.forEach(paths -> boundaries.add(Language.of(paths)));
            misplaced
                    .computeIfAbsent(Arrays.asList(was, ways.is()), absent -> new ArrayList<>())
                    .addAll(places);
        }
        if (!alike && !values.readHostsAlike()) {
            reasons.add("The action may get other values from the host.");
        } else if (!plain && !(TemplateAutomata.isExact(was.path()) && TemplateAutomata.isExact(is.path()))) {
            reasons.add("The values that the action gets depend on a regex that is beyond the comparison.");
        }
    }

    /** Turns a verdict that passes into an undecided one, where its values are equal by chance. */
    AnswerComparison.Verdict review(Endpoint was, @Nullable Endpoint is, AnswerComparison.Verdict verdict) {
        String word = TemplateAutomata.word(verdict.request().address().path());
        return verdict.level() != Finding.Level.BROKEN
                        && misplaced.getOrDefault(Arrays.asList(was, is), List.of()).stream()
                                .anyMatch(paths -> paths.run(word))
                ? undecided(verdict, "The action gets its values from other places of the path.")
                : verdict;
    }
}
