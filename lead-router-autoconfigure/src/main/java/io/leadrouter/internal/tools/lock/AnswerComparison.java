package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.conditions.VersionRules;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import io.leadrouter.internal.tools.advice.PathSegments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges what has become of an example request, and of those that differ from it only in the values that the action reads. */
final class AnswerComparison {

    private final LockedApplication before;
    private final LockedApplication after;
    private final ExampleVariants variants;
    private final IdentityHashMap<Endpoint, Boolean> targetExists = new IdentityHashMap<>();

    AnswerComparison(LockedApplication before, LockedApplication after) {
        this.before = before;
        this.after = after;
        this.variants = new ExampleVariants(before, after);
    }

    /** Whether both are the same redirect to a URL. What becomes of that URL is judged on its own. */
    static boolean isSameRedirect(Endpoint was, @Nullable Endpoint is) {
        RouteTarget.Redirect redirect = RedirectTargets.of(was);
        return redirect != null
                && !redirect.isToRoute()
                && is != null
                && redirect.equals(RedirectTargets.of(is))
                && was.pattern().equals(is.pattern())
                && was.route().defaults().equals(is.route().defaults())
                && Objects.equals(was.route().host(), is.route().host())
                && !was.route().options().needsKeys()
                && !is.route().options().needsKeys();
    }

    /** The verdict may be on another request of the same endpoints. */
    Verdict judge(Endpoint was, @Nullable Endpoint is, ExampleRequest example) {
        LockedAnswer old = followOld(was, example);
        ReceivedValues received = ReceivedValues.of(before, old);
        ExampleRequest request = received == null ? example : variants.completed(example, received, false);
        Verdict verdict = request.equals(example) ? judge(was, is, request, old) : judgeOne(was, is, request);
        if (verdict.isBroken()) {
            return verdict;
        }
        Verdict gravest = verdict;
        for (ExampleRequest other : others(was, is, verdict)) {
            Verdict next = other.equals(request) || gravest.isBroken() ? gravest : judgeOne(was, is, other);
            gravest = next.isGraverThan(gravest) ? next : gravest;
        }
        return gravest;
    }

    /** Returns the further requests that could show a difference which the first one hides. */
    private List<ExampleRequest> others(Endpoint was, @Nullable Endpoint is, Verdict first) {
        List<ExampleRequest> others = new ArrayList<>();
        Endpoint had = first.old().endpoint();
        Endpoint has = first.now().endpoint();
        boolean takesSame = had == null || has == null || before.entryOf(had).takesSameAs(after.entryOf(has));
        ReceivedValues old = ReceivedValues.of(before, first.old());
        if (!(takesSame && keepsNames(first.now()) && is != null && ValueBoundaries.readAlike(was, is))) {
            others.add(variants.withDistinctValues(was, first.request(), old == null ? null : old.inputs));
        }
        if (old != null && !(takesSame && first.now().redirects().isEmpty())) {
            others.add(variants.completed(first.request(), old, true));
            ActionInputs now = has == null ? null : after.entryOf(has).inputs();
            others.addAll(now == null ? List.of() : variants.withRefusedTexts(first.request(), old, now));
        }
        return others;
    }

    /** Whether the values reach the endpoint under the names that they were read with. */
    private boolean keepsNames(LockedAnswer now) {
        return now.redirects().isEmpty()
                || (now.redirects().size() == 1
                        && after.redirects.candidates(now.redirects().get(0)).stream()
                                .map(after.redirects::endpointOf)
                                .anyMatch(target -> target.equals(now.endpoint())));
    }

    /** Whether the request of a verdict got a page before, and gets one now. */
    boolean isAnsweredByBoth(Verdict verdict) {
        ReceivedValues old = ReceivedValues.of(before, verdict.old());
        Endpoint had = verdict.old().endpoint();
        return had != null
                && verdict.now().endpoint() != null
                && !EndpointWriter.ERROR_PAGE.equals(had.route().target())
                && (old == null || old.refused().isEmpty());
    }

    private Verdict judgeOne(Endpoint was, @Nullable Endpoint is, ExampleRequest request) {
        return judge(was, is, request, followOld(was, request));
    }

    /** The request may have the endpoint's path with another ending. */
    private LockedAnswer followOld(Endpoint was, ExampleRequest request) {
        boolean otherEnding = TemplateAutomata.isExact(was.path())
                && was.path().read(request.address().path()) == null;
        return RedirectFollower.follow(before, otherEnding ? null : was, request);
    }

    private Verdict judge(Endpoint was, @Nullable Endpoint is, ExampleRequest request, LockedAnswer old) {
        return new Case(was, is, request, old, RedirectFollower.follow(after, is, request)).verdict();
    }

    private final class Case {

        private final Endpoint was;
        private final @Nullable Endpoint is;
        private final ExampleRequest request;
        private final LockedAnswer old;
        private final LockedAnswer now;
        private final @Nullable ReceivedValues oldValues;

        Case(Endpoint was, @Nullable Endpoint is, ExampleRequest request, LockedAnswer old, LockedAnswer now) {
            this.was = was;
            this.is = is;
            this.request = request;
            this.old = old;
            this.now = now;
            this.oldValues = ReceivedValues.of(before, old);
        }

        private Verdict verdict(Finding.@Nullable Level level, String reason, Object cause) {
            return new Verdict(level, reason, cause, request, old, now);
        }

        private Verdict same() {
            return verdict(null, "", "");
        }

        /** The cause is the redirect on the way, if there is one, and else the old target. */
        private Verdict verdict(Finding.Level level, String reason) {
            return verdict(
                    level,
                    reason,
                    now.redirects().isEmpty()
                            ? String.valueOf(was.route().target())
                            : now.redirects().get(0));
        }

        private Verdict broken(String reason) {
            return verdict(Finding.Level.BROKEN, reason);
        }

        Verdict verdict() {
            if (!worked() || (isSameRedirect(was, is) && now.kind() != LockedAnswer.Kind.WRONG_VERSION)) {
                return same();
            }
            Verdict verdict = compare();
            if (verdict.isBroken() && isDueToVersioning()) {
                return verdict(
                        Finding.Level.BROKEN,
                        verdict.reason() + " " + SettingsComparison.versioningChange(before, after),
                        SettingsComparison.VERSIONING);
            }
            ActionInput custom = verdict.isBroken() && oldValues != null && keepsOtherValues()
                    ? oldValues.customVariable().orElse(null)
                    : null;
            return custom == null
                    ? verdict
                    : verdict.undecided(verdict.reason() + " Whether it worked before depends on the converter of "
                            + custom + ", " + custom.type() + ".");
        }

        private boolean worked() {
            return switch (old.kind()) {
                case ANSWERED ->
                    !EndpointWriter.ERROR_PAGE.equals(was.route().target())
                            && (oldValues == null || oldValues.refused().isEmpty());
                case OTHER_SITE -> true;
                case NO_LINK, LOOP, WRONG_VERSION -> false;
                // A mapping that cannot be looked into may have answered at the end of the redirect.
                case UNANSWERED ->
                    !old.redirects().isEmpty()
                            && (before.running == null
                                    || before.endpoints.at(old.request().address()).stream()
                                            .anyMatch(other -> other.kind() == Endpoint.Kind.OPAQUE));
            };
        }

        /** Whether the old action still has this template's requests, though not this one. */
        private boolean keepsOtherValues() {
            Endpoint had = Objects.requireNonNull(old.endpoint());
            List<Endpoint> heirs = after.sharingTarget(before, had);
            PathSegments segments = new PathSegments(had.path());
            return (now.endpoint() == null || !heirs.contains(now.endpoint()))
                    && heirs.stream()
                            .anyMatch(heir -> HttpMethods.reaches(
                                            request.method(), heir.route().methods())
                                    && heir.conditions()
                                            .describe()
                                            .equals(had.conditions().describe())
                                    && new PathSegments(heir.path()).mayOverlap(segments));
        }

        private boolean isDueToVersioning() {
            VersionRules rules = before.conditions.rules();
            boolean otherChoice = !after.conditions.seesVersion()
                    || !Objects.equals(
                            rules.defaultVersion(), after.conditions.rules().defaultVersion());
            return now.kind() == LockedAnswer.Kind.WRONG_VERSION
                    || (otherChoice
                            && (was.conditions().version() != null
                                    || (is != null && is.conditions().version() != null)));
        }

        private Verdict compare() {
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
                    && now.request().method().equals("GET")) {
                return broken("The redirect turns it into a GET. Give the redirect 'status: 308'.");
            }
            return switch (now.kind()) {
                case ANSWERED, OTHER_SITE -> compareTargets();
                case LOOP -> broken("It is redirected in a loop.");
                case WRONG_VERSION ->
                    broken(
                            request.inputs().containsKey(RequestInput.VERSION) && after.conditions.seesVersion()
                                    ? "It gets a 400 for its API version."
                                    : "It gets a 400 for lack of an API version.");
                case NO_LINK ->
                    hasDotSegment()
                            ? same()
                            : broken("The redirect gives a 404: no link to its target can be written with "
                                    + ParameterValues.describe(
                                            ParameterValues.of(now.redirects().get(0), request.address()))
                                    + ".");
                case UNANSWERED -> unanswered();
            };
        }

        private Verdict unanswered() {
            if (!now.redirects().isEmpty()) {
                return broken("It is redirected to " + after.asSent(now.request()) + ", which is not answered.");
            }
            return verdict(Finding.Level.BROKEN, "It is no longer answered.", causeOfLoss());
        }

        /** A deleted controller is one cause for all its actions, and so is the host or a regex of a group. */
        private Object causeOfLoss() {
            ActionId action = before.actionOf(was);
            List<Endpoint> heirs = after.sharingTarget(before, was);
            if (action != null && heirs.isEmpty()) {
                return action.controller();
            }
            return heirs.stream()
                    .filter(heir -> PrefixMove.between(was.path(), heir.path()) == null)
                    .map(heir -> limitsOf(heir)
                            .filter(limit -> limitsOf(was).noneMatch(limit::equals))
                            .toList())
                    .filter(added -> !added.isEmpty())
                    .<Object>map(added -> added)
                    .findFirst()
                    .orElse(String.valueOf(was.route().target()));
        }

        private static Stream<String> limitsOf(Endpoint endpoint) {
            return Stream.concat(
                    Stream.of(endpoint.route().host(), endpoint.route().scheme())
                            .filter(Objects::nonNull),
                    endpoint.path().slots().stream()
                            .filter(slot -> slot.regex() != null)
                            .map(slot -> slot.name() + ":" + slot.regex()));
        }

        private static boolean isCatchAll(Endpoint endpoint) {
            return TemplateParts.variables(endpoint.path().parts()).stream()
                    .anyMatch(variable -> variable.maySpan('/'));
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
                return compareValues(had, has, false);
            }
            if (has != null && has.kind() == Endpoint.Kind.STATIC_FILES) {
                return was.route().slots().isEmpty()
                        ? verdict(Finding.Level.NOTE, "A static file answers it now.")
                        : broken("A static file answers it now.");
            }
            String goes = has == null ? "It is redirected to " + now.request().url() : "It goes to another action";
            Object cause = Objects.requireNonNull(now.first());
            if (had.kind() == Endpoint.Kind.STATIC_FILES) {
                return verdict(Finding.Level.BROKEN, goes + ", and no longer to the static file.", cause);
            }
            if (targetExists.computeIfAbsent(had, absent -> stillExists(had))) {
                // A catch-all loses requests to each new endpoint.
                boolean yields = isCatchAll(was) && now.redirects().isEmpty() && has != null && !isCatchAll(has);
                return verdict(Finding.Level.BROKEN, goes + ", although its own still exists.", yields ? was : cause);
            }
            if (has != null && before.sharingTarget(after, has).isEmpty()) {
                return compareValues(had, has, true);
            }
            // A redirect says that the other page is meant to take the place of the deleted one.
            ReceivedValues values = ReceivedValues.of(after, now);
            boolean fails = (now.redirects().isEmpty() && before.format > 1 && before.running != null)
                    || (values != null && values.refused().isPresent());
            return verdict(fails ? Finding.Level.BROKEN : Finding.Level.NOTE, goes + ", since its own is gone.", cause);
        }

        private boolean stillExists(Endpoint had) {
            ActionId action = before.actionOf(had);
            return !after.sharingTarget(before, had).isEmpty()
                    || (action != null
                            && action.isOnClassPath(
                                    after.running == null ? null : after.running.context.getClassLoader()));
        }

        private Verdict compareValues(Endpoint had, Endpoint has, boolean renamed) {
            ValueComparison.Change change = new ValueComparison(before, old, after, now, renamed).change();
            if (change != null && change.level() != Finding.Level.NOTE) {
                return verdict(change.level(), change.reason(), change.cause());
            }
            if (HttpMethods.HIDDEN.contains(request.method())
                    && had.route().methods().contains(request.method())
                    && before.settings.dispatch().letsFormsReach(had)
                    && !after.settings.dispatch().letsFormsReach(has)
                    && before.format > 1) {
                ExampleRequest form = new ExampleRequest("POST", request.address(), request.inputs())
                        .with(RequestInput.parameter("_method"), request.method());
                return new Verdict(
                        Finding.Level.BROKEN,
                        "A form's _method no longer leads to the action.",
                        "_method",
                        form,
                        old,
                        now);
            }
            return change == null ? same() : verdict(change.level(), change.reason(), change.cause());
        }
    }
}
