package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.tools.classes.ApplicationClasses;
import io.leadrouter.internal.tools.classes.ClassConstants;
import io.leadrouter.internal.tools.files.ApplicationFiles;
import io.leadrouter.internal.tools.links.EndpointLookup;
import java.lang.reflect.AnnotatedElement;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/** Finds the places that still spell a path which has moved. It searches text, so it may err either way. Used once. */
final class OldPaths {

    /** What stands for a value in a template or a script, a format, or a pattern. */
    private static final String VALUE =
            "__\\$\\{[^\\n]*?}__|\\[[\\[(]\\$\\{[^\\n]*?}[\\])]]|[$*#]?\\{+[^}\\n]*}+|%[sd]|\\*+|" + LinkPath.ANY;

    /** A path that is not the end of a longer one, nor a closing tag. */
    private static final Pattern PATH = Pattern.compile(
            "(?:(?<=://)[\\w.:-]++|(?<=%s)|(?<![\\w/.<*~-]))(/(?!/)(?:[\\w/.~-]|%[0-9A-F]{2}|" + VALUE + ")++)",
            Pattern.UNICODE_CHARACTER_CLASS);

    private static final Pattern VALUES = Pattern.compile(VALUE);

    private final LockedApplication before;
    private final LockedApplication after;
    private final Map<Endpoint, PrefixMove> moves;
    private final Set<String> oldPrefixes;
    private final Set<SourceLocation> placesOfRoutes;
    private final EndpointLookup old;
    private final EndpointLookup current;
    private final Map<SourceLocation, Set<String>> found = new TreeMap<>();

    private OldPaths(LockedApplication before, LockedApplication after, Map<Endpoint, PrefixMove> moves) {
        this.before = before;
        this.after = after;
        this.moves = moves;
        this.oldPrefixes = moves.values().stream().map(PrefixMove::from).collect(Collectors.toSet());
        this.placesOfRoutes = after.endpoints.all().stream()
                .flatMap(endpoint -> Stream.ofNullable(after.entryOf(endpoint).running()))
                .map(own -> own.route().place())
                .collect(Collectors.toSet());
        this.old = new EndpointLookup(before.endpoints);
        this.current = new EndpointLookup(after.endpoints);
    }

    /** Returns one line for each place, in the order of the files. */
    static List<String> in(LockedApplication before, LockedApplication after) {
        if (!(after.running != null && after.running.context instanceof ConfigurableApplicationContext context)) {
            return List.of();
        }
        IdentityHashMap<Endpoint, PrefixMove> moves = new IdentityHashMap<>();
        for (Endpoint was : before.endpoints.all()) {
            if (RedirectTargets.of(was) == null) {
                Optional.ofNullable(PrefixMove.of(was, before, after)).ifPresent(move -> moves.put(was, move));
            }
        }
        if (moves.isEmpty()) {
            return List.of();
        }
        OldPaths search = new OldPaths(before, after, moves);
        ApplicationFiles.of(context).forEach(search::searchFile);
        ClassConstants.of(new ApplicationClasses(context))
                .texts()
                .forEach(constant -> search.search(constant.text(), constant.place()));
        search.searchAnnotations();
        return search.found.entrySet().stream()
                .map(place -> Finding.printable(place.getKey() + ": " + String.join(", ", place.getValue())))
                .toList();
    }

    /** A route spells only a part of its path, and a redirect is meant to have the old one. */
    private void searchFile(String name, String text) {
        List<String> lines = text.lines().toList();
        for (int line = 1; line <= lines.size(); line++) {
            SourceLocation place = new SourceLocation(name, line);
            if (!placesOfRoutes.contains(place)) {
                search(lines.get(line - 1), place);
            }
        }
    }

    /** The annotation of an action that a route has taken over no longer maps anything, but misleads its readers. */
    private void searchAnnotations() {
        for (Endpoint endpoint : after.endpoints.all()) {
            Endpoint own = after.entryOf(endpoint).running();
            ActionMethod action = own == null || own.replacedPattern() == null ? null : own.actionMethod();
            if (action != null) {
                SourceLocation place = new SourceLocation(
                        action.controllerType().getSimpleName() + "."
                                + action.method().getName(),
                        0);
                for (String start : pathsOf(action.controllerType())) {
                    pathsOf(action.method()).stream()
                            .map(rest -> ("/" + start + "/" + rest)
                                    .replaceAll("/+", "/")
                                    .replaceFirst("(?<=.)/$", ""))
                            .filter(this::isOld)
                            .forEach(path -> note(place, "the mapping annotation " + path));
                }
            }
        }
    }

    private static List<String> pathsOf(AnnotatedElement element) {
        RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class);
        return mapping == null || mapping.path().length == 0 ? List.of("") : List.of(mapping.path());
    }

    private void search(String text, SourceLocation place) {
        for (Matcher path = PATH.matcher(text); path.find(); ) {
            String written = path.group(1).replaceFirst("\\.+$", "");
            if (isOld(written)) {
                note(place, written.replace(LinkPath.ANY, "{...}"));
            }
        }
    }

    private void note(SourceLocation place, String text) {
        found.computeIfAbsent(place, first -> new LinkedHashSet<>()).add(text);
    }

    private boolean isOld(String written) {
        String prefix = PercentEncoding.decode(before.settings.prefix());
        String text = VALUES.matcher(written).replaceAll(LinkPath.ANY);
        // A path may be written with the context path or without. Something is appended to one that ends in a slash.
        LinkPath path = LinkPath.parse(before.mount()
                + ((text + "/").startsWith(prefix + "/") ? text.substring(prefix.length()) : text)
                + (text.endsWith("/") ? LinkPath.ANY : ""));
        if (path == null || path.head().length() <= before.mount().length() + 1) {
            return false;
        }
        Set<Endpoint> fitting = old.fitting(path);
        int moved = longestStart(fitting.stream().filter(moves::containsKey), path);
        int staying = longestStart(
                current.fitting(path).stream().filter(endpoint -> RedirectTargets.of(endpoint) == null), path);
        boolean isPrefix = staying < path.text().length() && oldPrefixes.contains(path.text());
        return moved > Math.max(staying, before.mount().length() + 1) || isPrefix;
    }

    /** The endpoint that spells the most of a path is taken to be meant, so that a catch-all explains nothing. */
    private static int longestStart(Stream<Endpoint> endpoints, LinkPath path) {
        return endpoints
                .mapToInt(endpoint -> Math.min(
                        PrefixRedirect.startOf(endpoint.path()).length(),
                        path.head().length()))
                .max()
                .orElse(0);
    }
}
