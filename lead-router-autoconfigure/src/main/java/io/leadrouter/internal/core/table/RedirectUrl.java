package io.leadrouter.internal.core.table;

import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.core.url.PercentEncoding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.util.CollectionUtils;

/**
 * The path or URL that a redirect leads to, with <code>{name}</code> for parameters. In its path, brackets around a parameter
 * make an optional part, as in a route's template. All other brackets are text.
 *
 * @param parts their literals hold the text as it is written, so perhaps with escapes
 */
public record RedirectUrl(List<TemplatePart> parts) {

    /** A regex may follow the name, as it does in the template that the text was copied from. */
    private static final Pattern TOKEN =
            Pattern.compile("\\{(\\w+)(?::(?:[^{}]|\\{[^{}]*})*+)?}|][*+]?|.", Pattern.DOTALL);

    public static RedirectUrl parse(String url) {
        Deque<List<TemplatePart>> open = new ArrayDeque<>(List.of(new ArrayList<>()));
        boolean inPath = true;
        for (Matcher token = TOKEN.matcher(url); token.find(); ) {
            String text = token.group();
            inPath &= !text.equals("?") && !text.equals("#");
            if (token.group(1) != null) {
                open.getFirst().add(new TemplatePart.Variable(token.group(1), null));
            } else if (inPath && text.equals("[")) {
                open.push(new ArrayList<>());
            } else if (inPath && text.startsWith("]") && open.size() > 1) {
                close(open, text);
            } else {
                addText(open.getFirst(), text);
            }
        }
        while (open.size() > 1) {
            close(open, "");
        }
        return new RedirectUrl(List.copyOf(open.getFirst()));
    }

    /** @param closing empty for a bracket that is never closed */
    private static void close(Deque<List<TemplatePart>> open, String closing) {
        List<TemplatePart> inner = open.pop();
        List<TemplatePart> outer = open.getFirst();
        if (!closing.isEmpty() && !TemplateParts.variables(inner).isEmpty()) {
            outer.add(new TemplatePart.Group(
                    inner, closing.equals("]") ? TemplatePart.Times.OPTIONAL : TemplatePart.Times.ANY));
            return;
        }
        addText(outer, "[");
        for (TemplatePart part : inner) {
            if (part instanceof TemplatePart.Literal literal) {
                addText(outer, literal.text());
            } else {
                outer.add(part);
            }
        }
        addText(outer, closing);
    }

    private static void addText(List<TemplatePart> parts, String more) {
        String text = more;
        if (CollectionUtils.lastElement(parts) instanceof TemplatePart.Literal before) {
            text = before.text() + more;
            parts.remove(parts.size() - 1);
        }
        parts.add(new TemplatePart.Literal(text, text));
    }

    public List<String> names() {
        return TemplateParts.variables(parts).stream()
                .map(TemplatePart.Variable::name)
                .toList();
    }

    /**
     * Writes the URL with a route's values, percent-encoded. An optional part is left out if none of its values has any text.
     *
     * @param values gives the items of a parameter: none, one, or those of a list
     */
    public String fill(TableRoute route, Function<String, List<?>> values) {
        String url = fill(parts, name -> {
            int position = route.positionOf(name);
            boolean spans = position >= 0
                    && position < route.slots().size()
                    && route.slots().get(position).regex() != null;
            return values.apply(name).stream()
                    .map(item ->
                            (spans ? PercentEncoding.SPANNING_VALUE : PercentEncoding.VALUE).encode(item.toString()))
                    .toList();
        });
        return url.isEmpty() || url.startsWith("?") || url.startsWith("#") ? "/" + url : url;
    }

    private static String fill(List<TemplatePart> parts, Function<String, List<String>> encoded) {
        StringBuilder url = new StringBuilder();
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Literal literal) {
                url.append(literal.text());
            } else if (part instanceof TemplatePart.Variable variable) {
                url.append(String.join("/", encoded.apply(variable.name())));
            } else if (part instanceof TemplatePart.Group group) {
                url.append(fill(group, encoded));
            }
        }
        return url.toString();
    }

    private static String fill(TemplatePart.Group group, Function<String, List<String>> encoded) {
        List<String> names = new RedirectUrl(group.parts()).names();
        if (group.times().repeats()) {
            return encoded.apply(names.get(0)).stream()
                    .map(item -> fill(
                            group.parts(), name -> name.equals(names.get(0)) ? List.of(item) : encoded.apply(name)))
                    .collect(Collectors.joining());
        }
        return names.stream()
                        .allMatch(name -> String.join("", encoded.apply(name)).isEmpty())
                ? ""
                : fill(group.parts(), encoded);
    }
}
