package io.leadrouter.internal.tools.devtools;

import io.leadrouter.internal.core.url.HostNames;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.InvalidMimeTypeException;

/** Tells who gets a page for developers in place of the application's own answer. */
final class DebugClients {

    private static final List<String> PROXY_HEADERS = List.of(
            "Forwarded",
            "Via",
            "X-Forwarded-For",
            "X-Forwarded-Host",
            "X-Forwarded-Proto",
            "X-Forwarded-Prefix",
            "X-Real-IP");

    private DebugClients() {}

    /** @param forAnyClient false to show it only to the developer's own machine */
    static boolean include(HttpServletRequest request, boolean forAnyClient) {
        return request.getDispatcherType() == DispatcherType.REQUEST
                && asksForHtml(request)
                && (forAnyClient || isLocal(request));
    }

    /** A proxy on this machine connects from loopback too. Spring's filter hides its headers, so this reads the server's own request. */
    private static boolean isLocal(HttpServletRequest request) {
        if (request instanceof HttpServletRequestWrapper wrapper) {
            return isLocal((HttpServletRequest) wrapper.getRequest());
        }
        return HostNames.isLoopback(request.getRemoteAddr())
                && PROXY_HEADERS.stream().allMatch(name -> request.getHeader(name) == null);
    }

    /** A wildcard does not count, since scripts and API clients send one. */
    private static boolean asksForHtml(HttpServletRequest request) {
        try {
            return MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT))).stream()
                    .anyMatch(type -> type.equalsTypeAndSubtype(MediaType.TEXT_HTML) && type.getQualityValue() > 0);
        } catch (InvalidMediaTypeException | InvalidMimeTypeException unreadable) {
            return false;
        }
    }
}
