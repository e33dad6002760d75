package io.leadrouter.internal.router;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.Severity;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;

/** A check that each table must pass before it is served, at startup and at a reload. Beans of this type are run. */
@FunctionalInterface
public interface TableCheck {

    /** Notes what is wrong with the table. */
    void check(TableCheckContext next, ProblemCollector problems);

    /** Returns a check that makes the given one only for a table with routes, so that other applications do not load it. */
    static TableCheck ofRoutes(Supplier<TableCheck> check) {
        return (next, problems) -> {
            if (!next.table().routes().isEmpty()) {
                check.get().check(next, problems);
            }
        };
    }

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
