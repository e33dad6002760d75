package io.leadrouter.internal.check;

import io.leadrouter.Router;
import io.leadrouter.internal.expand.TableBuilder;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.problem.Severity;
import io.leadrouter.internal.table.RouteTable;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;

/** A check that each table must pass before it is served, at startup and at a reload. Beans of this type are run. */
@FunctionalInterface
public interface TableCheck {

    /**
     * Notes what is wrong with the table.
     *
     * @param annotated the handlers outside the table that links can be made to
     */
    void check(TableBuilder.Built built, Supplier<RouteTable> annotated, Problems problems);

    /** The same check, with its findings logged or not looked for, as the severity says. */
    default TableCheck at(Severity severity) {
        return switch (severity) {
            case FAIL -> this;
            case IGNORE -> (built, annotated, problems) -> {};
            case WARN ->
                (built, annotated, problems) -> {
                    Problems warnings = new Problems();
                    check(built, annotated, warnings);
                    warnings.texts().forEach(LogFactory.getLog(Router.class)::warn);
                };
        };
    }
}
