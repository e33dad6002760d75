package io.leadrouter.internal.core.table;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

    /** What a form's POST can stand for, with {@code _method}. */
    public static final List<String> HIDDEN = List.of("PUT", "PATCH", "DELETE");

    /** The methods that a form can send, by itself or with {@code _method}, in the order of preference. */
    public static final List<String> OF_FORMS = List.of("POST", "PATCH", "PUT", "DELETE", "GET");

    /** The order of the methods in {@code Allow}. */
    public static final Comparator<String> ORDER = Comparator.comparingInt(KNOWN::indexOf);

    public static final int GET = 1;
    public static final int HEAD = 1 << 1;
    public static final int OPTIONS = 1 << 6;
    private static final int TRACE = 1 << 7;

    /** The methods for which a route that names them comes before an earlier one that takes any. */
    public static final int ONLY_IF_NAMED = HEAD | OPTIONS | TRACE;

    /** The only bit of a route that names no method. */
    public static final int ANY = 1 << 31;

    private static final Map<String, Integer> BITS =
            KNOWN.stream().collect(Collectors.toMap(method -> method, method -> 1 << KNOWN.indexOf(method)));

    private HttpMethods() {}

    /** The bit of a method; 0 for one that no route can name. As in HTTP, {@code delete} is not {@code DELETE}. */
    public static int bit(String method) {
        return BITS.getOrDefault(method, 0);
    }

    /** The bits of the routes that are asked first for a request with this method. */
    public static int firstChoice(String method) {
        int bit = bit(method);
        return (bit & ONLY_IF_NAMED) != 0 ? bit : bit | ANY;
    }

    /** The bits of the routes that accept a request with this method. */
    public static int accepting(String method) {
        return bit(method) | ANY | (method.equals("HEAD") ? GET : 0);
    }

    public static int bits(Set<String> methods) {
        int bits = methods.isEmpty() ? ANY : 0;
        for (String method : methods) {
            bits |= bit(method);
        }
        return bits;
    }

    /** Whether a request is dispatched to a mapping with these methods. As in Spring, OPTIONS and TRACE must be named. */
    public static boolean reaches(String method, Set<String> methods) {
        return (bits(methods) & (method.equals("HEAD") ? accepting(method) : firstChoice(method))) != 0;
    }

    /** Returns what a form sends to a route with these methods: its own method if the route takes it, else the first of {@link #OF_FORMS}. */
    public static Optional<String> ofForm(Set<String> methods, @Nullable String own) {
        return Stream.concat(Stream.ofNullable(own), OF_FORMS.stream())
                .filter(method -> OF_FORMS.contains(method) && (methods.isEmpty() || methods.contains(method)))
                .findFirst();
    }
}
