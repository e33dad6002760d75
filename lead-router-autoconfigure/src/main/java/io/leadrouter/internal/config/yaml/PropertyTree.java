package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.core.env.CompositePropertySource;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Folds one property source into nodes. */
final class PropertyTree {

    private PropertyTree() {}

    /**
     * Returns the sources in order of precedence, with a composite one, such as a config server's, replaced by its
     * members.
     */
    static List<PropertySource<?>> flatten(Iterable<PropertySource<?>> sources) {
        List<PropertySource<?>> flat = new ArrayList<>();
        for (PropertySource<?> source : sources) {
            flat.addAll(
                    source instanceof CompositePropertySource composite
                            ? flatten(composite.getPropertySources())
                            : List.of(source));
        }
        return flat;
    }

    /** Whether the source would have names with this prefix, had it not been saved as UTF-16. */
    static boolean isUtf16(PropertySource<?> source, String prefix) {
        return source instanceof EnumerablePropertySource<?> enumerable
                && Arrays.stream(enumerable.getPropertyNames())
                        .anyMatch(name -> name.indexOf('\0') >= 0
                                && name.replace("\0", "").contains(prefix));
    }

    /** Whether a name in the source starts with the prefix. */
    static boolean has(PropertySource<?> source, String prefix) {
        return source instanceof EnumerablePropertySource<?> enumerable
                && Arrays.stream(enumerable.getPropertyNames())
                        .anyMatch(name -> dotted(source, name).regionMatches(true, 0, prefix, 0, prefix.length()));
    }

    private static String dotted(PropertySource<?> source, String name) {
        return source instanceof SystemEnvironmentPropertySource ? fromEnvironment(name) : withoutByteOrderMark(name);
    }

    /** The properties below a prefix; an empty node if there are none. */
    static PropertyNode of(PropertySource<?> source, String prefix) {
        PropertyNode root = new PropertyNode(new SourceLocation(source.getName(), 0));
        if (source instanceof EnumerablePropertySource<?> enumerable) {
            for (String name : enumerable.getPropertyNames()) {
                String dotted = dotted(source, name);
                if (dotted.regionMatches(true, 0, prefix, 0, prefix.length())) {
                    Origin origin = OriginLookup.getOrigin(source, name);
                    root.put(
                            dotted,
                            prefix.length(),
                            Objects.requireNonNullElse(source.getProperty(name), ""),
                            origin,
                            PropertyOrigins.place(origin, name, source.getName()));
                }
            }
        }
        return root;
    }

    /**
     * Spring Boot leaves the byte order mark of a .properties file in the first name, with its bytes read as
     * ISO-8859-1.
     */
    private static String withoutByteOrderMark(String name) {
        if (name.startsWith("\u00ef\u00bb\u00bf")) {
            return name.substring(3);
        }
        return name.startsWith("\ufeff") ? name.substring(1) : name;
    }

    /** {@code LEAD_ROUTER_ROUTES_0_PATH} is {@code lead.router.routes[0].path}; a dash may be an underscore too. */
    private static String fromEnvironment(String name) {
        if (name.contains(".") || !name.regionMatches(true, 0, "LEAD_ROUTER_", 0, "LEAD_ROUTER_".length())) {
            return name;
        }
        return name.toLowerCase(Locale.ROOT)
                .replaceAll(
                        "_(action_prefix|method_override|keep_query|persist_query|takes_over|base_path|base_url|trailing_slash|debug_page|captured_links|locale_param)$",
                        "_<$1>")
                .replaceAll("<([a-z]+)_([a-z]+)>", "$1-$2")
                .replaceAll("_(\\d+)(?=_|$)", "[$1]")
                .replace('_', '.');
    }
}
