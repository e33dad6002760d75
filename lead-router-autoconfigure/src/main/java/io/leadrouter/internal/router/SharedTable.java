package io.leadrouter.internal.router;

import io.leadrouter.internal.config.expand.RouteTableBuilder;
import io.leadrouter.internal.core.problem.ProblemCollector;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table that several contexts use, because they have the same settings and the same controllers by the same names. Thread-safe. */
public final class SharedTable {

    public static final String BEAN = "leadRouterSharedTable";

    private volatile RouteTableBuilder.@Nullable Built built;

    /** A table with mistakes is built again, so that each context reports them. */
    RouteTableBuilder.Built get(Supplier<RouteTableBuilder.Built> builder, ProblemCollector problems) {
        RouteTableBuilder.Built table = built;
        if (table == null) {
            table = builder.get();
            built = problems.problems().isEmpty() ? table : null;
        }
        return new RouteTableBuilder.Built(
                table.table().copy(), table.complete(), table.files(), table.withheld(), List::of);
    }
}
