package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.internal.tools.links.HandWrittenLinks;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Holds the URLs that are written by hand against all that the application serves. Its own failure is only logged. */
public final class HandWrittenLinkCheck implements TableCheck {
    private final HandWrittenLinks links;
    private final List<String> servedElsewhere;

    /** Takes patterns in Spring's syntax. */
    public HandWrittenLinkCheck(
            ApplicationContext context,
            Supplier<MappingCatalogue> catalogue,
            List<String> servedElsewhere,
            boolean redirectsTrailingSlash) {
        this.links = new HandWrittenLinks(context, catalogue, redirectsTrailingSlash);
        this.servedElsewhere = servedElsewhere;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        long valid = servedElsewhere.stream()
                .filter(pattern -> problems.check(
                        new SourceLocation("lead.router.served-elsewhere", 0), () -> checkPattern(pattern)))
                .count();
        if (next.complete() && valid == servedElsewhere.size()) {
            links.judge(next, servedElsewhere, problems);
        }
    }

    private static void checkPattern(String pattern) {
        if (!pattern.startsWith("/")) {
            throw new ProblemException("'" + pattern + "' must start with a slash, as in /docs/**.");
        }
        try {
            PathPatternParser.defaultInstance.parse(pattern);
        } catch (PatternParseException bad) {
            throw new ProblemException("'" + pattern + "' is not a path pattern: " + bad.getMessage());
        }
        new SpringPatternConverter().convert(pattern);
    }
}
