package io.leadrouter.benchmarks;

import org.springframework.context.ApplicationContext;
import org.springframework.http.server.RequestPath;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.util.ServletRequestPathUtils;

/** A request with its path parsed, as the {@code DispatcherServlet} hands it to its mappings. */
record ParsedRequest(String method, String uri, RequestPath path) {

    static ParsedRequest of(String method, String uri) {
        return new ParsedRequest(method, uri, RequestPath.parse(uri, ""));
    }

    static ParsedRequest of(Table.Row row) {
        return of(row.method(), row.path());
    }

    /** Makes the mock this request. It is used again and again, as a server's own request objects are. */
    void fill(MockHttpServletRequest request, ApplicationContext context) {
        request.clearAttributes();
        request.setAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
        request.setMethod(method);
        request.setRequestURI(uri);
        ServletRequestPathUtils.setParsedRequestPath(path, request);
    }
}
