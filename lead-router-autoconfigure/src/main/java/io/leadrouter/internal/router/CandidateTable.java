package io.leadrouter.internal.router;

import io.leadrouter.internal.config.expand.RouteTableBuilder;
import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;

/** The table that an application would have with one more file before its own routes. It is never served. */
public final class CandidateTable {

    private CandidateTable() {}

    /** Notes the mistakes in its routes. No {@link TableCheck} is run. */
    public static RouterSnapshot withFile(RouterContext context, String location, ProblemCollector problems) {
        Declarations declarations = new Declarations();
        SourceLocation place = new SourceLocation(location, 0);
        declarations
                .root()
                .children()
                .add(new RouteEntry(EntryKind.INCLUDE, place).set(EntryKey.INCLUDE, location, place));
        context.declare(declarations, problems);
        return new RouterSnapshot(
                context,
                new RouteTableBuilder(
                                context.beans(),
                                context.includes(),
                                context.settings().style(),
                                problems)
                        .build(declarations));
    }
}
