package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.tools.analysis.TemplateAutomata;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Judges what has become of one request. */
final class AnswerComparison {

    /** @param level null if nothing has changed for a visitor */
    record Verdict(
            Finding.@Nullable Level level, String reason, ExampleRequest request, LockedAnswer old, LockedAnswer now) {}

    private final LockedApplication before;
    private final LockedApplication after;
    private final Predicate<ExampleRequest> hasFile;
    private final IdentityHashMap<Endpoint, Boolean> targetExists = new IdentityHashMap<>();

    /** @param hasFile whether a static file answers a request today */
    AnswerComparison(LockedApplication before, LockedApplication after, Predicate<ExampleRequest> hasFile) {
        this.before = before;
        this.after = after;
        this.hasFile = hasFile;
    }

    /** The verdict may be on another request of the same endpoints. */
    Verdict judge(Endpoint was, @Nullable Endpoint is, ExampleRequest request) {
        Verdict verdict = new Case(was, is, request).verdict();
        boolean mayBeSwapped = verdict.level() != Finding.Level.BROKEN
                && !(keepsNames(verdict.now()) && is != null && ValueBoundaries.readAlike(was, is));
        ExampleRequest other = mayBeSwapped ? withDistinctValues(was, request) : request;
        Verdict second = other.equals(request) ? verdict : new Case(was, is, other).verdict();
        return second.level() == Finding.Level.BROKEN ? second : verdict;
    }

    /** Whether the values reach the endpoint under the names that they were read with. */
    private boolean keepsNames(LockedAnswer now) {
        return now.redirects().isEmpty()
                || (now.redirects().size() == 1
                        && after.redirects.candidates(now.redirects().get(0)).stream()
                                .map(after.redirects::endpointOf)
                                .anyMatch(target -> target.equals(now.endpoint())));
    }

    /** Examples such as /x/x hide that two values have changed places. */
    private ExampleRequest withDistinctValues(Endpoint was, ExampleRequest request) {
        RequestAddress address = request.address();
        List<String> values = ParameterValues.of(was, address).values().stream()
                .flatMap(List::stream)
                .filter(value -> !value.isEmpty())
                .toList();
        String word = TemplateAutomata.word(address.path());
        for (String value : new LinkedHashSet<>(values)) {
            int left = Collections.frequency(values, value) - 1;
            for (int at = word.lastIndexOf(value); at > 0 && left > 0; at = word.lastIndexOf(value, at - 1)) {
                char first = word.charAt(at);
                char other = (char)
                        (Character.isDigit(first)
                                ? '1' + left % 9
                                : (Character.isUpperCase(first) ? 'A' : 'a') + (left - 1) % 26);
                String changed = word.substring(0, at) + other + word.substring(at + 1);
                if (haveSameEndpoints(address, address.withPath(TemplateAutomata.path(changed)))) {
                    word = changed;
                    left--;
                }
            }
        }
        return new ExampleRequest(request.method(), address.withPath(TemplateAutomata.path(word)), request.inputs());
    }

    private boolean haveSameEndpoints(RequestAddress one, RequestAddress other) {
        return before.endpoints.at(other).equals(before.endpoints.at(one))
                && after.endpoints.at(other).equals(after.endpoints.at(one));
    }

    private final class Case {

        private final Endpoint was;
        private final ExampleRequest request;
        private final LockedAnswer old;
        private final LockedAnswer now;

        Case(Endpoint was, @Nullable Endpoint is, ExampleRequest request) {
            this.was = was;
            this.request = request;
            this.old = RedirectFollower.follow(before, was, request);
            this.now = RedirectFollower.follow(after, is, request);
        }

        private Verdict verdict(Finding.@Nullable Level level, String reason) {
            return new Verdict(level, reason, request, old, now);
        }

        private Verdict same() {
            return verdict(null, "");
        }

        private Verdict broken(String reason) {
            return verdict(Finding.Level.BROKEN, reason);
        }

        Verdict verdict() {
            if (old.kind() == LockedAnswer.Kind.NO_LINK || old.kind() == LockedAnswer.Kind.LOOP) {
                return same();
            }
            Optional<String> refusal =
                    now.first() == null ? Optional.empty() : SignedLinkCheck.refusal(was.route(), now);
            if (refusal.isPresent()) {
                return broken(refusal.get());
            }
            if (old.endpoint() == null
                    && old.kind() == now.kind()
                    && !now.redirects().isEmpty()
                    && old.request().url().equals(now.request().url())) {
                return same();
            }
            if (!now.request().method().equals(old.request().method())
                    && now.kind() != LockedAnswer.Kind.NO_LINK
                    && was.route().methods().contains(request.method())
                    && now.request().method().equals("GET")) {
                return broken("The redirect turns it into a GET. Give the redirect 'status: 308'.");
            }
            return switch (now.kind()) {
                case ANSWERED, OTHER_SITE -> compareTargets();
                case LOOP -> broken("It is redirected in a loop.");
                case NO_LINK ->
                    hasDotSegment()
                            ? same()
                            : broken("The redirect gives a 404: no link to its target can be written with "
                                    + ParameterValues.describe(
                                            ParameterValues.of(now.redirects().get(0), request.address()))
                                    + ".");
                case UNANSWERED ->
                    was.route().slots().isEmpty() && hasFile.test(now.request())
                            ? verdict(Finding.Level.NOTE, "A static file answers it now.")
                            : broken(
                                    now.redirects().isEmpty()
                                            ? "It is no longer answered."
                                            : "It is redirected to " + now.request() + ", which is not answered.");
            };
        }

        /** Such as the "." of /..html, which no link could hold. */
        private boolean hasDotSegment() {
            return old.values().values().stream()
                    .flatMap(List::stream)
                    .flatMap(value -> Arrays.stream(value.split("/", -1)))
                    .anyMatch(DecodedPath::isDots);
        }

        private Verdict compareTargets() {
            Endpoint had = old.endpoint();
            Endpoint has = now.endpoint();
            if (had == null) {
                return verdict(
                        Finding.Level.NOTE,
                        "It was redirected to " + old.request().url() + ", and now ends at "
                                + now.request().url() + ".");
            }
            if (has != null && after.sharingTarget(before, had).contains(has)) {
                return compareValues(had, has, Finding.Level.BROKEN);
            }
            String goes = has == null ? "It is redirected to " + now.request().url() : "It goes to another action";
            if (targetExists.computeIfAbsent(had, absent -> stillExists(had))) {
                return broken(goes + ", although its own still exists.");
            }
            boolean renamed = has != null && before.sharingTarget(after, has).isEmpty();
            return has != null && renamed
                    ? compareValues(had, has, Finding.Level.NOTE)
                    : verdict(Finding.Level.NOTE, goes + ", since its own is gone.");
        }

        private boolean stillExists(Endpoint had) {
            ActionId action = before.actionOf(had);
            return !after.sharingTarget(before, had).isEmpty() || (action != null && action.isOnClassPath());
        }

        private Verdict compareValues(Endpoint had, Endpoint has, Finding.Level ifLost) {
            if (!had.dependsOn().equals(has.dependsOn())) {
                return verdict(
                        Finding.Level.UNDECIDED,
                        "Its answer depended on " + (had.dependsOn().isEmpty() ? "no code" : had.dependsOn())
                                + ", and now depends on " + (has.dependsOn().isEmpty() ? "none" : has.dependsOn())
                                + ".");
            }
            Map<String, List<String>> gained = ParameterValues.gained(had, old.values(), has, now.values());
            Supplier<String> change = () -> "The action gets " + ParameterValues.describe(now.values())
                    + " in place of " + ParameterValues.describe(old.values()) + ".";
            if (gained == null) {
                return verdict(ifLost, change.get());
            }
            if (dropsQuery(now) && !dropsQuery(old)) {
                return verdict(Finding.Level.NOTE, "The redirect drops the query.");
            }
            return gained.isEmpty() ? same() : verdict(Finding.Level.NOTE, change.get());
        }
    }

    private static boolean dropsQuery(LockedAnswer answer) {
        return answer.redirects().stream()
                .map(RedirectTargets::of)
                .anyMatch(redirect -> redirect != null && !redirect.isToRoute() && !redirect.keepsQuery());
    }
}
