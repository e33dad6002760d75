package io.leadrouter.internal.inspect.check;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.inspect.views.RouteLinks;
import io.leadrouter.internal.inspect.views.ViewFiles;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;

/** Checks the links in all templates against the table. */
public final class RouteLinkCheck implements TableCheck {

    private final ViewFiles files;

    public RouteLinkCheck(ViewFiles files) {
        this.files = files;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        if (next.complete()) {
            RouteLinks.check(files.reader(next).get(), next, problems);
        }
    }
}
