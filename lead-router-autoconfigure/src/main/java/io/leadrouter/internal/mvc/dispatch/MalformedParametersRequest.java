package io.leadrouter.internal.mvc.dispatch;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Enumeration;
import java.util.Map;

/**
 * A request whose parameters could not be read. A server may refuse them only to the first caller, which was the search
 * for {@code _method}, and give later callers what it had read so far. So this throws the first exception again.
 */
final class MalformedParametersRequest extends HttpServletRequestWrapper {

    private final RuntimeException error;

    MalformedParametersRequest(HttpServletRequest request, RuntimeException error) {
        super(request);
        this.error = error;
    }

    @Override
    public String getParameter(String name) {
        throw error;
    }

    @Override
    public String[] getParameterValues(String name) {
        throw error;
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        throw error;
    }

    @Override
    public Enumeration<String> getParameterNames() {
        throw error;
    }
}
