package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.tools.analysis.SampleAddresses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the changes that concern no single route or method: settings, keys, and mappings that cannot be looked into. */
final class SettingsComparison {

    private final LockedApplication before;
    private final LockedApplication after;
    private final List<Finding> findings = new ArrayList<>();

    private SettingsComparison(LockedApplication before, LockedApplication after) {
        this.before = before;
        this.after = after;
    }

    static List<Finding> findings(LockedApplication before, LockedApplication after) {
        SettingsComparison comparison = new SettingsComparison(before, after);
        comparison.comparePrefix();
        comparison.compareTrailingSlash();
        comparison.compareKeys();
        comparison.compareUnseen();
        return comparison.findings;
    }

    private void comparePrefix() {
        String was = before.settings.prefix();
        String is = after.settings.prefix();
        if (!was.equals(is)) {
            before.endpoints.all().stream()
                    .filter(LockedApplication::isComparable)
                    .findFirst()
                    .map(SettingsComparison::example)
                    .ifPresent(request -> add(
                            Finding.Level.BROKEN,
                            request.method() + " " + was
                                    + request.address().path().encoded(),
                            "The context path and the servlet path were '" + was + "' and are now '" + is
                                    + "', so all URLs have moved."));
        }
    }

    private void compareTrailingSlash() {
        if (before.settings.redirectsTrailingSlash() && !after.settings.redirectsTrailingSlash()) {
            before.endpoints.all().stream()
                    .filter(endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE)
                    .map(SettingsComparison::example)
                    .flatMap(request -> Stream.ofNullable(
                                    request.address().path().withOtherEnding())
                            .map(path -> new ExampleRequest(
                                    request.method(), request.address().withPath(path), Map.of())))
                    .filter(request -> after.endpoints.find(request) == null)
                    .findFirst()
                    .ifPresent(
                            request -> add(
                                    Finding.Level.BROKEN,
                                    request.toString(),
                                    "trailing-slash is now strict, so this and all such URLs get a 404 in place of a redirect."));
        }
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
            if (!now.containsKey(line)) {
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
        application.endpoints.all().stream()
                .filter(endpoint -> !LockedApplication.isComparable(endpoint))
                .forEach(endpoint ->
                        unseen.put(endpoint.pattern() + " " + endpoint.route().target(), endpoint));
        return unseen;
    }

    private static ExampleRequest example(Endpoint endpoint) {
        return new ExampleRequest(
                endpoint.route().methods().stream().findFirst().orElse("GET"), SampleAddresses.of(endpoint), Map.of());
    }

    private void add(Finding.Level level, String subject, String reason) {
        findings.add(new Finding(level, subject, reason, List.of()));
    }
}
