package io.leadrouter.internal.core.endpoint;

import java.util.Locale;

/**
 * Something besides method and address that a condition reads from a request.
 *
 * @param name in lower case for a header
 */
public record RequestInput(Kind kind, String name) {

    public enum Kind {
        PARAMETER,
        HEADER,
        API_VERSION
    }

    public static final RequestInput CONTENT_TYPE = header("Content-Type");
    public static final RequestInput ACCEPT = header("Accept");
    public static final RequestInput VERSION = new RequestInput(Kind.API_VERSION, "API version");

    public static RequestInput parameter(String name) {
        return new RequestInput(Kind.PARAMETER, name);
    }

    public static RequestInput header(String name) {
        return new RequestInput(Kind.HEADER, name.toLowerCase(Locale.ROOT));
    }
}
