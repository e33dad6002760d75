package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.inspect.access.ServedPattern;
import io.leadrouter.internal.inspect.views.LinkPath;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * Tells whether some values of a link's unknown parts make it match a template. It walks the template and keeps the
 * positions in the link that can be reached. A value with an unknown part counts as fitting any regex.
 */
final class LinkPathMatcher {

    private final String link;
    private final BiPredicate<TemplatePart.Variable, String> accepts;

    /** @param accepts judges a variable's value that the link spells out */
    LinkPathMatcher(LinkPath link, BiPredicate<TemplatePart.Variable, String> accepts) {
        this.link = link.text();
        this.accepts = accepts;
    }

    static boolean fitsRegex(TemplatePart.Variable variable, String value) {
        return variable.regex() == null || variable.regex().matches(value);
    }

    boolean matches(List<TemplatePart> template) {
        if (endsOtherwise(template)) {
            return false;
        }
        BitSet start = new BitSet();
        // A template's leading slash may be implied.
        start.set(0, 2);
        return after(template, skipUnknown(start)).get(link.length());
    }

    /** Whether the template's literal end differs from the link's, which rules out most templates without a walk. */
    private boolean endsOtherwise(List<TemplatePart> template) {
        if (template.isEmpty() || !(template.get(template.size() - 1) instanceof TemplatePart.Literal last)) {
            return false;
        }
        int length = Math.min(
                last.text().length(),
                link.length()
                        - 1
                        - Math.max(link.lastIndexOf(LinkPath.UNKNOWN), link.lastIndexOf(LinkPath.UNKNOWN_IN_SEGMENT)));
        return !link.regionMatches(
                link.length() - length, last.text(), last.text().length() - length, length);
    }

    private BitSet after(List<TemplatePart> parts, BitSet start) {
        BitSet at = start;
        for (int i = 0; i < parts.size() && !at.isEmpty(); i++) {
            if (parts.get(i) instanceof TemplatePart.Literal literal) {
                at = afterText(literal.text(), at);
            } else if (parts.get(i) instanceof TemplatePart.Variable variable) {
                at = afterVariable(variable, at);
            } else {
                at = afterGroup((TemplatePart.Group) parts.get(i), at);
            }
        }
        return at;
    }

    private BitSet afterText(String text, BitSet start) {
        BitSet at = start;
        for (int i = 0; i < text.length() && !at.isEmpty(); i++) {
            BitSet next = new BitSet();
            for (int from = at.nextSetBit(0); from >= 0 && from < link.length(); from = at.nextSetBit(from + 1)) {
                if (link.charAt(from) == LinkPath.UNKNOWN || (isUnknown(from) && text.charAt(i) != '/')) {
                    next.set(from);
                } else if (link.charAt(from) == text.charAt(i)) {
                    next.set(from + 1);
                }
            }
            at = skipUnknown(next);
        }
        return at;
    }

    private BitSet afterVariable(TemplatePart.Variable variable, BitSet start) {
        BitSet next = new BitSet();
        for (int from = start.nextSetBit(0); from >= 0; from = start.nextSetBit(from + 1)) {
            boolean unknown = false;
            for (int to = from; to <= link.length(); to++) {
                unknown |= isUnknown(to);
                if (unknown
                        || (to == from ? variable.mayBeEmpty() : accepts.test(variable, link.substring(from, to)))) {
                    next.set(to);
                }
                if (link.startsWith("/", to) && !variable.maySpan('/')) {
                    break;
                }
            }
        }
        return skipUnknown(next);
    }

    private BitSet afterGroup(TemplatePart.Group group, BitSet start) {
        BitSet reached = (BitSet) after(group.parts(), start).clone();
        for (int known = 0; group.times().repeats() && known < reached.cardinality(); ) {
            known = reached.cardinality();
            reached.or(after(group.parts(), reached));
        }
        if (group.times().mayBeAbsent()) {
            reached.or(start);
        }
        return reached;
    }

    /** Adds the position after each unknown part that has been reached, since such a part may end anywhere. */
    private BitSet skipUnknown(BitSet positions) {
        for (int at = positions.nextSetBit(0); at >= 0; at = positions.nextSetBit(at + 1)) {
            if (isUnknown(at)) {
                positions.set(at + 1);
            }
        }
        return positions;
    }

    private boolean isUnknown(int position) {
        return position < link.length() && LinkPath.isUnknown(link.charAt(position));
    }

    static boolean fits(LinkPath link, ServedPattern pattern) {
        return new LinkPathMatcher(link, LinkPathMatcher::fitsRegex)
                .matches(pattern.path().parts());
    }
}
