package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ExpressionContext;
import org.thymeleaf.engine.AbstractTemplateHandler;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.ICDATASection;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.model.IText;
import org.thymeleaf.standard.expression.Assignation;
import org.thymeleaf.standard.expression.GenericTokenExpression;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.util.EscapedAttributeUtils;

/** Walks one template and hands each link that can be rendered to a check. */
final class TemplateScanner extends AbstractTemplateHandler {

    /** An element whose body is being read. */
    private static final class Open {
        /** False for a prototype's markup, which is never processed. */
        boolean live;

        boolean keepsOnlyFirstChild;

        /** The mode of inlined expressions; null where they are off. */
        @Nullable
        TemplateMode inline;
    }

    private final ThymeleafParsers parsers;
    private final SourceLocation start;
    private final TemplateMode mode;
    private final Consumer<TemplateLink> check;
    private final ProblemCollector problems;
    private final Deque<Open> open = new ArrayDeque<>();

    /** @param check throws a {@link ProblemException} for a link that cannot work */
    TemplateScanner(
            ThymeleafParsers parsers,
            SourceLocation start,
            TemplateMode mode,
            Consumer<TemplateLink> check,
            ProblemCollector problems) {
        this.parsers = parsers;
        this.start = start;
        this.mode = mode;
        this.check = check;
        this.problems = problems;
        Open document = new Open();
        document.live = true;
        document.inline = mode;
        open.push(document);
    }

    @Override
    public void handleOpenElement(IOpenElementTag tag) {
        open.push(enter(tag));
    }

    @Override
    public void handleStandaloneElement(IStandaloneElementTag tag) {
        enter(tag);
    }

    @Override
    public void handleCloseElement(ICloseElementTag tag) {
        if (!tag.isUnmatched() && open.size() > 1) {
            open.pop();
        }
    }

    @Override
    public void handleText(IText text) {
        // The parser has already made elements of what is inlined in the template's own mode.
        if (open.element().inline != mode) {
            inlined(text.getText(), text.getLine());
        }
    }

    @Override
    public void handleCDATASection(ICDATASection section) {
        inlined(section.getContent(), section.getLine());
    }

    private void inlined(String text, int line) {
        Open parent = open.element();
        if (parent.live && parent.inline != null && text.contains("#" + RouteDialect.OBJECT)) {
            TemplateMode as = parent.inline.isText() ? parent.inline : TemplateMode.TEXT;
            parsers.parse(text, as, new TemplateScanner(parsers, place(line), as, check, problems));
        }
    }

    private Open enter(IProcessableElementTag tag) {
        Open parent = open.element();
        boolean live = parent.live && !isConditionalOnSetup(tag);
        parent.live &= !parent.keepsOnlyFirstChild;
        if (live) {
            for (IAttribute attribute : tag.getAllAttributes()) {
                read(tag, attribute, place(attribute.hasLocation() ? attribute.getLine() : tag.getLine()));
            }
        }
        String remove = standard(tag, "remove");
        String inline = standard(tag, "inline").toUpperCase(Locale.ROOT);
        Open body = new Open();
        body.live = live
                && !remove.equals("all")
                && !remove.equals("body")
                && standard(tag, "text").isEmpty()
                && standard(tag, "utext").isEmpty();
        body.keepsOnlyFirstChild = remove.equals("all-but-first");
        body.inline = switch (inline) {
            case "" -> parent.inline;
            case "HTML", "XML", "TEXT", "JAVASCRIPT", "CSS" -> TemplateMode.valueOf(inline);
            default -> null;
        };
        return body;
    }

    /** Switched off, or behind a condition under which a link may name a route that only another profile has. */
    private static boolean isConditionalOnSetup(IProcessableElementTag tag) {
        String condition = standard(tag, "if");
        return condition.equals("false")
                || (condition + standard(tag, "unless") + standard(tag, "switch")).contains("@environment");
    }

    private static String standard(IProcessableElementTag tag, String name) {
        return Objects.toString(tag.getAttributeValue("th", name), "").strip();
    }

    private SourceLocation place(int line) {
        return new SourceLocation(start.file(), start.line() + Math.max(line, 1) - 1);
    }

    private void read(IProcessableElementTag tag, IAttribute attribute, SourceLocation place) {
        String written = attribute.getAttributeCompleteName();
        String name = mode == TemplateMode.HTML
                ? written.toLowerCase(Locale.ROOT).replaceFirst("^data-(th|route)-", "$1:")
                : written;
        String value = EscapedAttributeUtils.unescapeAttribute(mode, Objects.toString(attribute.getValue(), ""));
        String own = name.startsWith(RouteDialect.PREFIX + ":") && !mode.isText()
                ? name.substring(RouteDialect.PREFIX.length() + 1).toLowerCase(Locale.ROOT)
                : "";
        if (LinkAttributes.isDataAttribute(written)) {
            if (!LinkAttributes.hasDataForm(own)) {
                return;
            }
            LinkExpression link = new ProblemCollector().attempt(place, () -> LinkExpression.parse(value));
            if (link != null && link.hasLiteralTarget()) {
                Set<String> given = new ProblemCollector().attempt(place, () -> names(link));
                problems.check(
                        place,
                        () -> check.accept(new TemplateLink(
                                link.target(),
                                given,
                                false,
                                link.looksLikeLink() ? TemplateLink.Written.DATA_LINK : TemplateLink.Written.DATA_WORD,
                                sending(own, tag))));
            }
        } else if (!own.isEmpty()) {
            problems.check(place, () -> {
                LinkAttributes.check(own);
                LinkExpression link = LinkExpression.parse(value);
                if (link.hasLiteralTarget()) {
                    check.accept(new TemplateLink(
                            link.target(), names(link), false, TemplateLink.Written.AS_LINK, sending(own, tag)));
                }
            });
        } else if (!name.startsWith("th:")) {
            return;
        }
        RoutesCallFinder.in(value).forEach(link -> problems.check(place, () -> check.accept(link)));
    }

    private static TemplateLink.@Nullable Sending sending(String attribute, IProcessableElementTag tag) {
        if (attribute.equals("action") || attribute.equals("formaction")) {
            boolean isWritten = attribute.equals("formaction")
                    && standard(tag, "formmethod").isEmpty();
            return new TemplateLink.Sending(
                    attribute,
                    isWritten ? LinkAttributes.method(tag.getAttributeValue("formmethod")) : null,
                    TemplateLink.Sender.FORM);
        }
        String method = LinkAttributes.scriptMethod(attribute);
        if (method != null) {
            return new TemplateLink.Sending(attribute, method, TemplateLink.Sender.SCRIPT);
        }
        return LinkAttributes.isFollowedWithGet(attribute, tag)
                ? new TemplateLink.Sending(attribute, "GET", TemplateLink.Sender.BROWSER)
                : null;
    }

    private @Nullable Set<String> names(LinkExpression link) {
        // Parsing would run the preprocessing, which needs the page's variables.
        if (link.arguments().contains("__")) {
            return null;
        }
        Set<String> names = new HashSet<>();
        try {
            for (Assignation assignation : link.assignations(new ExpressionContext(parsers.configuration()))) {
                if (!(assignation.getLeft() instanceof GenericTokenExpression name)) {
                    return null;
                }
                names.add(name.getStringRepresentation());
            }
        } catch (TemplateProcessingException bad) {
            throw new ProblemException(
                    "'" + link.arguments() + "' is not of the form name=expression, name=expression.");
        }
        return names;
    }
}
