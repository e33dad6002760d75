package io.leadrouter.autoconfigure;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.Map;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** All that the runtime knows of the tools. A packaged application has no such bean, unless it asks for a tool. */
interface DeveloperTools {

    /** Runs the checks that only advise. */
    void advise(TableCheckContext next, ProblemCollector problems);

    /** Returns the mappings of the annotated controllers that a test's context lacks. */
    Map<RequestMappingInfo, RouteTarget.Action> absentMappings();
}
