package io.leadrouter.internal.conditions;

import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.RequestPath;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * A request that exists only for Spring's conditions to read. It fetches each input when it is read, and is empty in all else. Its
 * path is "/", since the caller has compared the paths already.
 */
public final class ExampleServletRequest extends HttpServletRequestWrapper {
    private static final RequestPath ROOT = RequestPath.parse("/", null);
    private static final HttpServletRequest EMPTY = empty(method -> {});

    private final String method;
    private final Function<RequestInput, @Nullable String> inputs;
    private final Consumer<HttpServletRequest> noteVersion;
    private final Map<String, @Nullable Object> attributes = new HashMap<>();
    private boolean versionNoted;

    /** Takes what sets the attribute from which Spring's conditions read the API version. */
    ExampleServletRequest(
            String method, Function<RequestInput, @Nullable String> inputs, Consumer<HttpServletRequest> noteVersion) {
        super(EMPTY);
        this.method = method;
        this.inputs = inputs;
        this.noteVersion = noteVersion;
        attributes.put(ServletRequestPathUtils.PATH_ATTRIBUTE, ROOT);
    }

    /** Returns one that has the example's real path and query, for what reads an API version from those. */
    static HttpServletRequest at(ExampleRequest example) {
        HttpServletRequest request = new ExampleServletRequest(example.method(), example.inputs()::get, any -> {});
        request.setAttribute(
                ServletRequestPathUtils.PATH_ATTRIBUTE,
                RequestPath.parse(example.address().path().encoded(), null));
        return new HttpServletRequestWrapper(request) {
            @Override
            public String getQueryString() {
                return example.query().encoded().replaceFirst("^[?]", "");
            }
        };
    }

    /** Returns a request that has nothing, and that reports each method that is called on it. */
    public static HttpServletRequest empty(Consumer<Method> onCall) {
        return (HttpServletRequest) Proxy.newProxyInstance(
                HttpServletRequest.class.getClassLoader(),
                new Class<?>[] {HttpServletRequest.class},
                (proxy, method, arguments) -> {
                    onCall.accept(method);
                    return emptyValue(method.getReturnType());
                });
    }

    private static @Nullable Object emptyValue(Class<?> type) {
        if (type.isPrimitive() && type != void.class) {
            return Array.get(Array.newInstance(type, 1), 0);
        }
        return type == Enumeration.class ? Collections.emptyEnumeration() : null;
    }

    @Nullable
    String version() {
        return inputs.apply(RequestInput.VERSION);
    }

    @Override
    public String getMethod() {
        return method;
    }

    @Override
    public String getRequestURI() {
        return "/";
    }

    @Override
    public String getContextPath() {
        return "";
    }

    @Override
    public DispatcherType getDispatcherType() {
        return DispatcherType.REQUEST;
    }

    @Override
    public @Nullable String getParameter(String name) {
        return inputs.apply(RequestInput.parameter(name));
    }

    /** It answers for one name at a time, and lists none. */
    @Override
    public Map<String, String[]> getParameterMap() {
        return new AbstractMap<>() {
            @Override
            public String @Nullable [] get(Object name) {
                String value = getParameter(name.toString());
                return value == null ? null : new String[] {value};
            }

            @Override
            public boolean containsKey(Object name) {
                return get(name) != null;
            }

            @Override
            public Set<Map.Entry<String, String[]>> entrySet() {
                return Set.of();
            }
        };
    }

    @Override
    public @Nullable String getContentType() {
        return inputs.apply(RequestInput.CONTENT_TYPE);
    }

    /** A request that names a content type has a body. */
    @Override
    public @Nullable String getHeader(String name) {
        return name.equalsIgnoreCase(HttpHeaders.CONTENT_LENGTH) && getContentType() != null
                ? "1"
                : inputs.apply(RequestInput.header(name));
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return Collections.enumeration(Stream.ofNullable(getHeader(name)).toList());
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        if (!versionNoted && ApiVersionConditions.isAttribute(name)) {
            versionNoted = true;
            noteVersion.accept(this);
        }
        return attributes.get(name);
    }

    @Override
    public void setAttribute(String name, @Nullable Object value) {
        attributes.put(name, value);
    }

    @Override
    public void removeAttribute(String name) {
        attributes.remove(name);
    }
}
