package io.leadrouter.it.twin;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.filter.HiddenHttpMethodFilter;

/** Spring's own filter, confined to the requests whose {@code _method} the router is meant to honour. */
final class HiddenMethodFilter extends HiddenHttpMethodFilter {

    private final Lookups lookups;

    HiddenMethodFilter(Lookups lookups) {
        this.lookups = lookups;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        // Reading a parameter uses up the body, which must not happen to a request without the field.
        if (!request.getMethod().equals("POST") || request.getHeader(Requests.METHOD_FIELD) == null) {
            return true;
        }
        String site = request.getHeader("Sec-Fetch-Site");
        boolean crossSite = site == null ? CorsUtils.isCorsRequest(request) : site.equals("cross-site");
        String method = request.getHeader(Requests.METHOD_FIELD).toUpperCase(Locale.ROOT);
        return !method.matches("PUT|PATCH|DELETE")
                || !Differences.hiddenMethodApplies(crossSite, lookups.of(request, method))
                || !isReadable(request);
    }

    private static boolean isReadable(HttpServletRequest request) {
        try {
            return request.getParameter(DEFAULT_METHOD_PARAM) != null;
        } catch (RuntimeException malformed) {
            return false;
        }
    }
}
