package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.config.yaml.RoutePropertiesReader;
import io.leadrouter.internal.mvc.coexistence.MappedPlaceholders;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;

/** What a comparison with a lock file has found. */
public final class LockReport {

    private static final int MAX_LISTED = 3;

    private final String file;
    private final List<String> redirects;
    private final MappedPlaceholders placeholders;

    /** One for each pair of endpoints. The text shows one for each cause. */
    final List<Finding> findings;

    /** What the reader should know of the file itself, even if nothing is broken. */
    final List<String> aboutFile;

    private LockReport(
            String file,
            List<Finding> findings,
            List<String> redirects,
            List<String> aboutFile,
            MappedPlaceholders placeholders) {
        this.placeholders = placeholders;
        this.file = file;
        this.findings = findings;
        this.redirects = redirects;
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
        LockComparison comparison = new LockComparison(before, after);
        List<Finding> findings = comparison.findings();
        List<String> redirects = new ArrayList<>(comparison.redirectBlock());
        if (!redirects.isEmpty() && hasRoutesInPropertiesFile(snapshot)) {
            redirects.add(
                    0,
                    "lead.router.routes is in a .properties file, which hides any such list in application.yml. So use the file that it includes, and indent like the outermost entries there.");
        }
        return new LockReport(file, findings, redirects, aboutFile(file, old, now), new MappedPlaceholders(snapshot));
    }

    private static boolean hasRoutesInPropertiesFile(RouterSnapshot snapshot) {
        ApplicationContext application = snapshot.context().application();
        return application != null
                && application.getEnvironment() instanceof ConfigurableEnvironment environment
                && RoutePropertiesReader.placeOf("lead.router.routes[0].include", environment)
                        .file()
                        .endsWith(".properties");
    }

    private static List<String> aboutFile(String file, UrlLock old, UrlLock now) {
        List<String> notes = new ArrayList<>();
        if (old.format() < UrlLock.VERSION) {
            notes.add(file + " has format " + old.format() + ", which does not record "
                    + (old.format() == 1
                            ? "what actions require and who may reach them"
                            : "middleware and interceptors")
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
                        ? "The application keeps the URLs of " + file + "."
                        : "Compared with " + file + ": " + counts.getOrDefault(Finding.Level.BROKEN, 0L) + " broken, "
                                + counts.getOrDefault(Finding.Level.UNDECIDED, 0L)
                                + " undecided. To accept these changes, write the file again with --lead.router.lock=FILE, or run its test with -D"
                                + LockFile.UPDATE + ".");
        paragraphs.addAll(aboutFile);
        shown.forEach(finding -> paragraphs.add(finding.toString()));
        if (!redirects.isEmpty()) {
            paragraphs.add(String.join("\n", redirects));
        }
        return placeholders.mask(String.join("\n\n", paragraphs));
    }
}
