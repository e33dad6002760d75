package io.leadrouter.internal.router;

import io.leadrouter.internal.check.NewTable;
import io.leadrouter.internal.declare.Declarations;
import io.leadrouter.internal.declare.Includes;
import io.leadrouter.internal.expand.Beans;
import io.leadrouter.internal.link.CurrentRequest;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.table.RouteTable;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.DecodedPath;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;

/** The application around a router. */
public interface Surroundings {

    RouterSettings settings();

    /** Adds what the application declares; asked again at each reload. */
    void declare(Declarations declarations, Problems problems);

    Beans beans();

    Includes includes();

    ConversionService conversionService();

    /** The request that the calling thread answers, if any. */
    @Nullable
    CurrentRequest request();

    /** The handlers outside the table that links can be made to. */
    RouteTable annotatedRoutes();

    /** Whether something outside the table would answer a request for this path, which starts with base-path. */
    boolean answersElsewhere(String method, DecodedPath path, TableRoute route);

    /** Checks a new table before it is served. It may use beans, so it does not run before all of them exist. */
    void check(NewTable next, Problems problems);
}
