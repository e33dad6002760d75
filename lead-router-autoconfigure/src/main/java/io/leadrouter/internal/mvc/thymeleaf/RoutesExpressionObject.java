package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.link.RequestContext;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import io.leadrouter.security.LinkAccess;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.util.PatternMatchUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/** The {@code #routes} object. Views call these methods, so their names and meaning are API. */
public final class RoutesExpressionObject {

    private final LinkGenerator links;
    private final Supplier<LinkAccess> access;

    RoutesExpressionObject(LinkGenerator links, Supplier<LinkAccess> access) {
        this.access = access;
        this.links = links;
    }

    public String path(String target) {
        return links.path(target);
    }

    public String path(String target, Map<String, ?> params) {
        return links.path(target, params);
    }

    public String url(String target) {
        return links.url(target);
    }

    public String url(String target, Map<String, ?> params) {
        return links.url(target, params);
    }

    public Link to(String target) {
        return links.to(target);
    }

    /** False if the current user would be refused. It takes a target, or a path with its context path, as <code>@{...}</code> gives. */
    public boolean allowed(String target) {
        boolean isUrl = target.startsWith("/") || target.contains("://");
        return isUrl ? access.get().of("GET", target) != LinkAccess.Verdict.REFUSED : allowed(links.to(target));
    }

    public boolean allowed(String target, Map<String, ?> params) {
        return allowed(links.to(target).with(params));
    }

    public boolean allowed(Link link) {
        return access.get().of(link) != LinkAccess.Verdict.REFUSED;
    }

    /** Whether the name of the current request's route or annotated method fits a pattern, in which {@code *} stands for any text. */
    public boolean current(String pattern) {
        RequestContext request = ServletRequestContext.ofThisThread("");
        if (request == null) {
            return false;
        }
        MatchResult match = request.match();
        if (match != null) {
            return PatternMatchUtils.simpleMatch(
                    RouteTable.absolute(pattern, match.route().scope()),
                    match.route().name());
        }
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes attributes
                && attributes.getRequest().getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                        instanceof HandlerMethod handler
                && AnnotatedRoutes.namesOf(handler).stream()
                        .anyMatch(name -> PatternMatchUtils.simpleMatch(RouteTable.absolute(pattern, null), name));
    }
}
