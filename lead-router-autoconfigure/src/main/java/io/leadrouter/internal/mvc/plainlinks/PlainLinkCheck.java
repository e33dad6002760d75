package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Holds the URLs that are written by hand against all that the application serves. Its own failure is only logged. */
public final class PlainLinkCheck implements TableCheck {

    private final ApplicationContext context;
    private final List<String> servedElsewhere;
    private final boolean redirectsTrailingSlash;

    /** @param servedElsewhere patterns in Spring's syntax */
    public PlainLinkCheck(ApplicationContext context, List<String> servedElsewhere, boolean redirectsTrailingSlash) {
        this.context = context;
        this.servedElsewhere = servedElsewhere;
        this.redirectsTrailingSlash = redirectsTrailingSlash;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        Run run = prepare(next, problems);
        if (run != null) {
            run.findSuspects();
            run.report(problems);
        }
    }

    /** Fetches all beans, so that the run creates none on another thread. Null if there is nothing to run. */
    @Nullable
    Run prepare(TableCheckContext next, ProblemCollector problems) {
        List<ServedPattern> patterns = new ArrayList<>();
        for (String pattern : servedElsewhere) {
            problems.check(new SourceLocation("lead.router.served-elsewhere", 0), () -> patterns.add(parse(pattern)));
        }
        try {
            return next.complete() && patterns.size() == servedElsewhere.size() ? new Run(next, patterns) : null;
        } catch (RuntimeException | LinkageError failure) {
            warn("the application", failure);
            return null;
        }
    }

    private static ServedPattern parse(String pattern) {
        if (!pattern.startsWith("/")) {
            throw new ProblemException("'" + pattern + "' must start with a slash, as in /docs/**.");
        }
        try {
            PathPatternParser.defaultInstance.parse(pattern);
        } catch (PatternParseException bad) {
            throw new ProblemException("'" + pattern + "' is not a path pattern: " + bad.getMessage());
        }
        return ServedPattern.of(pattern);
    }

    /** Runs a step, and returns false after logging its failure. */
    static boolean attempt(String subject, Runnable step) {
        try {
            step.run();
            return true;
        } catch (RuntimeException | LinkageError | StackOverflowError failure) {
            warn(subject, failure);
            return false;
        }
    }

    private static void warn(String subject, Throwable failure) {
        LogFactory.getLog(Router.class).warn("Cannot check the hand-written links in " + subject + ": " + failure);
        LogFactory.getLog(Router.class).debug("The check failed here", failure);
    }

    /** The check of one table. Its two steps may run on different threads, one after the other. */
    final class Run {

        private final TableCheckContext next;
        private final List<ServedPattern> patterns;
        private final List<Supplier<List<PlainLink>>> sources = new ArrayList<>();
        private final Collection<HandlerMapping> mappings;
        private final ServletMappings servlets;
        private final InactiveControllers inactive = new InactiveControllers(context);
        private final List<PlainLink> suspects = new ArrayList<>();
        private int served;
        private int unchecked;

        private Run(TableCheckContext next, List<ServedPattern> patterns) {
            this.next = next;
            this.patterns = patterns;
            this.mappings = BeanFactoryUtils.beansOfTypeIncludingAncestors(context, HandlerMapping.class, true, false)
                    .values();
            this.servlets = new ServletMappings(context);
            sources.add(new ControllerLinks(context).prepare(next));
            if (isPresent("org.thymeleaf.spring6.SpringTemplateEngine")) {
                sources.add(new TemplateLinks(context).prepare(next));
            }
            if (isPresent("org.springframework.security.web.SecurityFilterChain")) {
                patterns.addAll(SecurityUrls.of(context));
            }
        }

        private boolean isPresent(String className) {
            return ClassUtils.isPresent(className, context.getClassLoader());
        }

        void findSuspects() {
            List<PlainLink> links = new ArrayList<>();
            sources.forEach(source -> attempt("the application", () -> links.addAll(source.get())));
            try {
                judge(links, (link, paths) -> suspects.add(link));
            } catch (RuntimeException | LinkageError maybeClosed) {
                // A start that fails closes the context under this thread. Any other cause shows again in the report.
                suspects.addAll(links);
            }
        }

        /** Judges the suspects again, since a mapping may have been registered meanwhile. */
        void report(ProblemCollector problems) {
            List<PlainLink> broken = new ArrayList<>();
            boolean finished = attempt(
                    "the application",
                    () -> judge(suspects, (link, paths) -> {
                        problems.add(link.place(), paths.explain(link, Objects.requireNonNull(link.path())));
                        broken.add(link);
                    }));
            unchecked += finished ? 0 : suspects.size();
            LogFactory.getLog(Router.class)
                    .info("Hand-written links: " + (served + broken.size()) + " checked, " + broken.size() + " broken, "
                            + unchecked + " could not be checked."
                            + (broken.isEmpty()
                                    ? ""
                                    : " If something else serves a path, list it in lead.router.served-elsewhere."));
        }

        /** Throws only before it has counted any link. */
        private void judge(List<PlainLink> links, BiConsumer<PlainLink, ServedPaths> broken) {
            if (links.isEmpty()) {
                return;
            }
            ServedPaths paths = new ServedPaths(
                    next.endpoints().get(),
                    servlets,
                    new StaticResources(mappings),
                    inactive,
                    patterns,
                    redirectsTrailingSlash);
            Map<List<Object>, ServedPaths.Verdict> known = new HashMap<>();
            for (PlainLink link : links) {
                if (!attempt(link.place().toString(), () -> count(link, paths, known, broken))) {
                    unchecked++;
                }
            }
        }

        private void count(
                PlainLink link,
                ServedPaths paths,
                Map<List<Object>, ServedPaths.Verdict> known,
                BiConsumer<PlainLink, ServedPaths> broken) {
            LinkPath path = link.path();
            ServedPaths.Verdict verdict = path == null
                    ? ServedPaths.Verdict.UNKNOWN
                    : known.computeIfAbsent(
                            List.of(path.text(), link.methods(), link.mayBeBase()),
                            absent -> paths.judge(path, link.methods(), link.mayBeBase()));
            switch (verdict) {
                case SERVED -> served++;
                case BROKEN -> broken.accept(link, paths);
                case UNKNOWN -> {
                    unchecked++;
                    LogFactory.getLog(Router.class).debug(link.place() + ": Cannot check the link " + link.written());
                }
            }
        }
    }
}
