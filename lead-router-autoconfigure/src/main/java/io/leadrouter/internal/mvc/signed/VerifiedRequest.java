package io.leadrouter.internal.mvc.signed;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.mvc.request.ServletRequests;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * A request to a signed or sealed route. A parameter that is signed or sealed has just the values of the link, in plain,
 * whatever the client adds in a form or under another name that Spring would bind to the same argument.
 */
public final class VerifiedRequest extends HttpServletRequestWrapper {

    private final Map<String, List<?>> verified = new LinkedHashMap<>();
    private final Set<String> sealed;
    private final @Nullable String queryString;

    public VerifiedRequest(HttpServletRequest request, MatchResult match) {
        super(request);
        RouteOptions options = match.route().options();
        this.sealed = options.sealed().keySet();
        QueryString signed = match.signedQuery();
        QueryString sent = QueryString.parse(ServletRequests.query(request));
        boolean added = signed != null && !signed.equals(sent) && request.getDispatcherType() != DispatcherType.INCLUDE;
        this.queryString = signed != null && added ? signed.encoded().substring(1) : request.getQueryString();
        if (signed != null) {
            // A parameter that the client added to the signed query gets no values, which hides it.
            sent.pairs().forEach(pair -> verified.computeIfAbsent(pair.name(), signed::values));
            // A form's field would otherwise win over a path variable where Spring binds an object.
            match.route().variables().forEach(name -> verified.putIfAbsent(name, List.of()));
        }
        for (String name : sealed) {
            Object opened = match.written().get(name);
            verified.put(
                    name,
                    opened instanceof List<?> items
                            ? items
                            : Stream.ofNullable(opened).toList());
        }
    }

    /** Whether what the client sends under this name could stand in for a signed or sealed value. */
    boolean hides(String sent) {
        return verified.keySet().stream().anyMatch(name -> bindsTo(sent, name));
    }

    @Override
    public @Nullable String getQueryString() {
        return queryString;
    }

    @Override
    public Collection<Part> getParts() throws IOException, ServletException {
        return super.getParts().stream().filter(part -> !hides(part.getName())).toList();
    }

    @Override
    public @Nullable Part getPart(String name) throws IOException, ServletException {
        return hides(name) ? null : super.getPart(name);
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        Map<String, String[]> parameters = new LinkedHashMap<>(super.getParameterMap());
        parameters.keySet().removeIf(this::hides);
        verified.forEach((name, values) -> {
            if (!values.isEmpty()) {
                parameters.put(name, values.stream().map(Object::toString).toArray(String[]::new));
            }
        });
        return Collections.unmodifiableMap(parameters);
    }

    /**
     * Whether Spring binds a parameter to the property of this name. For {@code email} it also reads {@code Email},
     * {@code email[]}, {@code email[0]}, {@code email.x}, {@code !email} and {@code _email}.
     */
    private static boolean bindsTo(String sent, String name) {
        return startsWithProperty(sent, name)
                || ((sent.startsWith("!") || sent.startsWith("_")) && startsWithProperty(sent.substring(1), name));
    }

    private static boolean startsWithProperty(String path, String name) {
        return StringUtils.startsWithIgnoreCase(path, name)
                && (path.length() == name.length() || "[.".indexOf(path.charAt(name.length())) >= 0);
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return getParameterMap().get(name);
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null || values.length == 0 ? null : values[0];
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    /** Spring fills an object's property from a header of its name, dashes aside, when no parameter has it. */
    private boolean posesAsVerified(String header) {
        String property = header.replace("-", "");
        return sealed.stream().anyMatch(name -> name.equalsIgnoreCase(header) || bindsTo(property, name))
                || (property.contains(".") && hides(property));
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        List<String> names = Collections.list(super.getHeaderNames());
        names.removeIf(this::posesAsVerified);
        return Collections.enumeration(names);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return posesAsVerified(name) ? Collections.emptyEnumeration() : super.getHeaders(name);
    }

    @Override
    public @Nullable String getHeader(String name) {
        return posesAsVerified(name) ? null : super.getHeader(name);
    }
}
