package io.leadrouter.internal.mvc.request;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Notes a request's address, and each header and parameter that is read from it, to compare another request with them. */
public final class RecordingRequest extends HttpServletRequestWrapper {

    private record Read(
            Function<HttpServletRequest, @Nullable Object> question,
            @Nullable Object answer) {}

    /** Stands for the answer of a container that cannot parse the parameters. */
    private static final Object UNREADABLE = new Object();

    private final List<Read> reads = new ArrayList<>();

    public RecordingRequest(HttpServletRequest request) {
        super(request);
        note(RecordingRequest::address);
    }

    private static List<@Nullable Object> address(HttpServletRequest request) {
        return Arrays.asList(
                request.getDispatcherType(),
                request.getMethod(),
                request.getScheme(),
                request.getServerName(),
                request.getServerPort(),
                request.getContextPath(),
                request.getServletPath(),
                request.getRequestURI(),
                request.getQueryString(),
                request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI),
                request.getAttribute(RequestDispatcher.INCLUDE_QUERY_STRING));
    }

    public boolean isAnsweredAlikeBy(HttpServletRequest other) {
        return reads.stream().allMatch(read -> Objects.equals(read.answer(), ask(other, read.question())));
    }

    private void note(Function<HttpServletRequest, @Nullable Object> question) {
        reads.add(new Read(question, ask((HttpServletRequest) getRequest(), question)));
    }

    private static @Nullable Object ask(
            HttpServletRequest request, Function<HttpServletRequest, @Nullable Object> question) {
        try {
            return question.apply(request);
        } catch (RuntimeException unreadable) {
            return UNREADABLE;
        }
    }

    private static @Nullable Object list(@Nullable Enumeration<String> values) {
        return values == null ? null : Collections.list(values);
    }

    private static @Nullable Object list(String @Nullable [] values) {
        return values == null ? null : Arrays.asList(values);
    }

    @Override
    public @Nullable String getHeader(String name) {
        note(request -> request.getHeader(name));
        return super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        note(request -> list(request.getHeaders(name)));
        return super.getHeaders(name);
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        note(request -> list(request.getHeaderNames()));
        return super.getHeaderNames();
    }

    @Override
    public @Nullable String getContentType() {
        note(HttpServletRequest::getContentType);
        return super.getContentType();
    }

    @Override
    public @Nullable String getParameter(String name) {
        note(request -> request.getParameter(name));
        return super.getParameter(name);
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        note(request -> list(request.getParameterValues(name)));
        return super.getParameterValues(name);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        note(RecordingRequest::parameters);
        return super.getParameterNames();
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        note(RecordingRequest::parameters);
        return super.getParameterMap();
    }

    private static Object parameters(HttpServletRequest request) {
        Map<String, @Nullable Object> all = new HashMap<>();
        request.getParameterMap().forEach((name, values) -> all.put(name, list(values)));
        return all;
    }
}
