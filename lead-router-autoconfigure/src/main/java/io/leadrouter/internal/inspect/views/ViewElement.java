package io.leadrouter.internal.inspect.views;

import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.util.EscapedAttributeUtils;

/**
 * An element of a Thymeleaf template. Thymeleaf's parser also makes one of each inlined expression.
 *
 * @param name in lower case
 * @param attributes by their names, which in HTML are in lower case and have {@code th:} for {@code data-th-}
 * @param form the form that it stands in
 * @param scope the innermost fragment or {@code th:with} that it is or stands in
 */
public record ViewElement(
        IProcessableElementTag tag,
        String name,
        Map<String, Attribute> attributes,
        Fate fate,
        @Nullable ViewElement form,
        @Nullable VariableScope scope) {

    /** The attributes that hold a URL as it is. */
    public static final Pattern URL_ATTRIBUTE =
            Pattern.compile("href|src|action|formaction|(data-)?hx-(get|post|put|patch|delete)");

    private static final Pattern OF_LINKS = Pattern.compile(
            "route:.*|(th:)?(form|formmethod)|th:(attr|with|href|src|action|formaction|insert|include|replace)|(th:(data-)?hx-|hx:)(get|post|put|patch|delete)");

    public enum Fate {
        /** A prototype's markup, or what only another profile shows. */
        SKIPPED,
        /** A fragment takes its place, so only its {@code th:replace} is evaluated. */
        REPLACED,
        /** Its expressions are evaluated, but their results reach no browser, or only as a comment. */
        EVALUATED,
        RENDERED
    }

    /**
     * An attribute with its place.
     *
     * @param value with its character references resolved
     * @param offset where the value starts in the file; -1 for one that decoupled logic has put there
     * @param inlined whether it is an inlined expression
     */
    public record Attribute(
            ViewFile file, String writtenName, String writtenValue, String value, int offset, boolean inlined) {
        private static final Pattern REFERENCE = Pattern.compile("&#?\\w+;");

        /** Returns the position in the file of a position in the value. */
        public int offsetOf(int position) {
            int longer = 0;
            for (Matcher reference = REFERENCE.matcher(writtenValue);
                    reference.find() && reference.start() - longer < position; ) {
                longer += reference.group().length()
                        - EscapedAttributeUtils.unescapeAttribute(file.mode(), reference.group())
                                .length();
            }
            return offset + position + (value.equals(writtenValue) ? 0 : longer);
        }

        public SourceLocation place() {
            return file.placeOf(offset);
        }
    }

    public boolean has(String attribute) {
        return attributes.containsKey(attribute);
    }

    /** Returns the attribute's value, or an empty string if it is absent. */
    public String get(String attribute) {
        Attribute found = attributes.get(attribute);
        return found == null ? "" : found.value().strip();
    }

    /** Returns the fragment expression that replaces or fills the element, or an empty string. */
    public String inclusion() {
        Attribute found = inclusionAttribute();
        return found == null ? "" : found.value().strip();
    }

    @Nullable
    Attribute inclusionAttribute() {
        if (has("th:replace")) {
            return attributes.get("th:replace");
        }
        return attributes.get(has("th:insert") ? "th:insert" : "th:include");
    }

    /** Whether Thymeleaf evaluates the attribute, and it stands in this file rather than in decoupled logic. */
    public boolean evaluates(Attribute attribute) {
        return attribute.offset() >= 0
                && (fate == Fate.REPLACED ? attribute.equals(inclusionAttribute()) : fate != Fate.SKIPPED);
    }

    /** Whether a check or the conversion may read it. Plain markup and {@code th:text="${name}"} are not kept. */
    boolean mayConcernLinks() {
        return name.equals("form")
                || attributes.entrySet().stream()
                        .anyMatch(entry ->
                                mayConcernLinks(entry.getKey(), entry.getValue().value()));
    }

    private static boolean mayConcernLinks(String attribute, String value) {
        return OF_LINKS.matcher(attribute).matches()
                || value.contains("@{")
                || value.contains("#routes")
                || value.contains("_method")
                || (value.strip().startsWith("/")
                        && URL_ATTRIBUTE.matcher(attribute).matches());
    }

    ViewElement with(Fate newFate, @Nullable VariableScope newScope) {
        return new ViewElement(tag, name, attributes, newFate, form, newScope);
    }
}
