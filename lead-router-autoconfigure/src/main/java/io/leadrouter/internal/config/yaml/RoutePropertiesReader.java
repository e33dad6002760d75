package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Reads {@code lead.router} from an application's property sources, with Spring Boot's precedence: the first source
 * that has a list gives all of it, and a scope is put together key by key.
 */
public final class RoutePropertiesReader {

    private static final String PREFIX = "lead.router.";
    private static final List<String> OWN_KEYS = List.of("routes", "scopes", "namespace", "middleware");

    private final ConfigurableEnvironment environment;
    private final Set<String> knownKeys = new TreeSet<>(OWN_KEYS);

    /** @param otherKeys the keys below {@code lead.router} that others read, such as {@code checks.templates} */
    public RoutePropertiesReader(ConfigurableEnvironment environment, Collection<String> otherKeys) {
        this.environment = environment;
        this.knownKeys.addAll(otherKeys);
    }

    /** Whether any source has {@code lead.router.routes}. It reads no entry. */
    public static boolean hasRoutes(ConfigurableEnvironment environment) {
        return PropertyTree.flatten(environment.getPropertySources()).stream()
                .anyMatch(source -> PropertyTree.has(source, PREFIX + "routes"));
    }

    /** Whether any source has a property below {@code lead.router}, or would have in another encoding. */
    public static boolean hasProperties(ConfigurableEnvironment environment) {
        return PropertyTree.flatten(environment.getPropertySources()).stream()
                .anyMatch(source -> PropertyTree.has(source, PREFIX) || PropertyTree.isUtf16(source, PREFIX));
    }

    /** Where the first entry of {@code lead.router.routes} stands, if there is one. */
    public static Optional<SourceLocation> placeOfFirstEntry(ConfigurableEnvironment environment) {
        return environment.getPropertySources().stream()
                .flatMap(source -> source instanceof EnumerablePropertySource<?> listed
                        ? Arrays.stream(listed.getPropertyNames())
                        : Stream.empty())
                .filter(name -> name.startsWith("lead.router.routes[0]") && ConfigurationPropertyName.isValid(name))
                .findFirst()
                .map(name -> placeOf(name, environment));
    }

    /** Where a property gets its value. */
    public static SourceLocation placeOf(String property, ConfigurableEnvironment environment) {
        ConfigurationPropertyName name = ConfigurationPropertyName.of(property);
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            ConfigurationProperty found = source.getConfigurationProperty(name);
            if (found != null) {
                return PropertyOrigins.place(
                        found.getOrigin(),
                        found.getOrigin() instanceof PropertySourceOrigin written
                                ? written.getPropertyName()
                                : property,
                        source.getUnderlyingSource() instanceof PropertySource<?> named
                                ? named.getName()
                                : "the environment");
            }
        }
        return new SourceLocation(property, 0);
    }

    public void readInto(Declarations declarations, ProblemCollector problems) {
        EntryReader reader = new EntryReader(new PlaceholderResolver(environment), problems);
        Map<EntryKey, PropertyNode> taken = new EnumMap<>(EntryKey.class);
        Map<String, Map.Entry<String, PropertyNode>> scopes = new LinkedHashMap<>();
        List<RouteEntry> entries = declarations.root().children();
        for (PropertySource<?> source : PropertyTree.flatten(environment.getPropertySources())) {
            PropertyNode root = PropertyTree.of(source, PREFIX);
            if (root.isEmpty() && PropertyTree.isUtf16(source, PREFIX)) {
                problems.add(
                        root.place, "Spring Boot cannot read a .properties file in UTF-16. Save it as ISO-8859-1.");
                entries.add(EntryReader.gap(root.place));
            }
            // Container platforms set variables such as LEAD_ROUTER_PORT for a service of that name.
            if (!(source instanceof SystemEnvironmentPropertySource)) {
                checkKeys(root, "", problems);
                correctKeys(root);
            }
            for (EntryKey key : List.of(EntryKey.ROUTES, EntryKey.NAMESPACE, EntryKey.MIDDLEWARE)) {
                PropertyNode node = root.find(key.toString());
                PropertyNode stronger = node == null ? null : taken.putIfAbsent(key, node);
                if (node != null && stronger == null) {
                    problems.check(node.place, () -> reader.read(declarations.root(), key, node));
                } else if (stronger != null && !stronger.items.isEmpty() && !stronger.items.containsKey(0)) {
                    problems.add(
                            stronger.place,
                            "This replaces the whole list '" + key + "' and does not add to it, so it starts at [0]."
                                    + " To share routes between sources, put them in a file and 'include' it.");
                    entries.add(EntryReader.gap(stronger.place));
                }
            }
            collectScopes(root.find("scopes"), scopes, problems);
        }
        scopes.values()
                .forEach(scope ->
                        declarations.defineScope(scope.getKey(), reader.settings(scope.getValue(), EntryKind.SCOPE)));
    }

    /** Reads a misspelt key as what was meant, so that all that depends on it is not reported as missing. */
    private void correctKeys(PropertyNode root) {
        Map.copyOf(root.keys).forEach((name, node) -> {
            if (knownKeys.stream()
                    .noneMatch(known -> Declarations.relaxed(known).equals(Declarations.relaxed(name)))) {
                SpellingHints.nearest(name, OWN_KEYS).ifPresent(meant -> root.keys.putIfAbsent(meant, node));
            }
        });
    }

    private static void collectScopes(
            @Nullable PropertyNode node,
            Map<String, Map.Entry<String, PropertyNode>> scopes,
            ProblemCollector problems) {
        if (node == null || node.isEmpty()) {
            return;
        }
        if (node.keys.isEmpty()) {
            problems.add(node.place, "'scopes' takes a map from names to settings.");
        }
        Map<String, String> spellings = new HashMap<>();
        node.keys.forEach((name, settings) -> {
            String twin = spellings.putIfAbsent(Declarations.relaxed(name), name);
            if (twin != null) {
                problems.add(
                        settings.place,
                        "Spring Boot takes the scopes '" + twin + "' and '" + name
                                + "' for one, since it ignores case, '-' and '_' in keys. Rename one.");
            }
            if (settings.keys.isEmpty() && !settings.isEmpty()) {
                problems.add(
                        settings.place,
                        "The scope '" + name + "' takes a map of settings, such as { prefix: /" + name + " }.");
            }
            PropertyNode merged = scopes.computeIfAbsent(
                            Declarations.relaxed(name), absent -> Map.entry(name, new PropertyNode(settings.place)))
                    .getValue();
            settings.keys.forEach((key, value) -> {
                PropertyNode stronger = merged.find(key);
                if (stronger == null) {
                    merged.keys.put(key, value);
                } else {
                    value.keys.forEach((inner, weaker) -> {
                        // An environment variable cannot spell capitals, so the weaker source gives the name.
                        PropertyNode override = stronger.keys.remove(inner.toLowerCase(Locale.ROOT));
                        stronger.keys.putIfAbsent(inner, override != null ? override : weaker);
                    });
                }
            });
        });
    }

    private void checkKeys(PropertyNode node, String prefix, ProblemCollector problems) {
        node.keys.forEach((name, child) -> {
            String key = Declarations.relaxed(prefix + name);
            if (knownKeys.stream().map(Declarations::relaxed).anyMatch(known -> known.startsWith(key + "."))) {
                checkKeys(child, prefix + name + ".", problems);
            } else if (knownKeys.stream().map(Declarations::relaxed).noneMatch(key::equals)) {
                Set<String> siblings = knownKeys.stream()
                        .filter(known -> known.startsWith(prefix))
                        .map(known -> known.substring(prefix.length()).replaceFirst("\\..*", ""))
                        .collect(Collectors.toCollection(TreeSet::new));
                problems.add(
                        child.place,
                        "Unknown key 'lead.router." + prefix + name + "'." + SpellingHints.hint(name, siblings)
                                + "\nThe keys here are " + String.join(", ", siblings) + ".");
            }
        });
    }
}
