package io.leadrouter.internal.mvc;

import io.leadrouter.internal.table.HttpMethods;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Supplier;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.HiddenHttpMethodFilter;

/**
 * Honours a form's {@code _method}, but only on paths that have a PUT, PATCH or DELETE route. So {@code route:action}
 * works as it is, and the rest of the application sees no change.
 */
public final class RoutedMethodFilter extends HiddenHttpMethodFilter implements Ordered {

    private final Supplier<Lookahead> lookahead;

    public RoutedMethodFilter(Supplier<Lookahead> lookahead) {
        this.lookahead = lookahead;
    }

    /** That of Spring Boot's own such filter: before Spring Security, whose rules must see the real method. */
    @Override
    public int getOrder() {
        return -10_000;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        String type = request.getContentType();
        boolean form = StringUtils.startsWithIgnoreCase(type, MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                || StringUtils.startsWithIgnoreCase(type, MediaType.MULTIPART_FORM_DATA_VALUE);
        return !request.getMethod().equals("POST")
                || (!form && (type != null || request.getParameter(DEFAULT_METHOD_PARAM) == null))
                || !lookahead.get().hasRoute(request, HttpMethods.HIDDEN);
    }
}
