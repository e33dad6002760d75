package io.leadrouter.it.twin;

import io.leadrouter.it.support.Reply;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.springframework.util.StringUtils;

/** A response and what ran for it, without the things that differ between any two servers. */
record Answer(
        int status, Map<String, String> headers, String body, List<Journal.Call> calls, List<String> interceptors) {

    private static final List<String> UNORDERED =
            List.of("allow", "accept", "accept-patch", "access-control-allow-methods");

    static Answer of(Reply reply, Journal.Page page) {
        Map<String, String> headers = new TreeMap<>(reply.headers());
        headers.remove("date");
        headers.computeIfPresent("set-cookie", (name, value) -> value.replaceAll("JSESSIONID=[^;]+", "JSESSIONID"));
        UNORDERED.forEach(name -> headers.computeIfPresent(name, (unused, value) -> String.join(",", elements(value))));
        String body = reply.body();
        // Error pages hold the time, and the container's also a stack trace.
        if (reply.status() >= 400 || body.contains("timestamp") || body.contains("Whitelabel")) {
            headers.remove("content-length");
            body = body.startsWith("<p>") ? body : "";
        }
        return new Answer(reply.status(), headers, body, List.copyOf(page.calls()), List.copyOf(page.interceptors()));
    }

    private static Set<String> elements(String header) {
        return new TreeSet<>(List.of(StringUtils.tokenizeToStringArray(header, ",")));
    }

    Set<String> allowed() {
        return elements(headers.get("allow"));
    }

    /** With these methods in {@code Allow}, if it has that header. */
    Answer allowing(Collection<String> methods) {
        Map<String, String> changed = new TreeMap<>(headers);
        changed.replace("allow", String.join(",", new TreeSet<>(methods)));
        return new Answer(status, changed, body, calls, interceptors);
    }

    Answer without(String... names) {
        Map<String, String> changed = new TreeMap<>(headers);
        List.of(names).forEach(changed::remove);
        return new Answer(status, changed, body, calls, interceptors);
    }

    Answer withCalls(List<Journal.Call> changed) {
        return new Answer(status, headers, body, changed, interceptors);
    }

    /** Whether Spring Security, a signature or an interceptor has refused the request. */
    boolean stoppedByGuard() {
        return status == 401
                || status == 403
                || status == 423
                || ((status == 302 || status == 303) && headers.get("location").endsWith("/login"));
    }

    boolean ran(String action) {
        return calls.stream().anyMatch(call -> call.action().equals(action));
    }

    @Override
    public String toString() {
        return status + " " + headers + " '" + StringUtils.truncate(body.strip().replace("\n", " "), 80) + "' ran "
                + calls + " after " + interceptors;
    }
}
