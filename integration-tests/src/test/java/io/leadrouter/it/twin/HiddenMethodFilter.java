package io.leadrouter.it.twin;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.Objects;
import org.springframework.web.filter.HiddenHttpMethodFilter;

/** Spring's own filter, confined to the requests whose {@code _method} the router is meant to honour. */
final class HiddenMethodFilter extends HiddenHttpMethodFilter {

    private final Differences differences;
    private final Lookups lookups;

    HiddenMethodFilter(Differences differences, Lookups lookups) {
        this.differences = differences;
        this.lookups = lookups;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        if (!isFormPost(request)
                || !lookups.serves(request)
                || !differences.formIsReadFirst(lookups.of(request), isCrossSite(request))) {
            return true;
        }
        String method = field(request);
        return !method.matches("PUT|PATCH|DELETE") || !Differences.hiddenMethodApplies(lookups.of(request, method));
    }

    private static boolean isFormPost(HttpServletRequest request) {
        String type = request.getContentType();
        return request.getMethod().equals("POST") && (type == null || type.contains("form"));
    }

    private static boolean isCrossSite(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader("Origin");
        return site != null
                ? site.equals("cross-site")
                : origin != null && !origin.endsWith("://" + request.getServerName());
    }

    private static String field(HttpServletRequest request) {
        try {
            return Objects.toString(request.getParameter(DEFAULT_METHOD_PARAM), "")
                    .toUpperCase(Locale.ROOT);
        } catch (RuntimeException malformed) {
            return "";
        }
    }
}
