package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reports <code>{id:int}</code> and its like, which other routers read as a type, and Spring and this one as a regex. */
final class TypeConstraintCheck implements AnnotatedCheck.Part {

    private static final String DIGITS = "\\d+";
    private static final String FRACTION = "\\d+\\.?\\d*";
    private static final String UUID_TEXT = "[0-9a-fA-F-]{36}";

    /** Each type with the regex that comes closest; empty where the variable needs none. */
    private static final Map<String, String> TYPES = Map.ofEntries(
            Map.entry("int", DIGITS),
            Map.entry("integer", DIGITS),
            Map.entry("long", DIGITS),
            Map.entry("num", DIGITS),
            Map.entry("number", DIGITS),
            Map.entry("numeric", DIGITS),
            Map.entry("digits", DIGITS),
            Map.entry("float", FRACTION),
            Map.entry("double", FRACTION),
            Map.entry("decimal", FRACTION),
            Map.entry("bool", "true|false"),
            Map.entry("boolean", "true|false"),
            Map.entry("uuid", UUID_TEXT),
            Map.entry("guid", UUID_TEXT),
            Map.entry("alpha", "[a-zA-Z]+"),
            Map.entry("alnum", "[a-zA-Z0-9]+"),
            Map.entry("slug", "[\\w-]+"),
            Map.entry("date", "\\d{4}-\\d\\d-\\d\\d"),
            Map.entry("datetime", ""),
            Map.entry("str", ""),
            Map.entry("string", ""),
            Map.entry("path", ""),
            Map.entry("any", ""));

    /** Those that nobody would name a variable after, for the order <code>{int:id}</code>. */
    private static final Set<String> TYPES_BEFORE_NAMES = Set.of("int", "float", "str", "string", "uuid");

    private static final Pattern FUNCTION =
            Pattern.compile("(?:min|max|range|length|minlength|maxlength)\\(\\d+(?:, ?\\d+)?\\).*|regex\\(.*\\)");

    private final RouteTable table;

    TypeConstraintCheck(RouteTable table) {
        this.table = table;
    }

    @Override
    public void check(List<MappedPattern> patterns, ProblemCollector problems) {
        Set<String> seen = new HashSet<>();
        for (TableRoute route : table.routes()) {
            for (RouteTemplate.Slot slot : route.slots()) {
                String advice = advice(slot, true);
                // Resources and conventions make many routes of one line.
                if (advice != null && seen.add(route.place() + " " + slot.name())) {
                    problems.add(route.place(), text(route.template(), slot, advice));
                }
            }
        }
        for (MappedPattern pattern : patterns) {
            for (RouteTemplate.Slot slot :
                    hasWordAfterColon(pattern.text) ? pattern.slots() : List.<RouteTemplate.Slot>of()) {
                String advice = advice(slot, false);
                if (advice != null) {
                    problems.add(pattern.location(), text(pattern.text, slot, advice));
                }
            }
        }
    }

    private static boolean hasWordAfterColon(String pattern) {
        for (int at = pattern.indexOf(':') + 1; at > 0 && at < pattern.length(); at = pattern.indexOf(':', at) + 1) {
            if (Character.isLetter(pattern.charAt(at))) {
                return true;
            }
        }
        return false;
    }

    private static String text(String pattern, RouteTemplate.Slot slot, String advice) {
        return "In " + pattern + ", {" + slot.name() + ":" + slot.regex() + "} declares no type: '" + slot.regex()
                + "' is a regex, and matches just that text.\n" + advice;
    }

    /** Null for a regex that is meant as one. */
    private static @Nullable String advice(RouteTemplate.Slot slot, boolean ofRoute) {
        String name = slot.name();
        String regex = slot.regex() == null ? "" : slot.regex().source();
        int end = 0;
        while (end < regex.length() && Character.isLetter(regex.charAt(end))) {
            end++;
        }
        if (end == 0) {
            return null;
        }
        String type = regex.substring(0, end).toLowerCase(Locale.ROOT);
        String rest = regex.substring(end);
        if (TYPES.containsKey(type) && (rest.isEmpty() || rest.equals("?") || rest.startsWith(":"))) {
            return type.equals("path")
                    ? "Write " + (ofRoute ? "{" + name + ":.+}" : "{*" + name + "}") + "."
                    : spelling(name, type);
        }
        if (rest.isEmpty() && TYPES_BEFORE_NAMES.contains(name)) {
            return spelling(regex, name);
        }
        return FUNCTION.matcher(regex).matches()
                ? "Write the rule as a regex, or validate the parameter, as with @Min or @Size."
                : null;
    }

    private static String spelling(String name, String type) {
        String regex = TYPES.getOrDefault(type, "");
        return "Write {" + name + (regex.isEmpty() ? "" : ":" + regex)
                + "}. The type of the method's parameter converts the value.";
    }
}
