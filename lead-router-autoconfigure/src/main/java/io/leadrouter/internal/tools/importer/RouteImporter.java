package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.EndpointComparison;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.router.CandidateTable;
import io.leadrouter.internal.router.RouterContext;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.router.check.BeanCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.filter.HiddenHttpMethodFilter;

/**
 * Moves annotated mappings to a route file. It builds the table that the application would have with the file, compares
 * who answers before and after, and leaves annotated whatever makes a difference, until nothing does.
 */
public final class RouteImporter {

    private final ConfigurableApplicationContext context;
    private final RouterContext router;
    private final Endpoints before;
    private final boolean methodOverride;
    private final List<Endpoint> own = new ArrayList<>();
    private final List<ImportedRoute> moving = new ArrayList<>();

    /** Why a method stays annotated, with all its patterns. */
    private final Map<List<Object>, String> reasons = new HashMap<>();

    private final List<String> problemsOfOwnRoutes = new ArrayList<>();

    private RouteImporter(ConfigurableApplicationContext context, RouterSnapshot current) {
        this.context = context;
        this.router = current.context();
        this.before = current.endpoints();
        this.methodOverride = context.getBeanNamesForType(HiddenHttpMethodFilter.class).length > 0;
    }

    /**
     * Writes the file, and returns what the developer has to know.
     *
     * @throws ProblemException if the file exists or cannot be written, or nothing can be moved
     */
    public static String write(ConfigurableApplicationContext context, RouterSnapshot current, Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new ProblemException(
                    file + " exists, and an import overwrites nothing. Name another file, or delete this one.");
        }
        RouteImporter importer = new RouteImporter(context, current);
        try {
            importer.draft();
            String text = importer.settle();
            ImportReport report = new ImportReport(
                    importer.own,
                    importer.moving,
                    importer.reasons,
                    importer.problemsOfOwnRoutes,
                    context.getEnvironment());
            if (text == null) {
                throw new ProblemException(report.ofNothing());
            }
            Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
            return report.of(file);
        } catch (IOException failed) {
            throw new ProblemException("Cannot write " + file + ": " + failed);
        }
    }

    private void draft() {
        RouteDrafter drafter = new RouteDrafter(context.getBeanFactory(), router);
        for (Endpoint endpoint : before.all()) {
            if (endpoint.kind() == Endpoint.Kind.ANNOTATED
                    && !drafter.belongsToLibrary(
                            Objects.requireNonNull(endpoint.route().actionMethod()))) {
                own.add(endpoint);
                try {
                    moving.add(drafter.draft(endpoint));
                } catch (ProblemException mustStay) {
                    keep(endpoint, mustStay.getMessage());
                }
            }
        }
    }

    /** The text of a file that changes no answer; null if no mapping can move. */
    private @Nullable String settle() throws IOException {
        Path trialFile = Files.createTempFile("routes", ".yml");
        try {
            while (true) {
                moving.removeIf(route -> reasons.containsKey(identity(route.endpoint())));
                if (moving.isEmpty()) {
                    return null;
                }
                RouteFileWriter writer = new RouteFileWriter(RouteOrder.groups(moving), methodOverride);
                Files.writeString(trialFile, writer.text());
                int kept = reasons.size();
                RouterSnapshot trial = build(trialFile, writer);
                if (reasons.size() == kept) {
                    EndpointComparison.differences(before, trial.endpoints(), RouteImporter::isSame)
                            .forEach(this::keepThoseOf);
                }
                if (reasons.size() == kept) {
                    return writer.text();
                }
            }
        } finally {
            Files.delete(trialFile);
        }
    }

    private RouterSnapshot build(Path file, RouteFileWriter writer) {
        ProblemCollector problems = new ProblemCollector();
        RouterSnapshot trial = CandidateTable.withFile(router, file.toUri().toString(), problems);
        new BeanCheck(context)
                .check(
                        new TableCheckContext(trial.matcher(), true, trial::annotatedRoutes, trial::endpoints),
                        problems);
        String name = Pattern.quote(file.getFileName().toString());
        Pattern inFile = Pattern.compile("[^\\n]*?" + name + ":(\\d+): ([^\\n]*)");
        problemsOfOwnRoutes.clear();
        for (String problem : problems.texts()) {
            Matcher found = inFile.matcher(problem);
            ImportedRoute route = found.lookingAt() && problem.indexOf(": ") == found.end(1)
                    ? writer.at(Integer.parseInt(found.group(1)))
                    : null;
            String withoutFile =
                    problem.lines().findFirst().orElse("").replaceAll(" \\([^()]*" + name + ":\\d+\\)", "");
            if (route != null) {
                keep(route.endpoint(), withoutFile.substring(withoutFile.indexOf(": ") + 2));
            } else {
                problemsOfOwnRoutes.add(withoutFile);
            }
        }
        return trial;
    }

    private static boolean isSame(@Nullable Endpoint was, @Nullable Endpoint is, ExampleRequest request) {
        // HEAD goes where GET goes, which is compared. Spring differs in a rare case, and the report says so.
        if (request.method().equals("HEAD")
                && Stream.of(was, is)
                        .noneMatch(endpoint ->
                                endpoint != null && endpoint.route().methods().contains("HEAD"))) {
            return true;
        }
        if (was == null || is == null) {
            return false;
        }
        ActionMethod action = was.route().actionMethod();
        return was.path().toString().equals(is.path().toString())
                && (action == null
                        ? was.toString().equals(is.toString())
                        : is.route().actionMethod() != null && identity(was).equals(identity(is)));
    }

    private void keepThoseOf(EndpointComparison.Difference difference) {
        String reason = (difference.certain()
                        ? "As a route, " + difference.request() + " would"
                        : "As a route, " + difference.request() + " might")
                + " go to " + describe(difference.after()) + " and not to " + describe(difference.before()) + ".";
        Stream.of(difference.before(), difference.after())
                .filter(Objects::nonNull)
                .filter(endpoint -> endpoint.route().actionMethod() != null)
                .filter(endpoint -> moving.stream()
                        .anyMatch(route -> identity(route.endpoint()).equals(identity(endpoint))))
                .forEach(endpoint -> keep(endpoint, reason));
    }

    private static String describe(@Nullable Endpoint endpoint) {
        return endpoint == null ? "nobody" : endpoint.route().target() + " at " + endpoint.pattern();
    }

    private void keep(Endpoint endpoint, String reason) {
        reasons.putIfAbsent(identity(endpoint), reason);
    }

    static List<Object> identity(Endpoint endpoint) {
        return RouteTable.identity(Objects.requireNonNull(endpoint.route().actionMethod()));
    }
}
