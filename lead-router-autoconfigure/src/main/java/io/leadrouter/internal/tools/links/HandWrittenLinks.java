package io.leadrouter.internal.tools.links;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.internal.core.link.DefaultLinkGenerator;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.table.TargetHints;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.inspect.access.SecurityUrls;
import io.leadrouter.internal.inspect.access.ServedPattern;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.mvc.arguments.RouteRedirectView;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.mvc.coexistence.ServletMappings;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** Collects the hand-written links of an application, and gives each its verdict. */
public final class HandWrittenLinks {
    private final ApplicationContext context;
    private final Supplier<MappingCatalogue> catalogue;
    private final boolean redirectsTrailingSlash;

    public HandWrittenLinks(
            ApplicationContext context, Supplier<MappingCatalogue> catalogue, boolean redirectsTrailingSlash) {
        this.catalogue = catalogue;
        this.context = context;
        this.redirectsTrailingSlash = redirectsTrailingSlash;
    }

    /** Reports the broken ones, and logs the totals. The patterns are in Spring's syntax. */
    public void judge(TableCheckContext next, List<String> servedElsewhere, ProblemCollector problems) {
        List<ViewName> viewNames = new ArrayList<>();
        attempt("the controllers", () -> viewNames.addAll(ControllerLinks.of(context)));
        viewNames.stream().filter(ViewName::isByName).forEach(name -> checkName(name, next, problems));
        // Reading all beans takes time, which an application without routes is spared.
        if (!next.table().routes().isEmpty() && context.getBean(LinkGenerator.class) instanceof DefaultLinkGenerator) {
            attempt(
                    "the beans",
                    () -> ControllerLinks.linkTargets(context).forEach(target -> checkTarget(target, next, problems)));
        }
        List<HandWrittenLink> links = new ArrayList<>(viewNames.stream()
                .filter(ViewName::isHandWritten)
                .map(ViewName::toCheck)
                .toList());
        if (Libraries.hasThymeleaf(context.getClassLoader())) {
            attempt("the templates", () -> links.addAll(ViewLinks.of(context, next)));
        }
        Tally tally = new Tally(problems);
        if (!links.isEmpty()) {
            attempt(
                    "the application",
                    () -> tally.judge(
                            links,
                            servedPaths(
                                    next,
                                    new ArrayList<>(servedElsewhere.stream()
                                            .map(ServedPattern::of)
                                            .toList()))));
        }
        tally.log(links.size());
    }

    private static void checkTarget(
            LinkTargetScanner.Target target, TableCheckContext next, ProblemCollector problems) {
        String name = target.text();
        String problem = name.startsWith(".") ? null : ifUnknown(name, target.method() + "(\"" + name + "\")", next);
        if (problem != null) {
            problems.add(target.place(), ProblemException.absence(problem));
        }
    }

    /** Returns null if a route or an annotated method has the target. */
    private static @Nullable String ifUnknown(String target, String written, TableCheckContext next) {
        return next.table().find(target).isEmpty()
                        && next.annotated().get().find(target).isEmpty()
                ? "In " + written + ", no route has that name or action."
                        + TargetHints.hint(
                                target, next.table(), next.annotated().get())
                : null;
    }

    /** A name that is computed, or that depends on the scope of the request, cannot be checked. */
    private void checkName(ViewName link, TableCheckContext next, ProblemCollector problems) {
        String text = link.text() + (link.mayGoOn() ? LinkPath.ANY : "");
        String target = RouteRedirectView.targetOf(text.substring(RouteRedirectView.PREFIX.length()));
        if (target.contains(LinkPath.ANY) || target.startsWith(".")) {
            return;
        }
        List<TableRoute> routes = next.table().find(target);
        String problem = null;
        if (routes.isEmpty()) {
            problem = ifUnknown(target, "\"" + RouteRedirectView.PREFIX + target + "\"", next);
        } else if (routes.stream().allMatch(route -> RouteRedirectView.refusalOf(route) != null)) {
            problem = RouteRedirectView.refusalOf(routes.get(0));
        }
        if (problem != null) {
            problems.add(link.place(), ProblemException.absence(problem));
        }
    }

    private ServedPaths servedPaths(TableCheckContext next, List<ServedPattern> patterns) {
        if (Libraries.hasWebSecurity(context.getClassLoader())) {
            patterns.addAll(SecurityUrls.of(context));
        }
        return new ServedPaths(
                next.endpoints().get(),
                new ServletMappings(context),
                new StaticResources(catalogue.get()),
                new InactiveControllers(context),
                patterns,
                redirectsTrailingSlash);
    }

    /** Runs a step, and logs its failure. */
    static void attempt(String subject, Runnable step) {
        try {
            step.run();
        } catch (ProblemException pastALimit) {
            LogFactory.getLog(Router.class).warn(subject + ": " + pastALimit.getMessage() + " It is not checked.");
        } catch (RuntimeException | LinkageError | StackOverflowError failure) {
            LogFactory.getLog(Router.class).warn("Cannot check the hand-written links in " + subject + ": " + failure);
            LogFactory.getLog(Router.class).debug("The check failed here", failure);
        }
    }

    /** Reports the broken links, and counts those that got a verdict. */
    private final class Tally {

        private final ProblemCollector problems;
        private final Map<List<Object>, ServedPaths.Verdict> known = new HashMap<>();
        private int served;
        private int broken;
        private int moved;

        Tally(ProblemCollector problems) {
            this.problems = problems;
        }

        void judge(List<HandWrittenLink> links, ServedPaths paths) {
            for (HandWrittenLink link : links) {
                attempt(link.place().toString(), () -> judge(link, paths));
            }
        }

        private void judge(HandWrittenLink link, ServedPaths paths) {
            LinkPath written = link.path();
            String contextPath = link.use() == HandWrittenLink.Use.FROM_SERVER_ROOT
                    ? PathPrefixes.clean(context.getEnvironment().getProperty("server.servlet.context-path", ""))
                    : "";
            LinkPath path = written == null ? null : written.after(contextPath);
            ServedPaths.Verdict verdict = verdict(link, path, paths);
            // Another application may be there. But a path that this one has was most likely meant for it.
            boolean lacksContextPath = written != null
                    && path == null
                    && !written.text().equals("/")
                    && verdict(link, written, paths) == ServedPaths.Verdict.SERVED;
            switch (lacksContextPath ? ServedPaths.Verdict.BROKEN : verdict) {
                case SERVED -> served++;
                case MOVED -> {
                    problems.add(
                            link.place(),
                            ProblemException.absence(paths.explainMove(link, Objects.requireNonNull(path))));
                    moved++;
                }
                case BROKEN -> {
                    String text = path == null
                            ? "The link " + link.written() + " leaves the application, since it lacks the context path "
                                    + contextPath + ". Write it as @{" + written + "}."
                            : paths.explain(link, path);
                    problems.add(link.place(), ProblemException.absence(text));
                    broken++;
                }
                case UNKNOWN ->
                    LogFactory.getLog(Router.class).debug(link.place() + ": Cannot check the link " + link.written());
            }
        }

        private ServedPaths.Verdict verdict(HandWrittenLink link, @Nullable LinkPath path, ServedPaths paths) {
            return path == null
                    ? ServedPaths.Verdict.UNKNOWN
                    : known.computeIfAbsent(
                            List.of(path.text(), link.methods(), link.mayBeBase()),
                            absent -> paths.judge(path, link.methods(), link.mayBeBase()));
        }

        void log(int links) {
            LogFactory.getLog(Router.class)
                    .info("Hand-written links: " + (served + broken + moved) + " checked, " + broken + " broken, "
                            + (moved == 0 ? "" : moved + " moved, ")
                            + (links - served - broken - moved) + " could not be checked."
                            + (broken == 0
                                    ? ""
                                    : " If something else serves a path, list it in lead.router.served-elsewhere."));
        }
    }
}
