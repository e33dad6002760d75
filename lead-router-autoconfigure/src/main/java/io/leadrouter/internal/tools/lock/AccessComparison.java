package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.inspect.access.Access;
import io.leadrouter.internal.inspect.access.UrlAccess;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds who may reach an action and could not before, and whom a URL now shuts out. It looks at each request that both sides answer,
 * and then at each new URL of an old action. Used once.
 */
final class AccessComparison {

    private final LockedApplication before;
    private final LockedApplication after;

    /** Whether either side has rules to compare. A file of format 1 has none. */
    private final boolean applies;

    /** The sides that have Spring Security or other guards. */
    private final List<LockedApplication> secured;

    /** By the new endpoint and the level. */
    private final Map<List<Object>, Finding> findings = new LinkedHashMap<>();

    /** For the target of a renamed action, the old endpoints whose requests it has got. It may have merged several actions. */
    private final Map<String, Set<Endpoint>> renamed = new HashMap<>();

    /** The new endpoints that a request has reached through a redirect. */
    private final Set<Endpoint> redirectedTo = new HashSet<>();

    AccessComparison(LockedApplication before, LockedApplication after) {
        this.before = before;
        this.after = after;
        this.secured = Stream.of(before, after)
                .filter(side -> rulesOf(side).findAny().isPresent())
                .toList();
        this.applies = before.format > 1 && !secured.isEmpty();
    }

    private static Stream<LockedAccess.Rule> rulesOf(LockedApplication side) {
        return side.endpoints.all().stream().flatMap(endpoint -> side.entryOf(endpoint).access().rules().stream());
    }

    /** Returns the methods that have rules of their own. */
    Set<String> methods() {
        return secured.stream()
                .flatMap(AccessComparison::rulesOf)
                .flatMap(rule -> rule.methods().stream())
                .collect(Collectors.toSet());
    }

    /** Takes a request that both sides answer alike. */
    void compare(Verdict verdict) {
        Endpoint had = Objects.requireNonNull(verdict.old().endpoint());
        Endpoint has = Objects.requireNonNull(verdict.now().endpoint());
        Access was = applies ? atEnd(before, verdict.old()) : null;
        Access now = applies ? atEnd(after, verdict.now()) : null;
        if (was == null || now == null) {
            return;
        }
        // New middleware or a new interceptor may do anything, and mostly refuses nobody.
        Access is = now.keepingGuards(was.guards()::contains);
        boolean sameAction = after.sharingTarget(before, had).contains(has);
        if (!sameAction && before.sharingTarget(after, has).isEmpty()) {
            sameAction = true;
            renamed.computeIfAbsent(String.valueOf(has.route().target()), absent -> new LinkedHashSet<>())
                    .add(had);
        }
        ExampleRequest oldEnd = verdict.old().request();
        ExampleRequest newEnd = verdict.now().request();
        boolean moved = !oldEnd.address().path().equals(newEnd.address().path());
        if (moved) {
            redirectedTo.add(has);
        }
        if (sameAction
                && (!is.guards().containsAll(was.guards())
                        || (!was.mayAdmitAnonymous() && is.surelyAdmitsAnonymous()))) {
            addOpened(has, after.asSent(newEnd), was, is, had);
        } else if (sameAction && (was.isCustom() || is.isCustom())) {
            if (moved || !was.isSameAs(is)) {
                addUndecided(has, after.asSent(newEnd), was, is, had);
            }
        } else if (sameAction && !is.isWithin(was)) {
            addOpened(has, after.asSent(newEnd), was, is, had);
        }
        Access wasOnTheWay = onTheWay(before, verdict.old(), was).withoutGuards();
        Access isOnTheWay = onTheWay(after, verdict.now(), is).withoutGuards();
        if (!wasOnTheWay.isWithin(isOnTheWay)) {
            if (wasOnTheWay.isCustom() || isOnTheWay.isCustom()) {
                addUndecided(has, before.asSent(verdict.request()), wasOnTheWay, isOnTheWay, had);
            } else {
                add(
                        Finding.Level.BROKEN,
                        has,
                        before.asSent(verdict.request()),
                        "It shuts out some who could reach it.",
                        wasOnTheWay,
                        isOnTheWay,
                        had);
            }
        }
    }

    /** Which files a resource handler has is not recorded, so one without any has no rules even with Spring Security. */
    private @Nullable Access atEnd(LockedApplication side, LockedAnswer answer) {
        Endpoint end = Objects.requireNonNull(answer.endpoint());
        LockedAccess access = side.entryOf(end).access();
        return end.kind() == Endpoint.Kind.STATIC_FILES && access.rules().isEmpty() && secured.contains(side)
                ? null
                : access.at(answer.request());
    }

    /** A client must also pass the rules of each redirect. */
    private static Access onTheWay(LockedApplication side, LockedAnswer answer, Access atEnd) {
        Access all = atEnd;
        for (int i = 0; i < answer.redirects().size(); i++) {
            all = all.and(Objects.requireNonNullElse(
                    side.entryOf(answer.redirects().get(i))
                            .access()
                            .at(answer.sent().get(i)),
                    Access.ANYONE));
        }
        return answer.redirects().isEmpty() ? all : all.simplified();
    }

    /** To be called once all requests are compared. */
    List<Finding> findings() {
        if (applies && after.running != null) {
            after.endpoints.all().forEach(this::compareNewUrls);
        }
        return List.copyOf(findings.values());
    }

    /** An action may have been opened at a URL that it did not have, and that no old request leads to. */
    private void compareNewUrls(Endpoint has) {
        RouteTarget target = has.route().answer();
        if (target instanceof RouteTarget.Redirect
                || (has.kind() != Endpoint.Kind.ROUTE && target instanceof RouteTarget.Other)) {
            return;
        }
        Set<Endpoint> predecessors = renamed.get(String.valueOf(has.route().target()));
        if (predecessors == null) {
            compareNewUrls(has, before.sharingTarget(after, has));
        } else {
            predecessors.stream()
                    .map(had -> before.sharingTarget(before, had))
                    .distinct()
                    .forEach(old -> compareNewUrls(has, old));
        }
    }

    /** @param old the endpoints of one old action */
    private void compareNewUrls(Endpoint has, List<Endpoint> old) {
        for (UrlAccess url : old.isEmpty() ? List.<UrlAccess>of() : after.accessOf(has)) {
            String method = url.request().method();
            List<Endpoint> withMethod = old.stream()
                    .filter(had -> HttpMethods.reaches(method, had.route().methods()))
                    .toList();
            if (withMethod.stream()
                    .noneMatch(
                            had -> before.endpoints.at(url.request().address()).contains(had)
                                    // An endpoint that another hides, then as now, has no new URL.
                                    && (had.equals(before.endpoints.find(url.request()))
                                            || !has.equals(after.endpoints.find(url.request()))))) {
                compareNewUrl(has, url, withMethod.isEmpty() ? old : withMethod, withMethod.isEmpty() ? null : method);
            }
        }
    }

    /** @param method null if the action did not have the URL's method, so that all its old ones count */
    private void compareNewUrl(Endpoint has, UrlAccess url, List<Endpoint> old, @Nullable String method) {
        List<List<Access>> each = old.stream()
                .map(had -> before.entryOf(had).access())
                .map(access -> method != null || access.rules().isEmpty()
                        ? access.of(String.valueOf(method))
                        : access.rules().stream().map(LockedAccess.Rule::access).toList())
                .filter(accesses -> !accesses.isEmpty())
                .toList();
        Access atSomeUrl =
                Access.anyOf(each.stream().map(Access::anyOf).toList()).simplified();
        Access atAllUrls =
                Access.anyOf(each.stream().map(Access::allOf).toList()).simplified();
        Access is = url.access();
        ExampleRequest request = after.asSent(url.request());
        if (is.isCustom() || atSomeUrl.isCustom()) {
            addUndecided(has, request, atSomeUrl, is, old.get(0));
        } else if (!is.isWithin(atSomeUrl)) {
            addOpened(has, request, atSomeUrl, is, old.get(0));
        } else if (!is.isWithin(atAllUrls)
                && !redirectedTo.contains(has)
                && after.entryOf(has).access().of(url.request().method()).stream()
                        .noneMatch(own -> own.isWithin(atAllUrls))) {
            add(
                    Finding.Level.UNDECIDED,
                    has,
                    request,
                    "The action needed more at some of its URLs, and this one may lead to the same values.",
                    atAllUrls,
                    is,
                    old.get(0));
        }
    }

    private void addOpened(Endpoint has, ExampleRequest request, Access was, Access is, Endpoint had) {
        Endpoint own = after.entryOf(has).running();
        String detour = own == null || after.running == null
                ? ""
                : after.running
                        .detourTo(own)
                        .map(way -> " " + way.example() + " gets there, and Spring Security judges that otherwise.")
                        .orElse("");
        String probe = is.isCustom() && is.surelyAdmitsAnonymous() && detour.isEmpty()
                ? " Its custom rule was run for a visitor who is not logged in, and now lets one in. If it reads a switch or data, set those as they were."
                : "";
        add(
                Finding.Level.BROKEN,
                has,
                request,
                "It lets in some who could not reach the action before." + detour + probe,
                was,
                is,
                had);
    }

    private void addUndecided(Endpoint has, ExampleRequest request, Access was, Access is, Endpoint had) {
        String reason = was.isSameAs(is)
                ? "Its custom rule may treat the new URL differently."
                : "A custom rule has changed, or has come or gone.";
        add(Finding.Level.UNDECIDED, has, request, reason, was, is, had);
    }

    private void add(
            Finding.Level level,
            Endpoint has,
            ExampleRequest request,
            String reason,
            Access was,
            Access is,
            Endpoint had) {
        findings.putIfAbsent(
                List.of(has, level, reason),
                new Finding(
                        level,
                        request.toString(),
                        reason,
                        List.of(
                                "Before: " + was + ", for " + before.describe(had),
                                "Now:    " + is + ", for " + after.describe(has)),
                        List.of(reason, was, is)));
    }
}
