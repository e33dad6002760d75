package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.link.DefaultLink;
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
import org.thymeleaf.context.IExpressionContext;

/** The {@code #routes} object. Views call these methods, so their names and meaning are API. */
public final class RoutesExpressionObject {

    private final LinkGenerator links;
    private final Supplier<LinkAccess> access;

    private final IExpressionContext context;

    private final UnwritableLinks unwritable;
    private boolean hasWrittenMark;

    RoutesExpressionObject(DialectServices services, UnwritableLinks unwritable, IExpressionContext context) {
        this.unwritable = unwritable;
        this.access = services.access();
        this.links = services.links();
        this.context = context;
    }

    public String path(String target) {
        return path(target, Map.of());
    }

    public String path(String target, Map<String, ?> params) {
        return to(target).with(params).path();
    }

    public String url(String target) {
        return to(target).url();
    }

    public String url(String target, Map<String, ?> params) {
        return to(target).with(params).url();
    }

    public Link to(String target) {
        Link link = DialectServices.forReader(links.to(target), context);
        return link instanceof DefaultLink own && unwritable.areLeftOutOf(context) ? own.orElse(this::mark) : link;
    }

    private String mark(LinkException failure) {
        hasWrittenMark = true;
        return unwritable.mark(failure, context);
    }

    boolean hasWrittenMark() {
        return hasWrittenMark;
    }

    /** The current page in each of its locales, for a language switch or {@code hreflang}. Empty for a page without a locale. */
    public Map<String, Link> alternates() {
        return links.to(".") instanceof DefaultLink page ? page.inEachLocale() : Map.of();
    }

    /** The full URL of the current page, without the query parameters that its action does not read. */
    public String canonical() {
        return (links.to(".") instanceof DefaultLink page ? page.withoutUnreadQuery() : links.to(".")).url();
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
