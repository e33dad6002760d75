package io.leadrouter.internal.inspect.check;

import io.leadrouter.internal.conditions.ApiVersionConditions;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.function.Supplier;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Finds a {@code version} that cannot work, and tells Spring which versions the routes support. */
public final class RouteVersionCheck implements TableCheck {

    private final Supplier<RequestMappingHandlerMapping> annotated;

    public RouteVersionCheck(Supplier<RequestMappingHandlerMapping> annotated) {
        this.annotated = annotated;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        for (TableRoute route : next.table().routes()) {
            String version = route.conditions().version();
            if (version != null) {
                problems.attempt(route.place(), () -> ApiVersionConditions.of(version, annotated.get()));
            }
        }
    }
}
