package io.leadrouter.internal.tools.lock;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.inspect.analysis.BindablePaths;
import io.leadrouter.internal.inspect.analysis.Boundaries;
import io.leadrouter.internal.inspect.analysis.Language;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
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

    private static final String MORE_THAN_ONCE =
            "It is redirected more than once, which is followed for this example only. Redirect it straight to its page.";

    private final TemplateAutomata automata;
    private final LockedApplication before;
    private final LockedApplication after;
    private final Map<Ways, Verdict> passed = new LinkedHashMap<>();

    private final List<Language> boundaries = new ArrayList<>();
    private final Map<Endpoint, List<Endpoint>> behind = new HashMap<>();
    private final Set<List<Object>> replacedStarts = new HashSet<>();

    /** The old endpoints whose requests the boundaries divide. */
    final Set<Endpoint> divided = new HashSet<>();

    private final Map<List<@Nullable Endpoint>, List<Automaton>> misplaced = new HashMap<>();

    RequestBoundaries(TemplateAutomata automata, LockedApplication before, LockedApplication after) {
        this.automata = automata;
        this.before = before;
        this.after = after;
    }

    void add(Endpoint was, @Nullable Endpoint is, Verdict verdict) {
        if (AnswerComparison.isSameRedirect(was, is)) {
            return;
        }
        LockedAnswer now = verdict.now();
        passed.putIfAbsent(
                new Ways(was, is, verdict.old().redirects(), now.redirects(), now.endpoint(), now.otherEnding()),
                verdict);
    }

    /** Adds what is known before any example: which paths the old actions bind, and what lies behind the redirects of a prefix. */
    void prepare(Predicate<Endpoint> hasChanged) {
        for (Endpoint endpoint : before.endpoints.all()) {
            boundaries.addAll(BindablePaths.of(
                    automata, endpoint.path(), before.entryOf(endpoint).inputs()));
            if (hasChanged.test(endpoint)) {
                addBehind(before, PrefixRedirect.of(before, endpoint));
            }
        }
        for (LockedApplication side : List.of(before, after)) {
            side.endpoints
                    .all()
                    .forEach(endpoint -> side.entryOf(endpoint)
                            .access()
                            .patterns()
                            .forEach(pattern -> boundaries.add(automata.language(pattern))));
        }
        after.endpoints.all().forEach(endpoint -> addBehind(after, PrefixRedirect.of(after, endpoint)));
    }

    private void addBehind(LockedApplication application, @Nullable PrefixRedirect redirect) {
        if (redirect == null) {
            return;
        }
        // Redirects that replace the same start have the same paths behind them.
        boolean first = replacedStarts.add(List.of(application, redirect.from(), redirect.to()));
        for (Endpoint endpoint : application.endpoints.all()) {
            boolean hasOrigin =
                    endpoint.conditions().host() != null || endpoint.route().scheme() != null;
            Language paths = (first || hasOrigin) && LockedApplication.isComparable(endpoint)
                    ? redirect.leadingInto(automata.language(endpoint.path()))
                    : null;
            if (paths == null) {
                continue;
            }
            boundaries.add(paths);
            application
                    .entryOf(endpoint)
                    .access()
                    .patterns()
                    .forEach(pattern -> Optional.ofNullable(redirect.leadingInto(automata.language(pattern)))
                            .ifPresent(boundaries::add));
            if (application.equals(before)) {
                BindablePaths.of(
                                automata,
                                endpoint.path(),
                                before.entryOf(endpoint).inputs())
                        .forEach(bindable -> Optional.ofNullable(redirect.leadingInto(bindable))
                                .ifPresent(boundaries::add));
            }
            if (hasOrigin) {
                behind.computeIfAbsent(redirect.source(), absent -> new ArrayList<>())
                        .add(endpoint);
            }
        }
        // An optional part that is empty loses its slash.
        redirect.source().path().slots().stream()
                .filter(RouteTemplate.Slot::optional)
                .forEach(slot -> boundaries.add(Language.of(
                        automata.variable(redirect.source().path(), slot.name()).present())));
    }

    Boundaries found() {
        return new Boundaries(boundaries, behind);
    }

    /** Takes an old endpoint, who has its request now, and why that cannot be decided. */
    @FunctionalInterface
    interface Doubts {
        void add(Endpoint was, @Nullable Endpoint is, Verdict undecided);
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
            compareTypes(ways.was(), verdict);
            if (boundaries.size() > known || behind.containsKey(ways.was())) {
                divided.add(ways.was());
            }
            if (!reasons.isEmpty()) {
                doubts.add(ways.was(), ways.is(), verdict.undecided(reasons.get(0)));
            }
        });
    }

    private static Optional<RedirectBoundaries.Hop> hop(
            LockedApplication application, Endpoint was, LockedAnswer answer, ExampleRequest request) {
        if (!answer.redirects().isEmpty()) {
            Endpoint source = answer.redirects().get(0);
            return answer.kind() == LockedAnswer.Kind.OTHER_SITE || PrefixRedirect.firstOf(application, answer) != null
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
            reasons.add(MORE_THAN_ONCE);
        }
        redirects.doubt(hop).ifPresent(reasons::add);
        boundaries.addAll(redirects.of(hop, answer.endpoint()));
        redirects.overlapping(hop).stream()
                .filter(competitor -> competitor.conditions().host() != null
                        || competitor.route().scheme() != null)
                .forEach(competitor ->
                        behind.computeIfAbsent(was, absent -> new ArrayList<>()).add(competitor));
    }

    private void compareTypes(Endpoint was, Verdict verdict) {
        Endpoint had = verdict.old().endpoint();
        Endpoint has = verdict.now().endpoint();
        ActionInputs old = had == null ? null : before.entryOf(had).inputs();
        ActionInputs now = has == null ? null : after.entryOf(has).inputs();
        Endpoint reader = seenFromRequest(before, was, verdict.old());
        if (reader == null || old == null) {
            return;
        }
        if (RedirectTargets.of(reader) != null) {
            boundaries.addAll(TypeBoundaries.ofBindableBehind(automata, reader.path(), old));
        }
        if (now != null && !old.equals(now)) {
            boundaries.addAll(TypeBoundaries.ofNarrowed(automata, reader.path(), old, now));
        }
    }

    /** Returns the first endpoint that reads the request's values. One behind the redirect of a prefix is moved to the old prefix. */
    private static @Nullable Endpoint seenFromRequest(
            LockedApplication application, @Nullable Endpoint first, LockedAnswer answer) {
        PrefixRedirect prefix = PrefixRedirect.firstOf(application, answer);
        if (prefix == null) {
            return first;
        }
        Endpoint next = answer.redirects().size() > 1 ? answer.redirects().get(1) : answer.endpoint();
        return next == null ? null : prefix.atOldPrefix(next);
    }

    private void compareValues(Ways ways, Verdict verdict, List<String> reasons) {
        Endpoint had = verdict.old().endpoint();
        Endpoint has = verdict.now().endpoint();
        Endpoint was = seenFromRequest(before, ways.was(), verdict.old());
        Endpoint is = ways.otherEnding() && ways.redirects().isEmpty()
                ? was
                : seenFromRequest(after, verdict.now().first(), verdict.now());
        boolean byPrefix = PrefixRedirect.firstOf(before, verdict.old()) != null
                || PrefixRedirect.firstOf(after, verdict.now()) != null;
        if (was == null || is == null) {
            if (byPrefix && had != null && has != null && !had.route().slots().isEmpty()) {
                reasons.add("The redirect leads to a template that does not start with its new prefix.");
            }
            return;
        }
        boolean redirected = RedirectTargets.of(was) != null || RedirectTargets.of(is) != null;
        boolean moved = redirected || ways.otherEnding();
        boolean takesSame = had == null || has == null || before.entryOf(had).takesSameAs(after.entryOf(has));
        boolean alike = ValueBoundaries.readAlike(was, is);
        if (byPrefix
                && moved
                && had != null
                && !was.route().slots().isEmpty()
                && !(alike && isSameRedirectByName(was, is))) {
            reasons.add(MORE_THAN_ONCE);
        }
        ActionInputs old = had == null ? null : before.entryOf(had).inputs();
        ActionInputs now = has == null ? null : after.entryOf(has).inputs();
        boolean known = old != null && now != null;
        if (!moved
                && ((alike && takesSame)
                        || (!known
                                && had != null
                                && !after.sharingTarget(before, had).contains(has)))) {
            return;
        }
        ValueBoundaries values = had != null && old != null && now != null && !redirected
                ? byParameters(was, is, before.entryOf(had), old, now)
                : new ValueBoundaries(
                        automata,
                        was,
                        is,
                        (name, heir) -> redirected || ParameterValues.correspond(was, name, is, heir),
                        name -> true);
        boolean plain = (alike && (takesSame || redirected)) || values.keepSegments();
        if (moved || !plain || !takesSame) {
            boundaries.addAll(values.ofDefaults());
        }
        if (!plain) {
            List<Automaton> places = values.ofPlaces();
            places.forEach(paths -> boundaries.add(Language.of(paths)));
            misplaced
                    .computeIfAbsent(Arrays.asList(ways.was(), ways.is()), absent -> new ArrayList<>())
                    .addAll(places);
        }
        if (!alike && !values.readHostsAlike()) {
            reasons.add("The action may get other values from the host.");
        } else if (!plain && !(TemplateAutomata.isExact(was.path()) && TemplateAutomata.isExact(is.path()))) {
            reasons.add("The values that the action gets depend on a regex that is beyond the comparison.");
        }
    }

    private static boolean isSameRedirectByName(Endpoint was, Endpoint is) {
        RouteTarget.Redirect redirect = RedirectTargets.of(was);
        return redirect != null && redirect.isToRoute() && redirect.equals(RedirectTargets.of(is));
    }

    /** Pairs variables as the action's parameters do. One that no code reads does not count. */
    private ValueBoundaries byParameters(
            Endpoint was, Endpoint is, LockedEndpoint had, ActionInputs old, ActionInputs now) {
        Map<String, String> heirs = new HashMap<>();
        Counterparts.of(old, now).forEach((input, heir) -> {
            if (input.readsPath()) {
                heirs.putIfAbsent(input.name(), heir.name());
            }
        });
        return new ValueBoundaries(
                automata,
                was,
                is,
                (name, heir) -> heirs.containsKey(name)
                        ? heir.equals(heirs.get(name))
                        : ParameterValues.correspond(was, name, is, heir),
                name -> heirs.containsKey(name)
                        || name.equals(had.locale())
                        || !old.reads().isEmpty());
    }

    /** Turns a verdict that passes into an undecided one, where its values are equal by chance. */
    Verdict review(Endpoint was, @Nullable Endpoint is, Verdict verdict) {
        String word = TemplateAutomata.word(verdict.request().address().path());
        return verdict.level() != Finding.Level.BROKEN
                        && misplaced.getOrDefault(Arrays.asList(was, is), List.of()).stream()
                                .anyMatch(paths -> paths.run(word))
                ? verdict.undecided("The action gets its values from other places of the path.")
                : verdict;
    }
}
