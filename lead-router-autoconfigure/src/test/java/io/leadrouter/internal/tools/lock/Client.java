package io.leadrouter.internal.tools.lock;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sends a request that is spelt as in a report, and follows its redirects as a browser does. */
final class Client {

    private static final Pattern REQUEST = Pattern.compile("(\\w+) (\\S+)(?: \\((.*)\\))?");

    private Client() {}

    /** Returns the status and the body of the last answer; only the status for an error. A changed method stands before them. */
    static String send(App app, String request) {
        Matcher parts = REQUEST.matcher(request);
        assertThat(parts.matches()).as(request).isTrue();
        List<String> inputs =
                parts.group(3) == null ? List.of() : List.of(parts.group(3).split(", ", -1));
        String cookies = inputs.stream()
                .filter(input -> input.startsWith("cookie "))
                .map(input -> input.substring(7))
                .collect(Collectors.joining("; "));
        String[] headers = Stream.concat(
                        inputs.stream()
                                .filter(input -> input.contains(": "))
                                .map(input -> input.replace("API version", "Version")),
                        Stream.of("Cookie: " + cookies))
                .toArray(String[]::new);
        String method = parts.group(1);
        App.Reply reply = app.send(method, parts.group(2), "", headers);
        for (int hops = 0; hops < 5 && reply.header("Location") != null; hops++) {
            method = reply.status() < 307 && !method.equals("HEAD") ? "GET" : method;
            reply = app.send(method, reply.header("Location").replaceFirst("^http://[^/]*", ""), "", headers);
        }
        return (method.equals(parts.group(1)) ? "" : method + ":")
                + reply.status()
                + (reply.status() < 400 ? " " + reply.body() : "");
    }
}
