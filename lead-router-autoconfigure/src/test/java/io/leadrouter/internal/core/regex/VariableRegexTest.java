package io.leadrouter.internal.core.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VariableRegexTest {

    private static final List<String> PIECES = List.of(
            "a",
            "b",
            "/",
            ".",
            "\\.",
            "\\d",
            "\\w",
            "\\W",
            "\\s",
            "[a-c]",
            "[^a]",
            "[]a]",
            "[a-z&&[^b]]",
            "[+-9]",
            "é",
            "😀",
            "\\x2f",
            "\\p{L}",
            "(",
            "(",
            "(?:",
            "(?<n>",
            "(?=",
            "(?i)",
            ")",
            ")",
            ")",
            "|",
            "*",
            "+",
            "?",
            "*?",
            "++",
            "{2}",
            "{1,2}",
            "{0,}",
            "^",
            "$",
            "\\b",
            "\\1",
            "\\Q/*\\E",
            "}",
            "]");
    private static final List<String> CHARACTERS =
            List.of("a", "a", "b", "A", "/", ".", "1", " ", "\n", "é", "😀", "]", "*");

    @Property(tries = 3000, seed = "2")
    void acceptsWhatJavaAccepts(@ForAll long seed) {
        Random random = new Random(seed);
        String source = join(PIECES, 1 + random.nextInt(6), random);
        Pattern java;
        try {
            java = Pattern.compile(source, Pattern.DOTALL);
        } catch (PatternSyntaxException notARegex) {
            return;
        }
        VariableRegex regex = new VariableRegex(source);
        Pattern globs = Pattern.compile(
                RegexLiterals.of(regex).stream()
                        .map(glob -> Pattern.quote(glob).replace(RegexLiterals.UNKNOWN, "\\E.*\\Q"))
                        .collect(Collectors.joining("|")),
                Pattern.DOTALL);
        for (int i = 0; i < 100; i++) {
            String value = join(CHARACTERS, random.nextInt(4), random);
            boolean expected = java.matcher(value).matches();
            assertThat(regex.matches(value)).as("%s on %s", source, value).isEqualTo(expected);
            assertThat(regex.maySpan('/') || !expected || !value.contains("/"))
                    .as("%s spans in %s", source, value)
                    .isTrue();
            assertThat(!expected || globs.matcher(value).matches())
                    .as("%s fits a glob of %s", value, source)
                    .isTrue();
        }
        Statistics.collect(regex.automaton() != null);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 30));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a|b)*a(a|b){30}", "(a{100}){100}", "a{2000000000}"})
    void aHugeAutomatonIsLeftToJava(String source) {
        assertThat(new VariableRegex(source).automaton()).isNull();
    }

    @Test
    void aGlobKeepsTheLiteralText() {
        assertThat(RegexLiterals.of(new VariableRegex("(?!x)v\\d+-(alpha|beta)\\.zips?")))
                .containsExactly("v\0-alpha.zip\0", "v\0-beta.zip\0");
    }

    @Test
    void backtrackingStopsAtTheBudget() {
        assertThatExceptionOfType(RejectedUrlException.class)
                .isThrownBy(() -> new VariableRegex("(?=a)(.*a){12}b").matches("a".repeat(100)))
                .withMessageContaining("steps");
    }

    private static String join(List<String> choices, int count, Random random) {
        return random.ints(count, 0, choices.size()).mapToObj(choices::get).collect(Collectors.joining());
    }
}
