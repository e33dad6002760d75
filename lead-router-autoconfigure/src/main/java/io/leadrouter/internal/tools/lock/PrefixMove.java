package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The start of a template that has been replaced while the rest has stayed, as when {@code /owners/{id}} becomes
 * {@code /customers/{id}}. Both ends are whole segments, and either may be empty.
 *
 * @param literal false if a variable or an optional part comes before the change, so that no one redirect can cover it
 */
record PrefixMove(String from, String to, boolean literal) {

    private static final TemplatePart UNNAMED = new TemplatePart.Variable("", null);

    /** Returns null if it has not moved. Of the new endpoints with the same target, the one that keeps the most of the old template is taken. */
    static @Nullable PrefixMove of(Endpoint was, LockedApplication before, LockedApplication after) {
        List<Endpoint> heirs = after.sharingTarget(before, was).stream()
                .filter(heir -> heir.route().methods().equals(was.route().methods()))
                .filter(heir -> was.kind() != Endpoint.Kind.STATIC_FILES
                        || after.entryOf(heir)
                                .locations()
                                .equals(before.entryOf(was).locations()))
                .toList();
        if (heirs.stream().anyMatch(heir -> between(was.path(), heir.path()) == null)) {
            return null;
        }
        // Variables may come or go only with a whole prefix, such as that of a locale.
        return heirs.stream()
                .flatMap(heir -> Stream.ofNullable(between(was.path(), heir.path()))
                        .filter(move ->
                                heir.path().slots().size() == was.path().slots().size()
                                        || move.from().isEmpty()
                                        || move.to().isEmpty()))
                .min(Comparator.comparingInt(
                        move -> move.from().length() + move.to().length()))
                .orElse(null);
    }

    /** Returns null if the templates are the same. */
    static @Nullable PrefixMove between(RouteTemplate old, RouteTemplate now) {
        String was = text(old);
        String is = text(now);
        if (was.equals(is)) {
            return null;
        }
        int shared = 0;
        int kept = 0;
        while (shared < Math.min(was.length(), is.length())
                && was.charAt(was.length() - 1 - shared) == is.charAt(is.length() - 1 - shared)) {
            shared++;
            String rest = was.substring(was.length() - shared);
            if ((rest.startsWith("/") || rest.startsWith("[")) && isBalanced(rest)) {
                kept = shared;
            }
        }
        String from = was.substring(0, was.length() - kept);
        String to = is.substring(0, is.length() - kept);
        return new PrefixMove(
                withNames(from, old),
                withNames(to, now),
                PrefixRedirect.startOf(old).startsWith(from)
                        && PrefixRedirect.startOf(now).startsWith(to));
    }

    /** The names of variables may have changed along with the prefix. */
    private static String text(RouteTemplate path) {
        return path.replaceVariables(variable -> isRest(variable)
                        ? new TemplatePart.Group(
                                List.of(new TemplatePart.Literal("/"), UNNAMED), TemplatePart.Times.OPTIONAL)
                        : UNNAMED)
                .toString();
    }

    /** Spring's <code>/{*rest}</code> holds its own slash. */
    private static boolean isRest(TemplatePart.Variable variable) {
        return variable.regex() != null
                && variable.mayBeEmpty()
                && variable.regex().matches("/x")
                && !variable.regex().matches("x");
    }

    private static String withNames(String start, RouteTemplate path) {
        String named = start;
        for (RouteTemplate.Slot slot : path.slots()) {
            int at = named.indexOf("{}") + 1;
            named = at == 0 ? named : named.substring(0, at) + slot.name() + named.substring(at);
        }
        return named;
    }

    private static boolean isBalanced(String text) {
        return StringUtils.countOccurrencesOf(text, "[") == StringUtils.countOccurrencesOf(text, "]");
    }

    /** Whether the new paths lie below the old prefix, so that a redirect of all that prefix would take them again. */
    boolean goesDeeper() {
        return (to + "/").startsWith(from + "/");
    }

    /** Returns the first segment that follows the old prefix in a template; null if that is no plain word. */
    @Nullable
    String segmentAfter(RouteTemplate old) {
        Matcher segment =
                Pattern.compile("/([\\w-]+)(?:$|/|\\[/).*").matcher(text(old).substring(from.length()));
        return segment.matches() && !(to + "/").startsWith(from + "/" + segment.group(1) + "/")
                ? segment.group(1)
                : null;
    }

    String describe() {
        return from.isEmpty()
                ? "It has moved below " + to + "."
                : "It has moved from " + from + " to " + (to.isEmpty() ? "/" : to) + ".";
    }
}
