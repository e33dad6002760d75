package io.leadrouter.internal.tools.lock;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import io.leadrouter.support.GeneratedControllers;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Changes generated applications at random, and holds each verdict to what both versions answer on a real server.
 * {@code -Dlock.seeds=200} runs more of them.
 */
class LockVerdictsTest {

    private static final int RESOURCES = 40;
    private static final Map<String, Integer> counts = new TreeMap<>();

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("lock.seeds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aComparisonFailsExactlyWhenARequestThatWorkedIsAnsweredOtherwise(int seed) throws IOException {
        Random random = new Random(seed);
        List<GeneratedResource> resources = IntStream.range(0, RESOURCES)
                .mapToObj(i -> new GeneratedResource(i, random))
                .toList();
        List<List<String>> requests =
                resources.stream().map(GeneratedResource::requests).toList();
        List<String> oldSources =
                resources.stream().map(LockVerdictsTest::describe).toList();
        try (GeneratedControllers oldCode = compile(resources);
                App old = start(oldCode, resources, List.of())) {
            String lock = Locks.text(old.router());
            resources.forEach(
                    resource -> IntStream.range(0, 1 + random.nextInt(2)).forEach(i -> resource.change()));
            try (GeneratedControllers code = compile(resources)) {
                List<String> pasted;
                try (App now = start(code, resources, List.of())) {
                    LockReport report = Locks.compare(lock, now.router());
                    SoftAssertions.assertSoftly(softly -> resources.forEach(resource -> check(
                            resource,
                            requests.get(resource.number),
                            report,
                            old,
                            now,
                            oldSources.get(resource.number),
                            softly)));
                    pasted = Locks.entriesOf(report);
                }
                try (App mended = start(code, resources, pasted)) {
                    LockReport report = Locks.compare(lock, mended.router());
                    SoftAssertions.assertSoftly(softly -> resources.forEach(resource -> {
                        check(
                                resource,
                                requests.get(resource.number),
                                report,
                                old,
                                mended,
                                oldSources.get(resource.number) + pasted,
                                softly);
                        if (resource.changes.stream()
                                        .allMatch(change -> change.matches(
                                                "move|nothing|rename (method|controller)|reorder parameters"))
                                && !isRenamedAndMoved(resource)) {
                            softly.assertThat(failuresOf(resource, report))
                                    .as("after pasting %s%n%s", pasted, describe(resource))
                                    .isEmpty();
                        }
                    }));
                }
            }
        }
    }

    /** Nothing then says that the new action is the old one. */
    private static boolean isRenamedAndMoved(GeneratedResource resource) {
        return resource.changes.contains("move")
                && resource.changes.stream().anyMatch(change -> change.startsWith("rename"));
    }

    private static List<Finding> failuresOf(GeneratedResource resource, LockReport report) {
        return report.findings.stream()
                .filter(finding -> finding.level() != Finding.Level.NOTE
                        && resource.owns(finding.subject().split(" ", -1)[1]))
                .toList();
    }

    private static void check(
            GeneratedResource resource,
            List<String> requests,
            LockReport report,
            App old,
            App now,
            String oldSource,
            SoftAssertions softly) {
        String context = "%s%n%s%n%s".formatted(resource.changes, oldSource, describe(resource));
        List<Finding> failures = failuresOf(resource, report);
        for (Finding finding : failures) {
            String was = Client.send(old, finding.subject());
            String is = Client.send(now, finding.subject());
            softly.assertThat(finding.level() == Finding.Level.UNDECIDED || isBroken(was, is))
                    .as("%s%ngives %s and then %s%n%s", finding, was, is, context)
                    .isTrue();
        }
        for (String request : failures.isEmpty() ? requests : List.<String>of()) {
            String was = Client.send(old, request);
            String is = Client.send(now, request);
            softly.assertThat(isBroken(was, is))
                    .as("%s gives %s and then %s, without a finding%n%s", request, was, is, context)
                    .isFalse();
        }
        counts.merge(
                failures.stream()
                        .map(Finding::level)
                        .min(Comparator.naturalOrder())
                        .map(level -> level.label)
                        .orElse("Passed"),
                1,
                Integer::sum);
    }

    /** A value counts if the action still has its parameter. One that has become a text may be spelt as it was sent. */
    private static boolean isBroken(String was, String is) {
        List<String> old = List.of(was.split(" ", -1));
        List<String> now = List.of(is.split(" ", -1));
        if (!old.get(0).equals("200")) {
            return false;
        }
        if (!now.get(0).equals("200") || !old.get(1).equals(now.get(1))) {
            return true;
        }
        return old.stream().skip(2).filter(value -> !value.endsWith("=null")).anyMatch(value -> {
            String role = value.substring(0, value.indexOf('=') + 1);
            return now.stream()
                    .anyMatch(other -> other.startsWith(role)
                            && !other.replace("=true", "=1").equals(value.replace("=true", "=1")));
        });
    }

    @AfterAll
    static void bothVerdictsAreCommonAndFewAreUndecided() {
        System.out.println("Verdicts: " + counts);
        int all = counts.values().stream().mapToInt(Integer::intValue).sum();
        assertThat(counts.get("Broken")).isGreaterThan(all / 5);
        assertThat(counts.get("Passed")).isGreaterThan(all / 5);
        assertThat(counts.getOrDefault("Undecided", 0)).isLessThan(all / 20);
    }

    private static String describe(GeneratedResource resource) {
        return resource.source() + resource.routes().toList();
    }

    private static GeneratedControllers compile(List<GeneratedResource> resources) throws IOException {
        return new GeneratedControllers(resources.stream()
                .collect(Collectors.toMap(resource -> resource.controller + "Controller", GeneratedResource::source)));
    }

    private static App start(GeneratedControllers code, List<GeneratedResource> resources, List<String> more) {
        String routes = Stream.concat(resources.stream().flatMap(GeneratedResource::routes), more.stream())
                .collect(Collectors.joining(",\n  ", "[\n  ", "]"));
        return code.start(Map.of(
                "application.yml",
                "logging.level.root: error\nlead.router.checks.unreachable: ignore\nlead.router.routes: " + routes));
    }
}
