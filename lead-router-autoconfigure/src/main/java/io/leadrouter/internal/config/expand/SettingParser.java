package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** Checks and normalizes single settings. Each method throws a {@link ProblemException} for a bad one. */
final class SettingParser {

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]*");
    private static final Pattern IDENTIFIER =
            Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");
    private static final List<String> REDIRECT_STATUSES = List.of("301", "302", "303", "307", "308");

    private SettingParser() {}

    static Set<String> methods(List<String> written) {
        if (written.size() == 1 && HttpMethods.bit(written.get(0)) != 0) {
            return Set.of(written.get(0).intern());
        }
        Set<String> methods = new LinkedHashSet<>();
        for (String word : StringUtils.tokenizeToStringArray(String.join(" ", written), "|, \t")) {
            int index = HttpMethods.KNOWN.indexOf(word.toUpperCase(Locale.ROOT));
            if (index < 0) {
                throw new ProblemException("Unknown HTTP method '" + word + "'."
                        + SpellingHints.hint(word, HttpMethods.KNOWN) + " A route without methods accepts any.");
            }
            methods.add(HttpMethods.KNOWN.get(index));
        }
        return Collections.unmodifiableSet(methods);
    }

    static String scheme(String written) {
        String scheme = written.toLowerCase(Locale.ROOT);
        if (!scheme.equals("http") && !scheme.equals("https")) {
            throw new ProblemException("'scheme' is http or https, not '" + written + "'.");
        }
        return scheme;
    }

    static List<String> mediaTypes(List<String> written) {
        for (String type : written) {
            try {
                MediaType.parseMediaType(type.startsWith("!") ? type.substring(1) : type);
            } catch (InvalidMediaTypeException bad) {
                throw new ProblemException(bad.getMessage() + ".");
            }
        }
        return written;
    }

    static List<String> expressions(List<String> written) {
        for (String expression : written) {
            String name = NameValueCondition.parse(expression).name();
            if (name.isEmpty() || !name.equals(name.strip()) || name.startsWith("!")) {
                throw new ProblemException("'" + expression + "' is none of name, !name, name=value and name!=value.");
            }
        }
        return written;
    }

    static List<String> mediaTypesIn(List<String> headers, String name) {
        return mediaTypes(headers.stream()
                .map(NameValueCondition::parse)
                .filter(header -> header.name().equalsIgnoreCase(name))
                .flatMap(header -> Arrays.stream(StringUtils.tokenizeToStringArray(header.value(), ","))
                        .map(type -> header.negated() ? "!" + type : type))
                .toList());
    }

    static List<String> plainHeaders(List<String> written) {
        return expressions(written).stream()
                .filter(header -> Stream.of(HttpHeaders.ACCEPT, HttpHeaders.CONTENT_TYPE)
                        .noneMatch(NameValueCondition.parse(header).name()::equalsIgnoreCase))
                .toList();
    }

    static List<String> union(List<String> outer, List<String> inner) {
        return Stream.concat(outer.stream(), inner.stream()).distinct().toList();
    }

    static String namespace(String written, @Nullable String outer) {
        if (written.startsWith(".") && outer == null) {
            throw new ProblemException(
                    "The namespace '" + written + "' starts with a dot, but there is no outer namespace to extend.");
        }
        String namespace = written.startsWith(".") ? outer + written : written;
        if (!Arrays.stream(namespace.split("\\.", -1)).allMatch(IDENTIFIER.asMatchPredicate())) {
            throw new ProblemException("The namespace '" + written + "' is not the name of a package.");
        }
        return namespace;
    }

    static String actionPrefix(String written) {
        if (!IDENTIFIER.matcher(written).matches()) {
            throw new ProblemException("The action-prefix '" + written + "' cannot start the name of a method.");
        }
        return written;
    }

    static String name(String written) {
        if (!isAsciiWord(written) && !NAME.matcher(written).matches()) {
            throw new ProblemException("The name '" + written
                    + "' may hold only letters, digits, '_', '-' and '.', and may not start with the last two.");
        }
        return written;
    }

    static String segment(Object written, String what) {
        if (!(written instanceof String text) || text.isBlank() || text.contains("/") || DecodedPath.isDots(text)) {
            throw new ProblemException(what + " must be one segment of a path, not '" + written + "'.");
        }
        return text;
    }

    static int redirectStatus(String written) {
        if (!REDIRECT_STATUSES.contains(written)) {
            throw new ProblemException("The status of a redirect is one of " + String.join(", ", REDIRECT_STATUSES)
                    + ", not '" + written + "'.");
        }
        return Integer.parseInt(written);
    }

    /**
     * Whether the text is only ASCII letters and digits. This spares most names a regex, which is slow while the JVM is
     * cold.
     */
    static boolean isAsciiWord(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && (c < '0' || c > '9')) {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
