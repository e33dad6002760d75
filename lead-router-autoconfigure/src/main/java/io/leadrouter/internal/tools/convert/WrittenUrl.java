package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.inspect.views.Brackets;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.inspect.views.UrlText;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * A hand-written URL, taken apart. Its texts are decoded.
 *
 * @param segments those after the first slash
 */
record WrittenUrl(List<UrlText> segments, Map<String, UrlText> query, UrlText fragment) {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*(\\.[A-Za-z]\\w*)*");
    private static final Pattern LITERAL = Pattern.compile("'([^'\\\\_]*(?:_[^'\\\\_]+)*)'|(0|[1-9]\\d*|true|false)");

    /**
     * Reads the base and the list of parameters of a link expression.
     *
     * @throws ProblemException with the reason why its URL is not known well enough
     */
    static WrittenUrl ofLinkExpression(UrlText base, String list) {
        Map<String, UrlText> parameters = new LinkedHashMap<>();
        for (String item : list.isEmpty() ? List.<String>of() : Brackets.split(list)) {
            int equals = Brackets.indexOf(item, '=', 0);
            String name =
                    (equals < 0 ? item : item.substring(0, equals)).strip().replaceAll("^'|'$", "");
            if (!NAME.matcher(name).matches() || parameters.containsKey(name)) {
                throw new ProblemException("A parameter has a computed name, or the name of another.");
            }
            parameters.put(
                    name,
                    equals < 0
                            ? UrlText.EMPTY
                            : valueOf(item.substring(equals + 1).strip()));
        }
        if (base.literalText().matches("(?s).*#.*\\{.*")) {
            throw new ProblemException("Thymeleaf fills no placeholder in a fragment.");
        }
        Set<String> used = new HashSet<>();
        WrittenUrl url = of(base, name -> {
            used.add(name);
            return parameters.get(name);
        });
        parameters.forEach((name, value) -> {
            if (!used.contains(name) && url.query.put(name, orEmptyText(value)) != null) {
                throw new ProblemException("The parameter '" + name + "' stands twice.");
            }
        });
        return url;
    }

    /** Thymeleaf writes "name=" for null, where a link by name would leave the parameter out. */
    private static UrlText orEmptyText(UrlText value) {
        String expression = value.isComputed() ? Expressions.inThymeleaf(value) : "";
        boolean neverNull = !value.isComputed()
                || expression.matches("(?s)\\|.*\\||__.*__|\\$\\{[\\w.]+ *[-+] *\\d+}|\\$\\{[\\w.]+} *[-+] *\\d+");
        return neverNull ? value : UrlText.computed(Expressions.operand(expression) + Expressions.OR_EMPTY);
    }

    private static UrlText valueOf(String expression) {
        Matcher literal = LITERAL.matcher(expression);
        return literal.matches()
                ? UrlText.literal(Objects.requireNonNullElse(literal.group(1), literal.group(2)))
                : UrlText.computed(expression);
    }

    /**
     * Takes a URL apart.
     *
     * @param placeholders gives the value of a <code>{name}</code>, or null
     */
    static WrittenUrl of(UrlText whole, Function<String, @Nullable UrlText> placeholders) {
        String start = whole.withSample("\0");
        if (!start.startsWith("/") || start.startsWith("//")) {
            throw new ProblemException(
                    start.startsWith("\0")
                            ? "Its start is computed. Where Java code makes that URL, use the LinkGenerator."
                            : "It does not start at the context path, but is relative or names a server.");
        }
        // Placeholders become pieces first, so that their values are neither split nor decoded.
        UrlText marked = UrlText.EMPTY;
        for (UrlText.Piece piece : whole.pieces()) {
            int at = 0;
            for (Matcher found = PLACEHOLDER.matcher(piece.computed() ? "" : piece.text());
                    found.find();
                    at = found.end()) {
                UrlText value = placeholders.apply(StringUtils.trimLeadingCharacter(found.group(1), '/'));
                if (value == null
                        || (!value.isComputed() && !value.literalText().matches("[\\w.~ -]+"))) {
                    throw new ProblemException("The placeholder " + found.group()
                            + " has no value that a link by name would write alike.");
                }
                marked = marked.plus(UrlText.literal(piece.text().substring(at, found.start())))
                        .plus(value.withTexts(PercentEncoding.VALUE::encode));
            }
            marked = marked.plus(new UrlText.Piece(piece.text().substring(at), piece.computed(), piece.raw()));
        }
        List<UrlText> aroundHash = marked.split('#', 2);
        List<UrlText> aroundMark = aroundHash.get(0).split('?', 2);
        Map<String, UrlText> query = new LinkedHashMap<>();
        for (UrlText pair :
                aroundMark.size() < 2 ? List.<UrlText>of() : aroundMark.get(1).split('&', -1)) {
            List<UrlText> halves = pair.split('=', 2);
            String name = halves.get(0).withSample("\0");
            if (!NAME.matcher(name).matches()
                    || query.put(name, halves.size() < 2 ? UrlText.EMPTY : decoded(halves.get(1))) != null) {
                throw new ProblemException("A parameter has a computed name, or the name of another.");
            }
        }
        return new WrittenUrl(
                aroundMark.get(0).split('/', -1).stream()
                        .skip(1)
                        .map(WrittenUrl::decoded)
                        .toList(),
                query,
                aroundHash.size() < 2 ? UrlText.EMPTY : decoded(aroundHash.get(1)));
    }

    /** A link by name escapes all but letters, digits and {@code -._~}, so it could spell any other text differently. */
    private static UrlText decoded(UrlText written) {
        return written.withTexts(text -> {
            try {
                String decoded = PercentEncoding.decode(text);
                if (PercentEncoding.VALUE.encode(decoded).equals(text) || text.matches("[^%+;?#\\s]*")) {
                    return decoded;
                }
            } catch (RejectedUrlException badEscape) {
                // Reported below.
            }
            throw new ProblemException("A link by name would spell '" + text + "' differently.");
        });
    }

    /** Returns its path, in which each expression stands for what {@code unknown} does. */
    LinkPath path(char unknown) {
        return new LinkPath(segments.stream()
                .map(segment -> "/" + segment.withSample(String.valueOf(unknown)))
                .collect(Collectors.joining()));
    }

    /** Returns it without a prefix of whole segments, or null if it does not start with that. */
    @Nullable
    WrittenUrl after(String prefix) {
        int skipped = StringUtils.countOccurrencesOf(prefix, "/");
        return segments.size() > skipped
                        && path(LinkPath.UNKNOWN).text().startsWith(PercentEncoding.decode(prefix) + "/")
                ? new WrittenUrl(segments.subList(skipped, segments.size()), query, fragment)
                : null;
    }

    /** Whether it looks like the URL of a file, such as a style sheet. */
    boolean namesFile() {
        return segments.get(segments.size() - 1).withSample("x").matches(".*\\.(?!html?$)\\w+");
    }
}
