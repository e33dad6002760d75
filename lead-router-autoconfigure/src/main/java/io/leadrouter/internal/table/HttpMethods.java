package io.leadrouter.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The HTTP methods that routes can name, as bits of an int. */
public final class HttpMethods {

    /** What {@code Allow} lists for a route that accepts any method. */
    public static final List<String> COMMON = List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

    public static final List<String> KNOWN = Stream.concat(
                    COMMON.stream(),
                    Stream.of(
                            "TRACE",
                            "CONNECT",
                            "QUERY",
                            "SEARCH",
                            "REPORT",
                            "PURGE",
                            "LINK",
                            "UNLINK",
                            "PROPFIND",
                            "PROPPATCH",
                            "MKCOL",
                            "MKCALENDAR",
                            "COPY",
                            "MOVE",
                            "LOCK",
                            "UNLOCK"))
            .toList();

    public static final int GET = 1;
    public static final int HEAD = 1 << 1;
    public static final int OPTIONS = 1 << 6;

    /** The only bit of a route that names no method. */
    public static final int ANY = 1 << 31;

    private HttpMethods() {}

    /** The bit of a method in any letter case; 0 for one that no route can name. */
    public static int bit(String method) {
        return switch (method) {
            case "GET" -> GET;
            case "POST" -> 1 << 2;
            case "PUT" -> 1 << 3;
            case "PATCH" -> 1 << 4;
            case "DELETE" -> 1 << 5;
            default -> {
                int index = KNOWN.indexOf(method.toUpperCase(Locale.ROOT));
                yield index < 0 ? 0 : 1 << index;
            }
        };
    }

    /** The bits of the earlier routes that can take a request from a route that names this method. */
    public static int rivals(String method) {
        boolean onlyIfNamed = method.equals("HEAD") || method.equals("OPTIONS") || method.equals("TRACE");
        return bit(method) | (onlyIfNamed ? 0 : ANY);
    }

    public static int bits(Set<String> methods) {
        int bits = methods.isEmpty() ? ANY : 0;
        for (String method : methods) {
            bits |= bit(method);
        }
        return bits;
    }
}
