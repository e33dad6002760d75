package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.IncludeLoader;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.problem.SpellingHints;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternUtils;
import org.springframework.util.StringUtils;
import org.yaml.snakeyaml.error.YAMLException;

/** Reads included YAML files, each with a list under {@code routes}. */
public final class RouteFileLoader implements IncludeLoader {

    private static final String OPTIONAL = "optional:";
    private static final Pattern CONFLICT_MARKER = Pattern.compile("([<=>|])\\1{6,}( .*)?");

    private final ResourcePatternResolver resources;
    private final PlaceholderResolver placeholders;

    public RouteFileLoader(ResourcePatternResolver resources, PlaceholderResolver placeholders) {
        this.resources = resources;
        this.placeholders = placeholders;
    }

    @Override
    public List<IncludeLoader.File> read(
            String location, IncludeLoader.@Nullable File from, ProblemCollector problems) {
        boolean optional = location.startsWith(OPTIONAL);
        try {
            List<Resource> found = find(optional ? location.substring(OPTIONAL.length()) : location, from);
            if (found.isEmpty() && !optional) {
                throw new ProblemException("There is no file to include at '" + location + "'. Put '" + OPTIONAL
                        + "' before a location that may be empty.");
            }
            List<IncludeLoader.File> files = new ArrayList<>();
            for (Resource resource : found) {
                files.add(new IncludeLoader.File(
                        id(resource), PropertyOrigins.name(resource), entries(resource, problems)));
            }
            return files;
        } catch (IOException unreadable) {
            throw new ProblemException("Cannot read '" + location + "': " + unreadable.getMessage());
        }
    }

    /** A location without a prefix is looked for beside the including file, then on the class path. */
    private List<Resource> find(String location, IncludeLoader.@Nullable File from) throws IOException {
        if (ResourcePatternUtils.isUrl(location)) {
            return existing(location);
        }
        List<Resource> beside = from == null ? List.of() : existing(StringUtils.applyRelativePath(from.id(), location));
        return beside.isEmpty() ? existing("classpath:" + location) : beside;
    }

    private List<Resource> existing(String pattern) throws IOException {
        try {
            return Arrays.stream(resources.getResources(pattern))
                    .filter(Resource::isReadable)
                    .sorted(Comparator.comparing((Resource resource) -> String.valueOf(resource.getFilename()))
                            .thenComparing(Resource::getDescription))
                    .toList();
        } catch (FileNotFoundException noSuchFolder) {
            return List.of();
        }
    }

    /** A URL that is the same for each way to name a resource. */
    public static String id(Resource resource) throws IOException {
        return resource.isFile()
                ? resource.getFile().getCanonicalFile().toURI().toString()
                : StringUtils.cleanPath(resource.getURL().toString());
    }

    private List<RouteEntry> entries(Resource resource, ProblemCollector problems) throws IOException {
        String name = PropertyOrigins.name(resource);
        List<RouteEntry> entries = new ArrayList<>();
        List<String> lines = SourceText.lines(resource);
        int conflict = IntStream.range(0, lines.size())
                .filter(i -> CONFLICT_MARKER.matcher(lines.get(i)).matches())
                .findFirst()
                .orElse(-1);
        if (conflict >= 0) {
            SourceLocation place = new SourceLocation(name, conflict + 1);
            problems.add(
                    place,
                    "The file has a merge conflict. Keep the routes that you want, and remove the lines with <<<<<<<, ======= and >>>>>>>.");
            return List.of(EntryReader.gap(place));
        }
        EntryReader reader = new EntryReader(placeholders, problems);
        try {
            YamlAliasLimit.check(resource, name);
            for (PropertySource<?> document : new YamlPropertySourceLoader().load(name, resource)) {
                PropertyNode root = PropertyTree.of(document, "");
                read(root, "", reader, entries, problems);
            }
        } catch (YAMLException bad) {
            YamlErrors.note(bad, resource, problems);
            entries.add(EntryReader.gap(new SourceLocation(name, 0)));
        } catch (ClassCastException keyIsNoText) {
            if (!YamlErrors.noteKeysThatAreNoText(resource, problems)) {
                throw keyIsNoText;
            }
            entries.add(EntryReader.gap(new SourceLocation(name, 0)));
        }
        if (entries.isEmpty() && lines.stream().noneMatch(line -> line.matches("[^#]*\\[\\s*].*"))) {
            problems.warn(
                    new SourceLocation(name, 0),
                    "The included file has no routes. If that is meant, write 'routes: []' in it.");
        }
        return entries;
    }

    /** The list may stand at the top, under {@code routes}, or as in application.yml. */
    private static void read(
            PropertyNode parent,
            String prefix,
            EntryReader reader,
            List<RouteEntry> entries,
            ProblemCollector problems) {
        parent.keys.forEach((key, node) -> {
            String path = prefix + Declarations.relaxed(key);
            // Spring Boot calls a file that is just a list "document".
            if (path.equals("routes") || path.equals("document") || path.equals("lead.router.routes")) {
                entries.addAll(reader.entries(node));
            } else if ((path.equals("lead") || path.equals("lead.router")) && node.items.isEmpty()) {
                read(node, path + ".", reader, entries, problems);
            } else {
                problems.add(
                        node.place,
                        "Unknown key '" + prefix + key + "'." + SpellingHints.hint(key, List.of("routes"))
                                + " An included file holds only 'routes'; scopes, profiles and other settings"
                                + " belong in application.yml.");
                entries.add(EntryReader.gap(node.place));
            }
        });
    }
}
