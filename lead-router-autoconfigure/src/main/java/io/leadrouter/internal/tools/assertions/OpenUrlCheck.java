package io.leadrouter.internal.tools.assertions;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.ApplicationAccess;
import io.leadrouter.internal.inspect.access.RulePattern;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.Assert;

/** Holds the URLs that anonymous visitors may reach to a list of those that are meant to be open. Used once. */
public final class OpenUrlCheck {

    private static final Pattern ENTRY = Pattern.compile("(?:([A-Z]+(?:\\|[A-Z]+)*) +)?(.*)", Pattern.DOTALL);

    /** @param pattern null unless the entry is one of Spring's patterns */
    private record Entry(
            String text,
            Set<String> methods,
            String subject,
            @Nullable RulePattern pattern) {

        static Entry parse(String text) {
            Matcher parts = ENTRY.matcher(text.strip());
            Assert.state(parts.matches(), "Each text fits.");
            String subject = parts.group(2);
            RulePattern pattern = subject.startsWith("/")
                    ? new ProblemCollector().attempt(new SourceLocation(text, 0), () -> RulePattern.parse(subject, ""))
                    : null;
            return new Entry(
                    text,
                    parts.group(1) == null
                            ? Set.of()
                            : Set.copyOf(List.of(parts.group(1).split("\\|", -1))),
                    subject,
                    pattern);
        }

        boolean covers(UrlAccess url) {
            return (methods.isEmpty() || HttpMethods.reaches(url.request().method(), methods))
                    && (url.endpoint().isCalled(subject)
                            || (pattern != null
                                    && pattern.matches(url.request().address().path())));
        }
    }

    private OpenUrlCheck() {}

    /** Returns a line for each endpoint that is open, or may be, and is not named; and for each entry that names nothing open. */
    public static List<String> failures(RouterSnapshot snapshot, List<String> meant) {
        ApplicationContext context = snapshot.context().application();
        if (context == null) {
            return List.of("- A router from Router.of has no security rules. Inject the application's Router.");
        }
        List<Entry> entries = meant.stream().map(Entry::parse).toList();
        AccessTable table = AccessTable.of(
                new ApplicationAccess(context),
                snapshot.endpoints(),
                snapshot.context(),
                entries.stream()
                        .flatMap(entry -> Stream.ofNullable(entry.pattern()))
                        .toList());
        List<UrlAccess> open = table.all().stream()
                .flatMap(direct -> table.withDetours(direct).stream())
                .filter(url -> url.access().mayAdmitAnonymous())
                .toList();
        Map<Endpoint, String> unnamed = new LinkedHashMap<>();
        open.stream()
                .filter(url -> entries.stream().noneMatch(entry -> entry.covers(url)))
                .forEach(url -> unnamed.putIfAbsent(
                        url.endpoint(),
                        "- " + url.example() + " is open to '" + url.access() + "': " + url.endpoint()));
        return Stream.concat(
                        unnamed.values().stream(),
                        entries.stream()
                                .filter(entry -> open.stream().noneMatch(entry::covers))
                                .map(entry -> "- '" + entry.text() + "' names no URL that is open."))
                .toList();
    }
}
