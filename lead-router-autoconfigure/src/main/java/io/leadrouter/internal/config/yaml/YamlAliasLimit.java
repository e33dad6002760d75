package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.config.model.ExpansionLimit;
import io.leadrouter.internal.core.problem.ProblemException;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.IdentityHashMap;
import java.util.Locale;
import org.springframework.core.io.Resource;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Measures what a YAML file's aliases stand for, before Spring Boot's loader writes all of it out as properties. */
final class YamlAliasLimit {

    private static final int MAX_VALUES = 1_000_000;
    private static final int MAX_NAME_CHARACTERS = 64_000_000;
    private static final int MAX_DEPTH = 200;

    /**
     * The size of a node with its aliases expanded. The counts are doubles, so that they cannot overflow.
     *
     * @param nameCharacters the length of all property names below it
     */
    private record Size(double entries, double values, double nameCharacters, int depth) {

        static final Size NONE = new Size(0, 0, 0, 0);
        static final Size VALUE = new Size(0, 1, 0, 0);

        /** The size of a node that contains itself. */
        static final Size ENDLESS = new Size(0, 0, 0, MAX_DEPTH + 1);

        Size plus(Size child, int nameLength, double addedEntries) {
            return new Size(
                    entries + child.entries + addedEntries,
                    values + Math.max(1, child.values),
                    nameCharacters + child.nameCharacters + child.values * nameLength,
                    Math.max(depth, child.depth + 1));
        }
    }

    private final IdentityHashMap<org.yaml.snakeyaml.nodes.Node, Size> known = new IdentityHashMap<>();

    private YamlAliasLimit() {}

    /** @throws ProblemException if the file expands too far */
    static void check(Resource file, String name) throws IOException {
        String bytes = file.getContentAsString(StandardCharsets.ISO_8859_1);
        if (bytes.indexOf('&') < 0 || bytes.indexOf('*') < 0) {
            return;
        }
        // As lenient as Spring Boot's loader.
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        options.setCodePointLimit(Integer.MAX_VALUE);
        Size size = Size.NONE;
        try (Reader reader = new UnicodeReader(file.getInputStream())) {
            for (var document : new Yaml(new SafeConstructor(options)).composeAll(reader)) {
                size = size.plus(new YamlAliasLimit().sizeOf(document), 0, items(document));
            }
        }
        if (size.entries() > ExpansionLimit.MAX_ENTRIES) {
            throw ExpansionLimit.exceeded("Through its YAML aliases, " + name);
        }
        if (size.values() > MAX_VALUES || size.nameCharacters() > MAX_NAME_CHARACTERS || size.depth() > MAX_DEPTH) {
            throw new ProblemException(String.format(
                    Locale.ROOT,
                    "Through its YAML aliases, %s expands past the limit of %,d values, %,d characters in their keys, or %d levels.",
                    name,
                    MAX_VALUES,
                    MAX_NAME_CHARACTERS,
                    MAX_DEPTH));
        }
    }

    /** An alias comes after its anchor, so this recurses no deeper than the file is nested. */
    private Size sizeOf(org.yaml.snakeyaml.nodes.Node node) {
        Size size = node instanceof ScalarNode ? Size.VALUE : known.putIfAbsent(node, Size.ENDLESS);
        if (size != null) {
            return size;
        }
        size = Size.NONE;
        if (node instanceof SequenceNode list) {
            for (var item : list.getValue()) {
                size = size.plus(sizeOf(item), "[0]".length(), 0);
            }
        } else if (node instanceof MappingNode map) {
            for (NodeTuple pair : map.getValue()) {
                String key = pair.getKeyNode() instanceof ScalarNode word ? word.getValue() : "";
                size = key.isEmpty() ? size.plus(sizeOf(pair.getKeyNode()), 0, 0) : size;
                size = size.plus(
                        sizeOf(pair.getValueNode()),
                        key.length() + 1,
                        key.endsWith("routes") ? items(pair.getValueNode()) : 0);
            }
        }
        known.put(node, size);
        return size;
    }

    private static int items(org.yaml.snakeyaml.nodes.Node node) {
        return node instanceof SequenceNode list ? list.getValue().size() : 0;
    }
}
