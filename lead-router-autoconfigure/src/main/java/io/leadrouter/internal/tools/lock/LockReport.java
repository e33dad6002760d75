package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.mvc.coexistence.MappedPlaceholders;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a comparison with a lock file has found. */
public final class LockReport {

    private static final int MAX_LISTED = 3;

    private final String file;
    private final List<String> redirects;
    private final List<String> oldPaths;
    private final long withCustomRules;
    private final MappedPlaceholders placeholders;

    /** One for each pair of endpoints. The text shows one for each cause. */
    final List<Finding> findings;

    /** What the reader should know of the file itself, even if nothing is broken. */
    final List<String> aboutFile;

    private LockReport(
            String file,
            LockedApplication before,
            LockedApplication after,
            List<String> aboutFile,
            MappedPlaceholders placeholders) {
        this.placeholders = placeholders;
        this.file = file;
        LockComparison comparison = new LockComparison(before, after);
        this.findings = comparison.findings();
        this.redirects = comparison.redirectBlock();
        this.oldPaths = OldPaths.in(before, after);
        this.withCustomRules = after.endpoints.all().stream()
                .filter(endpoint -> after.entryOf(endpoint).access().rules().stream()
                        .anyMatch(rule -> rule.access().isCustom()))
                .count();
        this.aboutFile = aboutFile;
    }

    static LockReport of(String file, UrlLock stored, RouterSnapshot snapshot) {
        RunningApplication running = RunningApplication.of(snapshot, stored.format());
        UrlLock old = stored.format() < 3
                ? UnsafeRequests.without(stored, snapshot)
                : stored.withLines(line ->
                        PlaceholderFields.fill(line.text(), running == null ? null : running.context.getEnvironment()));
        UrlLock now =
                old.format() == 1 ? UrlLock.inFormat1(snapshot, old) : UrlLock.of(snapshot, old.format(), running);
        String ownHost = snapshot.baseUrl().host(null);
        LockedApplication before = LockedApplication.before(old, now, running, ownHost);
        LockedApplication after = LockedApplication.after(old, now, running, ownHost);
        return new LockReport(file, before, after, aboutFile(file, old, now), new MappedPlaceholders(snapshot));
    }

    private static List<String> aboutFile(String file, UrlLock old, UrlLock now) {
        List<String> notes = new ArrayList<>();
        if (old.format() < UrlLock.VERSION) {
            notes.add(file + " has format " + old.format() + ", which does not record "
                    + (old.format() == 1
                            ? "what actions require and who may reach them"
                            : "middleware, interceptors and what custom rules hold")
                    + ". Write it again, with --lead.router.lock=FILE or by running its test with -D" + LockFile.UPDATE
                    + ".");
        }
        if (old.format() > 1 && !old.settings().profiles().equals(now.settings().profiles())) {
            notes.add(file + " was written with " + describe(old.settings().profiles())
                    + ", but the application now runs with "
                    + describe(now.settings().profiles())
                    + ". Its endpoints and security rules may differ for that reason alone.");
        }
        return notes;
    }

    private static String describe(List<String> profiles) {
        return profiles.isEmpty() ? "no profile" : "the profiles " + Finding.printable(profiles.toString());
    }

    /** False if something is broken or undecided. */
    public boolean passes() {
        return findings.stream().allMatch(finding -> finding.level() == Finding.Level.NOTE);
    }

    /** Says what a pass does not prove, in a sentence that starts with a space; empty if there is nothing to say. */
    String limit() {
        return withCustomRules == 0
                ? ""
                : " " + withCustomRules + (withCustomRules == 1 ? " endpoint has" : " endpoints have")
                        + " a custom security rule, and changes within its code cannot be seen.";
    }

    private List<Finding> byCause() {
        return findings.stream()
                .collect(Collectors.groupingBy(
                        finding -> List.of(finding.level(), finding.cause()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(LockReport::merge)
                .toList();
    }

    private static Finding merge(List<Finding> alike) {
        Finding first = alike.get(0);
        List<String> others =
                alike.stream().map(Finding::subject).distinct().skip(1).toList();
        return others.isEmpty()
                ? first
                : first.withDetail("Also:   "
                        + String.join(", ", others.subList(0, Math.min(MAX_LISTED, others.size())))
                        + (others.size() > MAX_LISTED ? " and " + (others.size() - MAX_LISTED) + " more" : ""));
    }

    @Override
    public String toString() {
        List<Finding> shown = byCause();
        Map<Finding.Level, Long> counts =
                shown.stream().collect(Collectors.groupingBy(Finding::level, Collectors.counting()));
        List<String> paragraphs = new ArrayList<>();
        paragraphs.add(
                passes()
                        ? "The application keeps the URLs of " + file + "." + limit()
                        : "Compared with " + file + ": " + counts.getOrDefault(Finding.Level.BROKEN, 0L) + " broken, "
                                + counts.getOrDefault(Finding.Level.UNDECIDED, 0L)
                                + " undecided. To accept these changes, write the file again with --lead.router.lock=FILE, or run its test with -D"
                                + LockFile.UPDATE + ".");
        paragraphs.addAll(aboutFile);
        shown.forEach(finding -> paragraphs.add(finding.toString()));
        if (!oldPaths.isEmpty()) {
            paragraphs.add("Note: These places still spell a path that has moved:\n  " + String.join("\n  ", oldPaths));
        }
        if (!redirects.isEmpty()) {
            paragraphs.add(String.join("\n", redirects));
        }
        return placeholders.mask(String.join("\n\n", paragraphs));
    }
}
