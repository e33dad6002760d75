package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.ActionKey;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.inspect.check.BeanCheck;
import io.leadrouter.internal.inspect.check.UnreachableRouteCheck;
import io.leadrouter.internal.mvc.coexistence.HandlerMappingEndpoints;
import io.leadrouter.internal.router.CandidateTable;
import io.leadrouter.internal.router.RouterContext;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.internal.tools.classes.ApplicationClasses;
import io.leadrouter.internal.tools.files.AtomicFiles;
import io.leadrouter.internal.tools.webmvctest.AbsentControllers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.filter.HiddenHttpMethodFilter;

/**
 * Moves annotated mappings to a route file. It builds the table that the application would have with the file, leaves
 * annotated whatever is not proved to answer as before, and repeats that until all the rest is proved.
 */
public final class RouteImporter {

    private final ConfigurableApplicationContext context;
    private final RouterContext router;
    private final Endpoints before;
    private final boolean methodOverride;
    private final List<Endpoint> own = new ArrayList<>();
    private final List<ImportedRoute> moving = new ArrayList<>();

    /** Why a method stays annotated, with all its patterns. */
    private final Map<ActionKey, String> reasons = new HashMap<>();

    private final List<String> problemsOfOwnRoutes = new ArrayList<>();

    private final Progress progress;

    /** The mappings of controllers that only another profile has. */
    private final List<Endpoint> elsewhere = new ArrayList<>();

    /** The names of other profiles' controllers whose mappings cannot be read here. */
    private final List<String> unread = new ArrayList<>();

    private RouteImporter(ConfigurableApplicationContext context, RouterSnapshot current, Progress progress) {
        this.progress = progress;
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
        try (Progress progress = new Progress()) {
            RouteImporter importer = new RouteImporter(context, current, progress);
            ApplicationClasses classes = new ApplicationClasses(context);
            importer.draft(classes);
            String text = importer.provenFile();
            ImportReport report = new ImportReport(
                    importer.own,
                    importer.moving,
                    importer.reasons,
                    importer.problemsOfOwnRoutes,
                    importer.unread,
                    importer.elsewhere.stream().map(Endpoint::summary).toList(),
                    AnnotationReaders.in(classes),
                    context.getEnvironment());
            if (text == null) {
                throw new ProblemException(report.ofNothing());
            }
            AtomicFiles.create(file, text);
            return report.of(file);
        } catch (IOException failed) {
            throw new ProblemException("Cannot write " + file + ": " + failed);
        }
    }

    private void draft(ApplicationClasses classes) {
        ConditionalClasses conditional = new ConditionalClasses(context.getBeanFactory(), classes);
        if (before.all().stream().noneMatch(endpoint -> endpoint.kind() == Endpoint.Kind.ANNOTATED)) {
            return;
        }
        elsewhere.addAll(HandlerMappingEndpoints.of(new AbsentControllers(context)
                .mappings(conditional.absentControllers(), (name, cause) -> unread.add(name))));
        RouteDrafter drafter = new RouteDrafter(context, router, conditional, classes);
        for (Endpoint endpoint : before.all()) {
            if (endpoint.kind() == Endpoint.Kind.ANNOTATED
                    && !drafter.belongsToLibrary(
                            Objects.requireNonNull(endpoint.route().actionMethod()))) {
                own.add(endpoint);
                try {
                    moving.add(drafter.draft(endpoint));
                } catch (ProblemException mustStay) {
                    keepAnnotated(endpoint, mustStay.getMessage());
                }
            }
        }
    }

    /** Returns the text of a route file that changes no answer, or null if no mapping can move. */
    private @Nullable String provenFile() throws IOException {
        Path trialFile = Files.createTempFile("routes", ".yml");
        trialFile.toFile().deleteOnExit();
        ImportProof proof = new ImportProof(reasons, progress);
        try {
            while (true) {
                moving.removeIf(route -> reasons.containsKey(identity(route.endpoint())));
                if (moving.isEmpty()) {
                    return null;
                }
                progress.at("ordering " + moving.size() + " routes");
                RouteFileWriter writer = new RouteFileWriter(
                        RouteOrder.groups(moving).stream().flatMap(List::stream).toList(), methodOverride);
                Files.writeString(trialFile, writer.text());
                int kept = reasons.size();
                progress.at("building a table of " + moving.size() + " routes");
                RouterSnapshot trial = build(trialFile, writer);
                if (reasons.size() == kept) {
                    proof.check(routesOf(trial, trialFile, writer), others());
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
        TableCheckContext next = new TableCheckContext(trial.matcher(), true, trial::annotatedRoutes, trial::endpoints);
        new UnreachableRouteCheck().check(next, problems);
        new BeanCheck(context).check(next, problems);
        problemsOfOwnRoutes.clear();
        for (ProblemCollector.Problem problem : problems.problems()) {
            // A problem may name other routes with their places, and the trial file will not exist.
            String text = problem.text().lines().findFirst().orElse("");
            for (TableRoute named :
                    text.contains(file.getFileName().toString()) ? trial.table().routes() : List.<TableRoute>of()) {
                text = routeAt(named.place(), file, writer) == null
                        ? text
                        : text.replace(" (" + named.place() + ")", "");
            }
            ImportedRoute route = routeAt(problem.place(), file, writer);
            if (route != null) {
                keepAnnotated(route.endpoint(), text);
            } else {
                problemsOfOwnRoutes.add(problem.place() + ": " + text);
            }
        }
        return trial;
    }

    private static @Nullable ImportedRoute routeAt(SourceLocation place, Path file, RouteFileWriter writer) {
        return place.file().endsWith(file.getFileName().toString()) ? writer.at(place.line()) : null;
    }

    /** Returns each moving mapping with the route that the file gives it. */
    private Map<Endpoint, Endpoint> routesOf(RouterSnapshot trial, Path file, RouteFileWriter writer) {
        Map<Endpoint, Endpoint> routes = new LinkedHashMap<>();
        for (TableRoute route : trial.table().routes()) {
            ImportedRoute imported = routeAt(route.place(), file, writer);
            if (imported != null) {
                routes.put(
                        imported.endpoint(),
                        Endpoint.of(route, trial.baseUrl().prefixes().basePath()));
            }
        }
        moving.stream()
                .filter(route -> !routes.containsKey(route.endpoint()))
                .forEach(route -> keepAnnotated(route.endpoint(), "The table would have no route for it."));
        return routes;
    }

    private List<Endpoint> others() {
        Set<Endpoint> moved = moving.stream().map(ImportedRoute::endpoint).collect(Collectors.toSet());
        return Stream.concat(before.all().stream().filter(endpoint -> !moved.contains(endpoint)), elsewhere.stream())
                .toList();
    }

    private void keepAnnotated(Endpoint endpoint, String reason) {
        reasons.putIfAbsent(identity(endpoint), reason);
    }

    static ActionKey identity(Endpoint endpoint) {
        return Objects.requireNonNull(endpoint.route().actionMethod()).key();
    }
}
