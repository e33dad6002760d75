package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.springframework.core.io.Resource;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Says why a file is not YAML, and where. */
final class YamlErrors {

    private YamlErrors() {}

    static void note(YAMLException bad, Resource file, ProblemCollector problems) throws IOException {
        String name = PropertyOrigins.name(file);
        if (bad instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
            Mark mark = marked.getProblemMark();
            problems.add(
                    new SourceLocation(name, mark.getLine() + 1),
                    "Bad YAML: " + marked.getProblem() + "\n" + mark.get_snippet() + hint(mark, file));
        } else if (bad.getCause() instanceof CharacterCodingException
                || (bad instanceof ReaderException unreadable && unreadable.getCodePoint() == 0)) {
            problems.add(
                    new SourceLocation(name, lineOf(file, c -> c == 0 || c == 0xfffd)),
                    "The file is not in UTF-8, nor in UTF-16 with a byte order mark. Save it as UTF-8.");
        } else if (bad instanceof ReaderException unreadable) {
            problems.add(
                    new SourceLocation(name, lineOf(file, c -> c == unreadable.getCodePoint())),
                    String.format("Bad YAML: the character U+%04X is not allowed.", unreadable.getCodePoint()));
        } else {
            problems.add(new SourceLocation(name, 0), "Bad YAML: " + bad.getMessage());
        }
    }

    /**
     * Reports each key that is not text, and returns whether there is one. Spring fails on such a key inside a list,
     * without saying where.
     */
    static boolean noteKeysThatAreNoText(Resource file, ProblemCollector problems) throws IOException {
        Deque<org.yaml.snakeyaml.nodes.Node> open = new ArrayDeque<>();
        try (Reader reader = new UnicodeReader(file.getInputStream())) {
            new Yaml(new SafeConstructor(new LoaderOptions()))
                    .composeAll(reader)
                    .forEach(open::add);
        }
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        boolean found = false;
        while (!open.isEmpty()) {
            var node = open.pop();
            if (node instanceof SequenceNode list && seen.add(list)) {
                open.addAll(list.getValue());
            } else if (node instanceof MappingNode map && seen.add(map)) {
                for (NodeTuple pair : map.getValue()) {
                    open.add(pair.getValueNode());
                    var key = pair.getKeyNode();
                    if (!List.of(Tag.STR, Tag.MERGE, Tag.TIMESTAMP).contains(key.getTag())) {
                        found = true;
                        problems.add(
                                new SourceLocation(
                                        PropertyOrigins.name(file),
                                        key.getStartMark().getLine() + 1),
                                key instanceof ScalarNode word
                                        ? "YAML does not read the key " + word.getValue()
                                                + " as text. Put it in quotes: '" + word.getValue() + "'."
                                        : "YAML read a map or a list as a key. Put the template in quotes.");
                    }
                }
            }
        }
        return found;
    }

    private static String hint(Mark mark, Resource file) throws IOException {
        // A no-break space is invisible, and makes the parser fail on its line or the next.
        int noBreakSpace = lineOf(file, c -> c == 0xa0);
        if (noBreakSpace > 0 && (noBreakSpace == mark.getLine() || noBreakSpace == mark.getLine() + 1)) {
            return "\nLine " + noBreakSpace + " has a no-break space, which YAML does not take for a space.";
        }
        if (isMisplacedEntry(mark, file)) {
            return "\nIndent each entry like the others of its list.";
        }
        return mark.get_snippet().chars().anyMatch(c -> c == '{' || c == '[' || c == '\\')
                ? "\nA template or a regex is safest in single quotes."
                : "";
    }

    /** The parser stops at the dash of an entry that is too far left. One that is too far right continues the entry above it. */
    private static boolean isMisplacedEntry(Mark mark, Resource file) throws IOException {
        List<String> lines = file.getContentAsString(StandardCharsets.UTF_8)
                .lines()
                .limit(mark.getLine() + 1L)
                .filter(line -> !line.isBlank())
                .toList();
        String own = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
        String above = lines.size() < 2 ? "" : lines.get(lines.size() - 2).stripTrailing();
        return own.strip().startsWith("- ")
                && (own.indexOf('-') == mark.getColumn()
                        || (above.strip().startsWith("- ")
                                && !above.endsWith(":")
                                && above.indexOf('-') < own.indexOf('-')));
    }

    /** The line of the first such character, or 0. */
    private static int lineOf(Resource file, IntPredicate character) throws IOException {
        int line = 1;
        for (String text :
                file.getContentAsString(StandardCharsets.UTF_8).lines().toList()) {
            if (text.codePoints().anyMatch(character)) {
                return line;
            }
            line++;
        }
        return 0;
    }
}
