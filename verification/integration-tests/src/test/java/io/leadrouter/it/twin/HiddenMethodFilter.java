package io.leadrouter.it.twin;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Enumeration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.mock.web.DelegatingServletInputStream;
import org.springframework.web.filter.HiddenHttpMethodFilter;

/** Spring's own filter, confined to the requests whose {@code _method} the router is meant to honour. */
final class HiddenMethodFilter extends HiddenHttpMethodFilter {

    /** A header that repeats the body in hex, so that a form is looked into without the server parsing it. */
    static final String BODY = "X-Body";

    private final Differences differences;
    private final Lookups lookups;

    HiddenMethodFilter(Differences differences, Lookups lookups) {
        this.differences = differences;
        this.lookups = lookups;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (!isFormPost(request)
                || !lookups.serves(request)
                || !differences.looksForHiddenMethod(lookups.of(request), isCrossOrigin(request))) {
            chain.doFilter(request, response);
            return;
        }
        HttpServletRequest unread = namesMethod(request) ? withBody(request) : request;
        String method;
        try {
            method = field(request);
        } catch (RuntimeException malformed) {
            chain.doFilter(failingOnce(unread, malformed), response);
            return;
        }
        if (method.matches("PUT|PATCH|DELETE") && Differences.hiddenMethodApplies(lookups.of(request, method))) {
            super.doFilterInternal(request, response, chain);
        } else {
            chain.doFilter(unread, response);
        }
    }

    private static boolean namesMethod(HttpServletRequest request) {
        return isUrlEncoded(request)
                && (request.getQueryString() + new String(body(request), StandardCharsets.ISO_8859_1))
                        .contains(DEFAULT_METHOD_PARAM);
    }

    private static boolean isUrlEncoded(HttpServletRequest request) {
        return String.valueOf(request.getContentType()).contains("urlencoded");
    }

    private static byte[] body(HttpServletRequest request) {
        return HexFormat.of().parseHex(request.getHeader(BODY));
    }

    private static HttpServletRequest withBody(HttpServletRequest request) {
        ServletInputStream body = new DelegatingServletInputStream(new ByteArrayInputStream(body(request)));
        return new HttpServletRequestWrapper(request) {
            @Override
            public ServletInputStream getInputStream() {
                return body;
            }
        };
    }

    private static boolean isFormPost(HttpServletRequest request) {
        String type = request.getContentType();
        return request.getMethod().equals("POST") && (type == null || type.contains("form"));
    }

    private static boolean isCrossOrigin(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader("Origin");
        return site != null
                ? site.endsWith("-site")
                : origin != null
                        && !origin.matches((request.isSecure() ? "https" : "https?") + "://"
                                + Pattern.quote(request.getServerName()));
    }

    private static String field(HttpServletRequest request) {
        if (isUrlEncoded(request) && !namesMethod(request)) {
            return "";
        }
        return Objects.toString(request.getParameter(DEFAULT_METHOD_PARAM), "").toUpperCase(Locale.ROOT);
    }

    /** A server may refuse malformed parameters only to the first who asks, and this filter must not count as that. */
    private static HttpServletRequest failingOnce(HttpServletRequest request, RuntimeException malformed) {
        return new HttpServletRequestWrapper(request) {
            private boolean asked;

            @Override
            public String getParameter(String name) {
                return server().getParameter(name);
            }

            @Override
            public String[] getParameterValues(String name) {
                return server().getParameterValues(name);
            }

            @Override
            public Enumeration<String> getParameterNames() {
                return server().getParameterNames();
            }

            @Override
            public Map<String, String[]> getParameterMap() {
                return server().getParameterMap();
            }

            private ServletRequest server() {
                if (asked) {
                    return getRequest();
                }
                asked = true;
                throw malformed;
            }
        };
    }
}
