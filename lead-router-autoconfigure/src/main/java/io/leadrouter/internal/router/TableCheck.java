package io.leadrouter.internal.router;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.Severity;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;

/** A check that each table must pass before it is served, at startup and at a reload. */
@FunctionalInterface
public interface TableCheck {

    /** Notes what is wrong with the table. */
    void check(TableCheckContext next, ProblemCollector problems);

    /** The same check, with its findings logged or not looked for, as the severity says. */
    default TableCheck at(Severity severity) {
        return switch (severity) {
            case FAIL -> this;
            case IGNORE -> (next, problems) -> {};
            case WARN ->
                (next, problems) -> {
                    ProblemCollector warnings = new ProblemCollector();
                    check(next, warnings);
                    Stream.concat(warnings.texts().stream(), warnings.warnings().stream())
                            .forEach(LogFactory.getLog(Router.class)::warn);
                };
        };
    }
}
