package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.conditions.VersionRules;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the changes that concern no single route or method: settings, keys, and mappings that cannot be looked into. */
final class SettingsComparison {

    /** The cause of all findings that the settings of API versioning have caused. */
    static final String VERSIONING = "API versioning";

    private final LockedApplication before;
    private final LockedApplication after;
    private final AnswerComparison answers;
    private final List<Finding> findings = new ArrayList<>();

    private SettingsComparison(LockedApplication before, LockedApplication after, AnswerComparison answers) {
        this.before = before;
        this.after = after;
        this.answers = answers;
    }

    static List<Finding> findings(LockedApplication before, LockedApplication after, AnswerComparison answers) {
        SettingsComparison comparison = new SettingsComparison(before, after, answers);
        comparison.compareTrailingSlash();
        comparison.compareDispatch();
        comparison.compareKeys();
        comparison.compareUnseen();
        return comparison.findings;
    }

    static String prefixChange(LockedApplication before, LockedApplication after) {
        return "The context path and the servlet path were '" + before.settings.prefix() + "' and are now '"
                + after.settings.prefix() + "'.";
    }

    static String versioningChange(LockedApplication before, LockedApplication after) {
        return "API versioning was " + describe(before.conditions.rules()) + ", and is now "
                + describe(after.conditions.rules()) + ".";
    }

    private static String describe(VersionRules rules) {
        return rules.sources().isEmpty()
                ? "off"
                : "by " + String.join(" or ", rules.sources()) + " with " + rules.supported()
                        + (rules.defaultVersion() == null ? "" : " and the default " + rules.defaultVersion());
    }

    private void compareDispatch() {
        DispatchSettings old = before.settings.dispatch();
        DispatchSettings now = after.settings.dispatch();
        if (now.versions().readsOtherSegmentThan(old.versions())) {
            ownExamples(endpoint -> true)
                    .findFirst()
                    .ifPresent(request -> findings.add(new Finding(
                            Finding.Level.BROKEN,
                            before.asSent(request).toString(),
                            "Another segment of its path is now read as the API version. "
                                    + versioningChange(before, after),
                            List.of(),
                            VERSIONING)));
        }
        String parameter = old.formatParameter();
        if (parameter != null && !parameter.equals(now.formatParameter())) {
            ownExamples(endpoint -> true)
                    .findFirst()
                    .ifPresent(request -> broken(
                            request.with(RequestInput.parameter(parameter), "json"),
                            "The parameter '" + parameter + "' no longer chooses the media type."));
        }
        if (old.multipart() && !now.multipart()) {
            ownExamples(this::takesPart)
                    .findFirst()
                    .ifPresent(request -> broken(request, "Multipart requests are no longer read."));
        }
    }

    private boolean takesPart(Endpoint endpoint) {
        ActionInputs inputs = before.entryOf(endpoint).inputs();
        return inputs != null && inputs.values().stream().anyMatch(input -> input.source() == ActionInput.Source.PART);
    }

    /** Returns a request for each of some routes and annotated methods of the old application. */
    private Stream<ExampleRequest> ownExamples(Predicate<Endpoint> wanted) {
        return before.endpoints.all().stream()
                .filter(endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE || before.actionOf(endpoint) != null)
                .filter(wanted)
                .map(this::example);
    }

    private void broken(ExampleRequest request, String reason) {
        add(Finding.Level.BROKEN, before.asSent(request).toString(), reason);
    }

    private void compareTrailingSlash() {
        if (before.settings.redirectsTrailingSlash() && !after.settings.redirectsTrailingSlash()) {
            lostWithOtherEnding(ownExamples(endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE))
                    .ifPresent(
                            request -> broken(
                                    request,
                                    "trailing-slash is now strict, so this and all such URLs get a 404 in place of a redirect."));
        }
        if (!after.settings
                .dispatch()
                .slashPatterns()
                .containsAll(before.settings.dispatch().slashPatterns())) {
            lostWithOtherEnding(ownExamples(endpoint -> true))
                    .ifPresent(
                            request -> broken(
                                    request,
                                    "No UrlHandlerFilter removes its trailing slash any more, so this and all such URLs get a 404."));
        }
    }

    /** Returns the first request that worked with its trailing slash added or removed, and no longer does. */
    private Optional<ExampleRequest> lostWithOtherEnding(Stream<ExampleRequest> requests) {
        return requests.flatMap(
                        request -> Stream.ofNullable(request.address().path().withOtherEnding())
                                .map(path -> request.at(request.address().withPath(path))))
                .filter(request -> before.endpoints.find(request) == null)
                .flatMap(request -> Stream.ofNullable(
                                RedirectFollower.follow(before, null, request).first())
                        .map(was -> answers.judge(was, after.endpoints.find(request), request)))
                .filter(verdict -> verdict.isBroken() && verdict.now().first() == null)
                .map(Verdict::request)
                .findFirst();
    }

    private void compareKeys() {
        List<String> keys = Objects.requireNonNullElse(after.settings.keys(), List.of());
        List<String> old = Objects.requireNonNullElse(before.settings.keys(), List.of());
        for (int i = 0; i < old.size(); i++) {
            if (!keys.contains(old.get(i))
                    && after.endpoints.all().stream()
                            .anyMatch(endpoint -> endpoint.route().options().needsKeys())) {
                findings.add(new Finding(
                        Finding.Level.BROKEN,
                        "signing key " + old.get(i),
                        "What was lead.router.signing.keys[" + i
                                + "] is gone, so the links that it signed or sealed get a 403. Keep it after the new key.",
                        List.of("If the keys just differ between machines, write signing-key="
                                + LockSettings.KEYS_UNCHECKED + " in the lock file.")));
            }
        }
    }

    private void compareUnseen() {
        Map<String, Endpoint> old = unseen(before);
        Map<String, Endpoint> now = unseen(after);
        old.forEach((line, endpoint) -> {
            // The files of a resource handler are compared one by one, where they can be listed.
            if (!now.containsKey(line)
                    && before.filesOf(endpoint).isEmpty()
                    && before.entryOf(endpoint).locations().isEmpty()) {
                add(
                        Finding.Level.UNDECIDED,
                        endpoint.toString(),
                        "It is gone, and the lock file does not know which URLs it answered.");
            }
        });
        now.forEach((line, endpoint) -> {
            if (endpoint.kind() == Endpoint.Kind.OPAQUE) {
                add(
                        old.containsKey(line) ? Finding.Level.NOTE : Finding.Level.UNDECIDED,
                        endpoint.toString(),
                        old.containsKey(line)
                                ? "This handler mapping cannot be looked into, so its URLs are not compared."
                                : "This handler mapping is new and cannot be looked into. It may take URLs from others.");
            }
        });
    }

    private static Map<String, Endpoint> unseen(LockedApplication application) {
        Map<String, Endpoint> unseen = new TreeMap<>();
        Stream.concat(
                        application.fallbackServlets().stream(),
                        application.endpoints.all().stream()
                                .filter(endpoint -> !LockedApplication.isComparable(endpoint)))
                .forEach(endpoint ->
                        unseen.put(endpoint.pattern() + " " + endpoint.route().target(), endpoint));
        return unseen;
    }

    private ExampleRequest example(Endpoint endpoint) {
        ActionInputs inputs = before.entryOf(endpoint).inputs();
        return new ExampleRequest(
                        endpoint.route().methods().stream().findFirst().orElse("GET"),
                        SampleAddresses.of(endpoint, inputs),
                        Map.of())
                .meantFor(endpoint.conditions());
    }

    private void add(Finding.Level level, String subject, String reason) {
        findings.add(new Finding(level, subject, reason, List.of()));
    }
}
