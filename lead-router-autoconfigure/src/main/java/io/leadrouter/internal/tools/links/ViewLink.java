package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.inspect.views.LinkExpressions;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.inspect.views.UrlText;
import io.leadrouter.internal.inspect.views.Variables;
import io.leadrouter.internal.inspect.views.ViewElement;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A URL that a template spells out.
 *
 * @param attributeName with {@code th:} for {@code data-th-}
 * @param methods those with which it is requested; empty if any may be; null if a script or a fragment gets it, and may add to it
 * @param variable the one that carries it to the links that read it, if it is not requested where it stands
 * @param readers the links that read that variable
 */
public record ViewLink(
        ViewElement element,
        String attributeName,
        ViewElement.Attribute attribute,
        LinkExpressions.Found found,
        @Nullable Set<String> methods,
        Variables.@Nullable Variable variable,
        List<ViewLink> readers) {

    private static final Pattern SEGMENT_VARIABLE = Pattern.compile("\\{/(\\w+)}");

    /** Returns where it starts in its file. */
    public int start() {
        return attribute.offsetOf(found.start());
    }

    public int end() {
        return attribute.offsetOf(found.end());
    }

    public SourceLocation place() {
        return attribute.file().placeOf(start());
    }

    /** Whether it is the value of an attribute that Thymeleaf does not evaluate, such as <code>href="/a"</code>. */
    public boolean isStatic() {
        return !attributeName.contains(":");
    }

    public String written() {
        String text = attribute.value().substring(found.start(), found.end());
        return isStatic() ? attributeName + "=\"" + text + "\"" : text;
    }

    /** Whether a link expression puts the context path before it, here or where its variable is read. */
    public boolean getsContextPath() {
        return found.isLink() || readers.stream().anyMatch(reader -> reader.found.isLink());
    }

    /** Returns the name of the attribute that is written with it, such as {@code href}. */
    public String targetAttribute() {
        if (!found.destination().callee().isEmpty()) {
            return "";
        }
        return attributeName.equals("th:attr") ? found.destination().name() : attributeName.replaceFirst("^th:", "");
    }

    /** Returns the texts of its branches that may lead to the application. */
    public List<UrlText> ownUrls() {
        return found.url().texts().stream()
                .filter(text -> !HandWrittenLink.leadsElsewhere(text.withSample(LinkPath.ANY))
                        && (getsContextPath() || text.withSample(LinkPath.ANY).startsWith("/")))
                .toList();
    }

    /** Returns a link to check for each branch. */
    List<HandWrittenLink> toCheck() {
        HandWrittenLink.Use use = methods == null ? HandWrittenLink.Use.AS_BASE : HandWrittenLink.Use.AS_IT_IS;
        return ownUrls().stream()
                .map(text -> new HandWrittenLink(
                        place(),
                        written(),
                        LinkPath.parse((found.role() == LinkExpressions.Role.REST ? LinkPath.ANY : "")
                                + withLiteralSegments(text.withSample(LinkPath.ANY))
                                + (found.role() == LinkExpressions.Role.START ? LinkPath.ANY : "")),
                        Objects.requireNonNullElse(methods, HandWrittenLink.ANY_METHOD),
                        getsContextPath() ? use : HandWrittenLink.Use.FROM_SERVER_ROOT))
                .toList();
    }

    /** Fills in each <code>{/name}</code> whose parameter is a plain word or number. */
    private String withLiteralSegments(String url) {
        return SEGMENT_VARIABLE.matcher(url).replaceAll(placeholder -> {
            Matcher value = Pattern.compile(
                            "(?:^|,)\\s*" + placeholder.group(1) + "\\s*=\\s*(?:(\\d+)|'(\\w+)')\\s*(?:,|$)")
                    .matcher(found.parameters());
            return value.find() ? Objects.requireNonNullElse(value.group(1), value.group(2)) : placeholder.group();
        });
    }

    ViewLink withMethods(@Nullable Set<String> known) {
        return new ViewLink(element, attributeName, attribute, found, known, variable, readers);
    }

    /** Conditions may choose among several readers, so any method will do then. */
    ViewLink carriedBy(Variables.Variable carrier, List<ViewLink> reading) {
        boolean alike = reading.stream().map(ViewLink::methods).distinct().count() == 1;
        return new ViewLink(
                element,
                attributeName,
                attribute,
                found,
                alike ? reading.get(0).methods : HandWrittenLink.ANY_METHOD,
                carrier,
                reading);
    }
}
