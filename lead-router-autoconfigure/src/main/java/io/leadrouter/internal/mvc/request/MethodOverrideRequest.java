package io.leadrouter.internal.mvc.request;

import io.leadrouter.internal.core.table.TableRoute;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.WebUtils;

/** A POST whose {@code _method} has been applied. */
public final class MethodOverrideRequest extends HttpServletRequestWrapper {

    private final String method;

    public MethodOverrideRequest(HttpServletRequest request, String method) {
        super(request);
        this.method = method;
    }

    public static boolean mayReach(@Nullable TableRoute route) {
        return route != null && route.options().methodOverride();
    }

    /**
     * Whether {@code _method} was applied, but a later filter or a resolver has since sent the request to no route, or
     * to one with {@code method-override: false}.
     */
    public static boolean isAstray(HttpServletRequest request, @Nullable TableRoute route) {
        return !mayReach(route)
                && request.getDispatcherType() == DispatcherType.REQUEST
                && WebUtils.getNativeRequest(request, MethodOverrideRequest.class) != null;
    }

    @Override
    public String getMethod() {
        return method;
    }
}
