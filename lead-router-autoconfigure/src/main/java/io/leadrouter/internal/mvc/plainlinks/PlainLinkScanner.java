package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.util.HtmlUtils;

/** Finds the link expressions that one template can render, each with the methods that it is requested with. Used once. */
final class PlainLinkScanner {

    /** An element whose body is being read. */
    private static final class Open {
        String name = "";

        /** The signature of the innermost fragment. */
        String fragment = "";

        /** False for a prototype's markup, which is never rendered. */
        boolean live = true;

        boolean keepsOnlyFirstChild;
        boolean inlines = true;

        @Nullable
        FormMethods form;
    }

    /** @param attribute the one that the URL is written to; empty for an inlined expression */
    private record Use(
            int offset,
            LinkExpressions.Found link,
            String attribute,
            @Nullable Tag tag,
            Open element) {}

    private final String file;
    private final String text;
    private final boolean hiddenMethodFilter;
    private final FragmentArguments fragments;
    private final Deque<Open> open = new ArrayDeque<>(List.of(new Open()));
    private final List<Use> uses = new ArrayList<>();

    /** The first link expression that has not been passed; -1 after the last. */
    private int nextLink;

    PlainLinkScanner(String file, String text, boolean hiddenMethodFilter, FragmentArguments fragments) {
        this.file = file;
        this.text = text;
        this.hiddenMethodFilter = hiddenMethodFilter;
        this.fragments = fragments;
        this.nextLink = text.indexOf("@{");
    }

    List<PlainLink> scan(boolean isMarkup) {
        int at = 0;
        int lastPathArgument = text.contains("::") ? text.lastIndexOf("'/") : -1;
        // A form's method is known only at its end.
        while (at < text.length()
                && (hasLink(at, text.length()) || at < lastPathArgument || open.element().form != null)) {
            int markup = isMarkup ? nextMarkup(at) : text.length();
            readText(at, markup);
            at = markup < text.length() ? readMarkup(markup) : markup;
        }
        List<PlainLink> links = new ArrayList<>();
        int line = 1;
        int lineEnd = text.indexOf('\n');
        for (Use use : uses) {
            for (; lineEnd >= 0 && lineEnd < use.offset(); lineEnd = text.indexOf('\n', lineEnd + 1)) {
                line++;
            }
            Set<String> methods = use.tag() == null ? null : methods(use.attribute(), use.tag(), use.element().form);
            if (methods != null
                    && use.tag() != null
                    && !use.element().fragment.isEmpty()
                    && use.link().url().charAt(0) != '/') {
                fragments.noteLink(file, use.element().fragment, use.tag().get("th:" + use.attribute()), methods);
            }
            links.add(new PlainLink(
                    new SourceLocation(file, line),
                    use.link().written(),
                    LinkPath.parse(use.link().url()),
                    methods == null ? PlainLink.ANY_METHOD : methods,
                    methods == null));
        }
        return links;
    }

    private boolean hasLink(int from, int to) {
        if (nextLink >= 0 && nextLink < from) {
            nextLink = text.indexOf("@{", from);
        }
        return nextLink >= 0 && nextLink < to;
    }

    private int nextMarkup(int from) {
        String element = open.element().name;
        boolean isRaw = element.equals("script") || element.equals("style");
        for (int at = text.indexOf('<', from); at >= 0 && at + 1 < text.length(); at = text.indexOf('<', at + 1)) {
            char next = text.charAt(at + 1);
            if (isRaw
                    ? next == '/' && text.regionMatches(true, at + 2, element, 0, element.length())
                    : next == '/' || Character.isLetter(next) || text.startsWith("<!--", at)) {
                return at;
            }
        }
        return text.length();
    }

    /** Returns the position after it. */
    private int readMarkup(int start) {
        if (text.startsWith("<!--/*/", start)) {
            // Thymeleaf renders what such a comment holds.
            return start + "<!--/*/".length();
        }
        if (text.startsWith("<!--", start)) {
            return after(text.startsWith("<!--/*", start) && text.indexOf("*/-->", start) > 0 ? "*/-->" : "-->", start);
        }
        if (text.startsWith("</", start)) {
            close(text.substring(start + 2, Tag.endOfName(text, start + 2)).toLowerCase(Locale.ROOT));
            return after(">", start);
        }
        Tag tag = Tag.read(text, start);
        Open body = enter(tag, hasLink(start, tag.end()));
        if (tag.hasBody()) {
            open.push(body);
        }
        return tag.end();
    }

    private int after(String ending, int from) {
        int at = text.indexOf(ending, from);
        return at < 0 ? text.length() : at + ending.length();
    }

    /** Also closes the elements inside whose end tags are left out. */
    private void close(String name) {
        int depth = 0;
        for (Open element : open) {
            if (++depth < open.size() && element.name.equals(name)) {
                for (int i = 0; i < depth; i++) {
                    open.pop();
                }
                return;
            }
        }
    }

    private Open enter(Tag tag, boolean hasLink) {
        Open parent = open.element();
        boolean live = (parent.live || tag.has("th:fragment")) && !isConditionalOnSetup(tag);
        parent.live &= !parent.keepsOnlyFirstChild;
        Open body = new Open();
        body.name = tag.name();
        body.fragment = tag.has("th:fragment") ? tag.get("th:fragment") : parent.fragment;
        body.form = tag.name().equals("form") ? new FormMethods(tag, hiddenMethodFilter) : parent.form;
        if (parent.form != null) {
            parent.form.noteInner(tag);
        }
        String remove = tag.get("th:remove");
        if (live && hasLink && !remove.equals("all")) {
            tag.attributes().forEach((name, value) -> readAttribute(tag, name, value, body));
        }
        String fragment = tag.get("th:replace") + tag.get("th:insert") + tag.get("th:include");
        if (live && fragment.contains("'/")) {
            int line =
                    StringUtils.countOccurrencesOf(text.substring(0, text.lastIndexOf(fragment, tag.end()) + 1), "\n")
                            + 1;
            fragments.noteCall(new SourceLocation(file, line), fragment);
        }
        // A layout gets parts of the body as arguments, and a conditional may leave the body as it is.
        boolean replaced = !fragment.isEmpty()
                && !fragment.contains("(")
                && !fragment.contains("?")
                && !tag.name().equals("html");
        body.live = live
                && !replaced
                && !remove.equals("all")
                && !remove.equals("body")
                && !tag.has("th:text")
                && !tag.has("th:utext");
        body.keepsOnlyFirstChild = remove.equals("all-but-first");
        body.inlines = tag.has("th:inline") ? !tag.get("th:inline").equalsIgnoreCase("none") : parent.inlines;
        return body;
    }

    /** Switched off, or behind a condition under which a link may lead to what only another profile serves. */
    private static boolean isConditionalOnSetup(Tag tag) {
        return tag.get("th:if").equals("false")
                || tag.get("th:if").equals("${false}")
                || tag.get("th:if").contains("@environment")
                || tag.get("th:unless").contains("@environment")
                || tag.get("th:switch").contains("@environment");
    }

    private void readAttribute(Tag tag, String name, Tag.Value value, Open element) {
        boolean isExpression = name.startsWith("th:") || name.startsWith("hx:") || name.startsWith("layout:");
        if (!isExpression || !value.text().contains("@{")) {
            return;
        }
        boolean hasEntity = value.text().contains("&") && value.text().contains(";");
        for (LinkExpressions.Found link :
                LinkExpressions.in(hasEntity ? HtmlUtils.htmlUnescape(value.text()) : value.text())) {
            String attribute = name.equals("th:attr")
                    ? link.assignedTo()
                    : name.startsWith("th:") ? name.substring("th:".length()) : name;
            boolean isAppendedTo = tag.get("th:attrappend").contains(attribute);
            add(new Use(value.offset() + link.offset(), link, isAppendedTo ? "" : attribute, tag, element));
        }
    }

    private void readText(int from, int to) {
        if (!open.element().live || !open.element().inlines || !hasLink(from, to)) {
            return;
        }
        String part = text.substring(from, to);
        for (int at = part.indexOf('['); at >= 0; at = part.indexOf('[', at + 1)) {
            int end = part.startsWith("[[", at)
                    ? part.indexOf("]]", at)
                    : part.startsWith("[(", at) ? part.indexOf(")]", at) : -1;
            if (end >= 0) {
                if (!isCommentedOut(part, at)) {
                    for (LinkExpressions.Found link : LinkExpressions.in(part.substring(at + 2, end))) {
                        add(new Use(from + at + 2 + link.offset(), link, "", null, open.element()));
                    }
                }
                at = end;
            }
        }
    }

    /** A comment that starts with a bracket or a CDATA mark is Thymeleaf's way to hide an expression from the browser. */
    private static boolean isCommentedOut(String script, int at) {
        if (script.substring(script.lastIndexOf('\n', at) + 1, at)
                .stripLeading()
                .startsWith("//")) {
            return true;
        }
        int comment = script.lastIndexOf("/*", at);
        return comment > script.lastIndexOf("*/", at)
                && !script.substring(comment + 2, at).isBlank()
                && (comment == 0 || script.charAt(comment - 1) <= ' ')
                && !script.startsWith("/*[+", comment);
    }

    private void add(Use use) {
        if (!PlainLink.leadsElsewhere(use.link().url())) {
            uses.add(use);
        }
    }

    /** Null where the browser does not request the URL as it is. */
    private static @Nullable Set<String> methods(String attribute, Tag tag, @Nullable FormMethods form) {
        String htmx = FormMethods.htmxMethod(attribute);
        if (!htmx.isEmpty()) {
            return Set.of(htmx);
        }
        return switch (attribute) {
            case "href", "src", "poster" ->
                !isStandard(tag) ? null : FormMethods.isSentByScript(tag) ? PlainLink.ANY_METHOD : PlainLink.GET;
            case "action" -> form != null && tag.name().equals("form") ? form.all() : null;
            case "formaction" -> FormMethods.ofButton(tag, form);
            default -> null;
        };
    }

    /** Whether the browser knows what to do with the element's {@code href} or {@code src}. */
    private static boolean isStandard(Tag tag) {
        return switch (tag.name()) {
            case "a",
                    "area",
                    "link",
                    "script",
                    "img",
                    "iframe",
                    "source",
                    "video",
                    "audio",
                    "track",
                    "embed",
                    "input" -> true;
            default -> false;
        };
    }
}
