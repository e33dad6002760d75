package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.logging.LogFactory;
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
        List<ServedPattern> patterns = new ArrayList<>();
        for (String pattern : servedElsewhere) {
            problems.check(new SourceLocation("lead.router.served-elsewhere", 0), () -> patterns.add(parse(pattern)));
        }
        if (next.complete() && patterns.size() == servedElsewhere.size()) {
            List<PlainLink> links = links(next);
            Tally tally = new Tally(problems);
            if (!links.isEmpty()) {
                attempt("the application", () -> tally.judge(links, servedPaths(next, patterns)));
            }
            tally.log(links.size());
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

    private List<PlainLink> links(TableCheckContext next) {
        List<PlainLink> links = new ArrayList<>();
        attempt("the controllers", () -> links.addAll(ControllerLinks.of(context)));
        if (isPresent("org.thymeleaf.spring6.SpringTemplateEngine")) {
            attempt("the templates", () -> links.addAll(TemplateLinks.of(context, next)));
        }
        return links;
    }

    private ServedPaths servedPaths(TableCheckContext next, List<ServedPattern> patterns) {
        if (isPresent("org.springframework.security.web.SecurityFilterChain")) {
            patterns.addAll(SecurityUrls.of(context));
        }
        return new ServedPaths(
                next.endpoints().get(),
                new ServletMappings(context),
                new StaticResources(
                        BeanFactoryUtils.beansOfTypeIncludingAncestors(context, HandlerMapping.class, true, false)
                                .values()),
                new InactiveControllers(context),
                patterns,
                redirectsTrailingSlash);
    }

    private boolean isPresent(String className) {
        return ClassUtils.isPresent(className, context.getClassLoader());
    }

    /** Runs a step, and logs its failure. */
    static void attempt(String subject, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | LinkageError | StackOverflowError failure) {
            LogFactory.getLog(Router.class).warn("Cannot check the hand-written links in " + subject + ": " + failure);
            LogFactory.getLog(Router.class).debug("The check failed here", failure);
        }
    }

    /** Reports the broken links, and counts those that got a verdict. */
    private static final class Tally {

        private final ProblemCollector problems;
        private final Map<List<Object>, ServedPaths.Verdict> known = new HashMap<>();
        private int served;
        private int broken;

        Tally(ProblemCollector problems) {
            this.problems = problems;
        }

        void judge(List<PlainLink> links, ServedPaths paths) {
            for (PlainLink link : links) {
                attempt(link.place().toString(), () -> judge(link, paths));
            }
        }

        private void judge(PlainLink link, ServedPaths paths) {
            LinkPath path = link.path();
            ServedPaths.Verdict verdict = path == null
                    ? ServedPaths.Verdict.UNKNOWN
                    : known.computeIfAbsent(
                            List.of(path.text(), link.methods(), link.mayBeBase()),
                            absent -> paths.judge(path, link.methods(), link.mayBeBase()));
            switch (verdict) {
                case SERVED -> served++;
                case BROKEN -> {
                    problems.add(link.place(), paths.explain(link, Objects.requireNonNull(path)));
                    broken++;
                }
                case UNKNOWN ->
                    LogFactory.getLog(Router.class).debug(link.place() + ": Cannot check the link " + link.written());
            }
        }

        void log(int links) {
            LogFactory.getLog(Router.class)
                    .info("Hand-written links: " + (served + broken) + " checked, " + broken + " broken, "
                            + (links - served - broken) + " could not be checked."
                            + (broken == 0
                                    ? ""
                                    : " If something else serves a path, list it in lead.router.served-elsewhere."));
        }
    }
}
