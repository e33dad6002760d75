package io.leadrouter.it.twin;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** What an application did for each request. Requests are numbered, since work may go on after the response. */
final class Journal {

    static final String HEADER = "X-Exchange";

    /** An action's run. */
    record Call(String action, DispatcherType dispatch, Map<String, String> variables, String arguments) {}

    /** All that happened for one request. */
    record Page(List<Call> calls, List<String> interceptors, List<Lookup> lookups) {

        Page() {
            this(new CopyOnWriteArrayList<>(), new CopyOnWriteArrayList<>(), new CopyOnWriteArrayList<>());
        }
    }

    private final Map<String, Page> pages = new ConcurrentHashMap<>();

    Page of(HttpServletRequest request) {
        // After a login, a wrapper shows the headers of the saved request.
        return request instanceof HttpServletRequestWrapper wrapper
                ? of((HttpServletRequest) wrapper.getRequest())
                : of(String.valueOf(request.getHeader(HEADER)));
    }

    Page of(String number) {
        return pages.computeIfAbsent(number, unused -> new Page());
    }
}
