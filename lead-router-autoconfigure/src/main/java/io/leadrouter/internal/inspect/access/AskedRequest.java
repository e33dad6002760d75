package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.conditions.ExampleServletRequest;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.url.QueryString;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.MappingMatch;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A request that security rules are asked about, and that is never dispatched. Its URL and attributes are its own. All else, such as
 * the client's address and headers, comes from the current request. Without one, it notes that a rule has looked. Not thread-safe.
 */
final class AskedRequest extends HttpServletRequestWrapper {

    /**
     * The servlet that a URL goes to.
     *
     * @param path the prefix that it is mapped to, decoded; empty if it has the whole path as its servlet path
     */
    record Servlet(String name, String path) {}

    private final ServletContext container;
    private final String contextPath;
    private final Servlet servlet;
    private final ExampleRequest example;
    private final @Nullable String rawQuery;
    private final QueryString query;
    private final Set<String> unknownsRead;
    private final Map<String, Object> attributes = new HashMap<>();
    private DispatcherType dispatch = DispatcherType.REQUEST;

    private AskedRequest(
            HttpServletRequest client,
            Set<String> unknownsRead,
            ServletContext container,
            String contextPath,
            Servlet servlet,
            ExampleRequest example,
            @Nullable String rawQuery) {
        super(client);
        this.unknownsRead = unknownsRead;
        this.container = container;
        this.contextPath = contextPath;
        this.servlet = servlet;
        this.example = example;
        this.rawQuery = rawQuery;
        this.query = QueryString.parse(rawQuery);
    }

    /**
     * @param example its path follows the context path
     * @param rawQuery as it is sent, since a rule for {@code ?error} does not cover {@code ?error=}
     */
    static AskedRequest of(
            @Nullable HttpServletRequest current,
            ServletContext container,
            Servlet servlet,
            ExampleRequest example,
            @Nullable String rawQuery) {
        Set<String> read = new HashSet<>();
        return current != null
                ? new AskedRequest(current, read, container, current.getContextPath(), servlet, example, rawQuery)
                : new AskedRequest(
                        unknownClient(read), read, container, container.getContextPath(), servlet, example, rawQuery);
    }

    /** Returns null if the URL has no query. */
    static @Nullable String rawQueryOf(String url) {
        String sent = url.split("#", 2)[0];
        int mark = sent.indexOf('?');
        return mark < 0 ? null : sent.substring(mark + 1);
    }

    private static HttpServletRequest unknownClient(Set<String> read) {
        return ExampleServletRequest.empty(
                method -> read.add(method.getName().startsWith("getRemote") ? "address" : "request"));
    }

    /** Returns and forgets what rules have read that only a real client has: "address", "request" or null. */
    @Nullable
    String takeUnknownRead() {
        String read = unknownsRead.stream().sorted().findFirst().orElse(null);
        unknownsRead.clear();
        return read;
    }

    /** Whether it stands for a request of the current client. */
    boolean hasClient() {
        return !(getRequest() instanceof Proxy);
    }

    /** Decoded, and after the context path. */
    String path() {
        return example.address().path().text();
    }

    @Override
    public String getMethod() {
        return example.method();
    }

    @Override
    public String getRequestURI() {
        return contextPath + example.address().path().encoded();
    }

    @Override
    public StringBuffer getRequestURL() {
        return new StringBuffer(getScheme() + "://" + getServerName() + getRequestURI());
    }

    @Override
    public String getContextPath() {
        return contextPath;
    }

    @Override
    public String getServletPath() {
        return servlet.path().isEmpty() ? path() : servlet.path();
    }

    @Override
    public @Nullable String getPathInfo() {
        return servlet.path().isEmpty() || path().equals(servlet.path())
                ? null
                : path().substring(servlet.path().length());
    }

    @Override
    public HttpServletMapping getHttpServletMapping() {
        return new HttpServletMapping() {
            @Override
            public String getMatchValue() {
                return Objects.toString(getPathInfo(), "/").substring(1);
            }

            @Override
            public String getPattern() {
                return servlet.path().isEmpty() ? "/" : servlet.path() + "/*";
            }

            @Override
            public String getServletName() {
                return servlet.name();
            }

            @Override
            public MappingMatch getMappingMatch() {
                return servlet.path().isEmpty() ? MappingMatch.DEFAULT : MappingMatch.PATH;
            }
        };
    }

    @Override
    public ServletContext getServletContext() {
        return container;
    }

    @Override
    public DispatcherType getDispatcherType() {
        return dispatch;
    }

    void markAsForward() {
        dispatch = DispatcherType.FORWARD;
    }

    @Override
    public String getCharacterEncoding() {
        return StandardCharsets.UTF_8.name();
    }

    @Override
    public String getScheme() {
        return Objects.requireNonNullElseGet(
                example.address().scheme(), () -> Objects.toString(super.getScheme(), "https"));
    }

    @Override
    public String getServerName() {
        return Objects.requireNonNullElseGet(
                example.address().host(), () -> Objects.toString(super.getServerName(), "localhost"));
    }

    @Override
    public @Nullable String getQueryString() {
        noteQueryRead();
        return rawQuery;
    }

    /** A client may add any parameter. */
    private void noteQueryRead() {
        if (!hasClient()) {
            unknownsRead.add("request");
        }
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        noteQueryRead();
        Map<String, String[]> parameters = new LinkedHashMap<>();
        query.pairs()
                .forEach(pair ->
                        parameters.put(pair.name(), query.values(pair.name()).toArray(String[]::new)));
        return parameters;
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        List<String> values = query.values(name);
        return values.isEmpty() ? getParameterMap().get(name) : values.toArray(String[]::new);
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null ? null : values[0];
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    @Override
    public @Nullable String getHeader(String name) {
        String own = example.inputs().get(RequestInput.header(name));
        return own != null ? own : super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        String own = example.inputs().get(RequestInput.header(name));
        return own != null ? Collections.enumeration(List.of(own)) : super.getHeaders(name);
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        return attributes.get(name);
    }

    @Override
    public Enumeration<String> getAttributeNames() {
        return Collections.enumeration(List.copyOf(attributes.keySet()));
    }

    @Override
    public void setAttribute(String name, @Nullable Object value) {
        attributes.compute(name, (key, old) -> value);
    }

    @Override
    public void removeAttribute(String name) {
        attributes.remove(name);
    }
}
