package io.leadrouter.internal.inspect.views;

import io.leadrouter.Router;
import io.leadrouter.internal.mvc.thymeleaf.RouteDialect;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.engine.AbstractTemplateHandler;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.ICDATASection;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IComment;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.model.IText;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.util.EscapedAttributeUtils;

/**
 * Lists the elements of a view with Thymeleaf's own parser, and works out which of them can be rendered. It evaluates
 * nothing.
 */
final class ViewScanner extends AbstractTemplateHandler {
    /** An element whose body is being read. */
    private static final class Body {
        @Nullable
        ViewElement element;

        /** The scopes that end with the element. */
        final List<VariableScope> scopes = new ArrayList<>(0);

        boolean live = true;
        boolean keepsOnlyFirstChild;
        /** Whether it is behind a condition that also switches off the fragments in it. */
        boolean off;

        /** The mode of inlined expressions; null where they are off. */
        @Nullable
        TemplateMode inline;
    }

    /** Each kept element takes about a kilobyte. */
    private static final int MAX_ELEMENTS = 20_000;

    /** The no-op token as a branch, which leaves the body as it is. */
    private static final Pattern NO_OP = Pattern.compile("(^|[?:(])\\s*_\\s*($|[:)])");

    /** A fragment expression among the arguments of another, as a layout gets parts of its caller. */
    private static final Pattern PASSES_MARKUP = Pattern.compile("(?s)\\(.*(::|~\\{)");

    private final ViewFile file;
    private final TemplateMode mode;
    private final List<ViewElement> elements;
    private final Deque<Body> open = new ArrayDeque<>();
    /** What is being parsed: the whole file, or a part in which expressions are inlined. */
    private final String source;

    /** Where the source starts in the file. */
    private final int start;
    /** How far the file is known to have been read. The next inlined expression is looked for from here. */
    private int cursor;

    private int lastTag;

    private ViewScanner(
            ViewFile file, TemplateMode mode, String text, int start, Body outer, List<ViewElement> elements) {
        this.source = ThymeleafParsers.blank(text, mode);
        this.file = file;
        this.mode = mode;
        this.start = start;
        this.cursor = start;
        this.lastTag = start;
        this.elements = elements;
        Body document = new Body();
        document.element = outer.element;

        document.inline = mode;
        open.push(document);
    }

    /** Returns the elements that may concern links, in the order of the file, as far as Thymeleaf can parse it. */
    static List<ViewElement> scan(ViewFile file) {
        List<ViewElement> elements = new ArrayList<>();
        ViewScanner scanner = new ViewScanner(file, file.mode(), file.text(), 0, new Body(), elements);
        ThymeleafParsers.parse(scanner.source, file.decoupledLogic(), file.mode(), scanner);
        if (elements.size() > MAX_ELEMENTS) {
            LogFactory.getLog(Router.class)
                    .warn(elements.get(MAX_ELEMENTS).attributes().values().stream()
                                    .findFirst()
                                    .map(ViewElement.Attribute::place)
                                    .orElse(file.placeOf(0))
                            + ": The rest of this template is not checked: more than " + MAX_ELEMENTS
                            + " of its elements have links, which is the limit.");
        }
        return elements;
    }

    @Override
    public void handleOpenElement(IOpenElementTag tag) {
        open.push(enter(tag));
    }

    @Override
    public void handleStandaloneElement(IStandaloneElementTag tag) {
        enter(tag).scopes.forEach(scope -> scope.end = cursor);
    }

    @Override
    public void handleCloseElement(ICloseElementTag tag) {
        int at = offsetOf(tag.getLine(), tag.getCol());
        cursor = source.startsWith("</" + tag.getElementCompleteName(), at - start) ? Math.max(cursor, at) : cursor;
        if (!tag.isUnmatched() && open.size() > 1) {
            open.pop().scopes.forEach(scope -> scope.end = Math.min(Math.max(cursor, at), scope.end));
        }
    }

    @Override
    public void handleComment(IComment comment) {
        cursor = Math.max(
                cursor,
                offsetOf(comment.getLine(), comment.getCol())
                        + comment.getComment().length());
    }

    @Override
    public void handleText(IText text) {
        // The parser has already made elements of what is inlined in the file's own mode.
        if (open.element().inline != mode) {
            scanInlined(text.getText(), offsetOf(text.getLine(), text.getCol()));
        }
    }

    @Override
    public void handleCDATASection(ICDATASection section) {
        scanInlined(section.getContent(), offsetOf(section.getLine(), section.getCol()) + "<![CDATA[".length());
    }

    private void scanInlined(String text, int offset) {
        Body body = open.element();
        if (body.live && body.inline != null && (text.contains("@{") || text.contains("#" + RouteDialect.OBJECT))) {
            TemplateMode as = body.inline.isText() ? body.inline : TemplateMode.TEXT;
            ViewScanner scanner = new ViewScanner(file, as, text, offset, body, elements);
            ThymeleafParsers.parse(scanner.source, null, as, scanner);
        }
    }

    private int offsetOf(int line, int column) {
        int lineStart = line <= 1 ? start : file.startOfLine(file.placeOf(start).line() + line - 1);
        return lineStart + Math.max(column, 1) - 1;
    }

    private Body enter(IProcessableElementTag tag) {
        Body parent = open.element();
        Map<String, ViewElement.Attribute> attributes = new LinkedHashMap<>();
        for (IAttribute attribute : tag.getAllAttributes()) {
            String written = attribute.getAttributeCompleteName();
            attributes.put(
                    mode == TemplateMode.HTML ? withColon(written.toLowerCase(Locale.ROOT)) : written,
                    locate(attribute));
        }
        ViewElement.Attribute inlined = attributes.values().stream()
                .filter(ViewElement.Attribute::inlined)
                .findAny()
                .orElse(null);
        lastTag = inlined == null ? Math.max(cursor, offsetOf(tag.getLine(), tag.getCol())) : lastTag;
        ViewElement outer = parent.element;
        ViewElement element = new ViewElement(
                tag,
                tag.getElementCompleteName().toLowerCase(Locale.ROOT),
                attributes,
                ViewElement.Fate.SKIPPED,
                enclosingForm(outer),
                outer == null ? null : outer.scope());
        Body body = new Body();
        body.off = parent.off || isConditionalOnSetup(element);
        // Another view can use a fragment, even if this one discards it.
        boolean reached = (parent.live || element.has("th:fragment")) && !body.off;
        parent.live &= !parent.keepsOnlyFirstChild;
        String remove = element.get("th:remove").replace("'", "").toLowerCase(Locale.ROOT);
        boolean unseen = remove.equals("all") || (inlined != null && isCommentedOut(inlined.offset()));
        ViewElement.Fate fate = reached ? fateOf(element, unseen) : ViewElement.Fate.SKIPPED;
        body.element = element.with(fate, openScopes(element, body));
        if (elements.size() <= MAX_ELEMENTS && body.element.mayConcernLinks()) {
            elements.add(body.element);
        }

        String text = element.get("th:text") + element.get("th:utext");
        boolean keepsText = NO_OP.matcher(text).find();
        body.live = reached
                && !remove.equals("all")
                && !remove.equals("body")
                && (text.isEmpty() || keepsText)
                && (!isCertain(element.inclusion())
                        || PASSES_MARKUP.matcher(element.inclusion()).find());

        body.keepsOnlyFirstChild = remove.equals("all-but-first");
        String inline = element.get("th:inline").toUpperCase(Locale.ROOT);
        body.inline = switch (inline) {
            case "" -> parent.inline;
            case "HTML", "XML", "TEXT", "JAVASCRIPT", "CSS" -> TemplateMode.valueOf(inline);
            default -> null;
        };
        return body;
    }

    /** Returns the innermost scope of an element. */
    private @Nullable VariableScope openScopes(ViewElement element, Body body) {
        VariableScope scope = element.scope();
        int from = Math.min(offsetOf(element.tag().getLine(), element.tag().getCol()), cursor);
        if (element.has("th:fragment")) {
            scope = VariableScope.ofFragment(scope, file, element.get("th:fragment"), from);
            body.scopes.add(scope);
        }
        if (element.has("th:each")) {
            scope = VariableScope.ofEach(scope, file, element.get("th:each"), from);
            body.scopes.add(scope);
        }
        if (element.has("th:with")) {
            scope = VariableScope.ofWith(scope, file, element.get("th:with"), from);
            body.scopes.add(scope);
        }
        body.scopes.forEach(opened -> opened.bodyStart = cursor);
        return scope;
    }

    private static ViewElement.Fate fateOf(ViewElement reached, boolean unseen) {
        if (isCertain(reached.get("th:replace"))) {
            return ViewElement.Fate.REPLACED;
        }
        return unseen ? ViewElement.Fate.EVALUATED : ViewElement.Fate.RENDERED;
    }

    private static @Nullable ViewElement enclosingForm(@Nullable ViewElement parent) {
        return parent == null || parent.name().equals("form") ? parent : parent.form();
    }

    private static String withColon(String name) {
        return name.startsWith("data-") ? name.replaceFirst("^data-(th|route)-", "$1:") : name;
    }

    private ViewElement.Attribute locate(IAttribute attribute) {
        String name = attribute.getAttributeCompleteName();
        String written = Objects.toString(attribute.getValue(), "");
        int at = offsetOf(attribute.getLine(), attribute.getCol());
        boolean inlined = false;
        int offset = -1;
        if (file.text().startsWith(name, at)) {
            int equals = file.text().indexOf('=', at);
            offset = written.isEmpty() ? at : file.text().indexOf(written, equals + 1);
        } else if (name.equals("th:text") || name.equals("th:utext")) {
            // The parser's line and column for an inlined expression are not exact.
            String opening = name.equals("th:text") ? "[[" : "[(";
            int found = source.indexOf(opening + written, Math.max(cursor, lastTag) - start);
            inlined = found >= 0;
            offset = inlined ? start + found + opening.length() : -1;
        }
        cursor = offset < 0 ? cursor : offset + written.length();
        return new ViewElement.Attribute(
                file, name, written, EscapedAttributeUtils.unescapeAttribute(mode, written), offset, inlined);
    }

    /** Whether a fragment expression is taken to give a fragment. A condition may give the no-op token. */
    private static boolean isCertain(String inclusion) {
        return !inclusion.isEmpty() && Brackets.indexOf(inclusion, '?', 0) < 0;
    }

    /**
     * Whether the element is switched off, or depends on the environment, so that its links may lead to what only
     * another profile has.
     */
    private static boolean isConditionalOnSetup(ViewElement element) {
        String condition = element.get("th:if");
        return condition.equals("false")
                || condition.equals("${false}")
                || (condition + element.get("th:unless") + element.get("th:switch")).contains("@environment");
    }

    /**
     * Whether an inlined expression stands in a script's comment. A comment that starts with the expression or a CDATA
     * mark does not count: it is Thymeleaf's way to hide it from a browser.
     */
    private boolean isCommentedOut(int expression) {
        String before = file.text().substring(Math.min(lastTag, expression - 2), expression - 2);
        if (before.substring(Math.max(before.lastIndexOf('\n'), mode.isText() ? -1 : before.indexOf('>')) + 1)
                .stripLeading()
                .startsWith("//")) {
            return true;
        }
        int comment = before.lastIndexOf("/*");
        return comment > before.lastIndexOf("*/")
                && !before.substring(comment + 2).isBlank()
                && (comment == 0 || before.charAt(comment - 1) <= ' ' || before.charAt(comment - 1) == '>')
                && !before.startsWith("/*[+", comment);
    }
}
