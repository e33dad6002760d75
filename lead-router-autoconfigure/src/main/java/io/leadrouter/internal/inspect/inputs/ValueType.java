package io.leadrouter.internal.inspect.inputs;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import io.leadrouter.internal.core.problem.ProblemException;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * The texts that a parameter's type accepts. It is known by a name such as {@code long}, {@code enum(NEW|OLD)},
 * {@code date(dd.MM.yyyy)} or {@code int[]}, which lock files keep. Spring's converters judge a text; the automata only
 * propose texts that are worth judging. Not thread-safe, as automata are not.
 */
public final class ValueType {

    static final String TEXT = "text";
    static final String CUSTOM = "custom";
    static final String ENUM = "enum";
    static final String LIST = "[]";
    private static final String PAGING = CUSTOM + "(paging)";

    private static final Pattern NAME = Pattern.compile("([a-z-]+)(?:\\((.*)\\))?(\\[])?", Pattern.DOTALL);
    private static final Pattern PATTERN_FIELD = Pattern.compile("([a-zA-Z])\\1*|'[^']+'|.");

    private final String name;
    private final String kind;
    private final String detail;
    private final boolean list;
    private final @Nullable BuiltInType builtIn;
    private final Supplier<Automaton> texts = SingletonSupplier.of(() -> automaton(true));
    private final Supplier<Automaton> roughTexts = SingletonSupplier.of(() -> automaton(false));

    /**
     * Reads the name of a type.
     *
     * @throws ProblemException if no type has the name
     */
    public ValueType(String name) {
        Matcher parts = NAME.matcher(name);
        boolean wellFormed = parts.matches();
        this.name = name;
        this.kind = wellFormed ? parts.group(1) : "";
        this.builtIn = BuiltInType.named(kind);
        if (builtIn == null && !List.of(TEXT, CUSTOM, ENUM).contains(kind)) {
            throw new ProblemException("Unknown type '" + name + "'.");
        }
        this.detail = Objects.toString(parts.group(2), "");
        this.list = parts.group(3) != null;
        if (hasPattern()) {
            try {
                var unused = DateTimeFormatter.ofPattern(detail, Locale.ROOT);
            } catch (IllegalArgumentException bad) {
                throw new ProblemException("Bad pattern in the type '" + name + "': " + bad.getMessage() + ".");
            }
        }
    }

    /** Returns the type that a class has with Spring's own converters; null if its texts are not known. */
    public static @Nullable ValueType of(Class<?> type) {
        String name = ValueTypes.nameOf(ClassUtils.resolvePrimitiveIfNecessary(type));
        return name == null ? null : new ValueType(name);
    }

    /** The type of the parameters from which Spring Data reads a {@code Pageable} or a {@code Sort}. */
    static ValueType paging() {
        return new ValueType(PAGING);
    }

    public boolean isPaging() {
        return name.equals(PAGING);
    }

    /** Whether each text that it accepts is the same escaped and unescaped, and is one value. */
    public boolean needsNoEscaping() {
        return isRestrictive() && !list;
    }

    /** Whether it accepts every text. */
    public boolean isText() {
        return kind.equals(TEXT);
    }

    /** Whether only code knows which texts it accepts, as with the application's own converter. */
    public boolean isCustom() {
        return kind.equals(CUSTOM);
    }

    /** Whether it is known to refuse some texts. */
    public boolean isRestrictive() {
        return !isText() && !isCustom();
    }

    /** Returns false only if Spring is known to refuse the text. It splits a list at commas. */
    public boolean accepts(String text) {
        return !isRestrictive()
                || (list ? Arrays.stream(text.split(",", -1)).allMatch(this::acceptsItem) : acceptsItem(text));
    }

    /** Whether two texts are known to be spellings of one value, as {@code 1} and {@code 1.0} are for a double. */
    public boolean readsAlike(@Nullable String one, @Nullable String other) {
        Object value = builtIn == null || list || one == null ? null : builtIn.convert(one);
        return value != null && builtIn != null && other != null && value.equals(builtIn.convert(other));
    }

    private boolean acceptsItem(String text) {
        if (builtIn == null) {
            return constants().contains(text.trim());
        }
        return builtIn.accepts(text) || (hasPattern() && builtIn.accepts(text, formatter()));
    }

    /** Returns a text that it accepts. Different numbers give different texts, as far as the type has that many. */
    public String sample(int number) {
        if (builtIn != null) {
            return hasPattern() ? builtIn.sample(number, formatter()) : builtIn.sample(number);
        }
        if (kind.equals(ENUM)) {
            return constants().get(number % constants().size());
        }
        return isText() ? "x" + (number == 0 ? "" : number) : String.valueOf(number + 1);
    }

    /** Returns the usual spellings of its values, such as the numbers within its range. The automaton is shared. */
    public Automaton texts() {
        return texts.get();
    }

    /** As {@link #texts}, but with far fewer states, since it leaves out the range of a number. */
    public Automaton roughTexts() {
        return roughTexts.get();
    }

    /** Returns the texts of one path segment, in printable ASCII, that this type accepts and the other does not. */
    public Automaton textsRefusedBy(ValueType other) {
        return texts().intersection(new RegExp("[!-.0-~]+", RegExp.NONE).toAutomaton())
                .minus(other.texts());
    }

    /** Returns a readable text that this type accepts and the other refuses, if there is one. */
    public Optional<String> sampleRefusedBy(ValueType other) {
        if (equals(other) || !other.isRestrictive() || isCustom()) {
            return Optional.empty();
        }
        Automaton refused = textsRefusedBy(other);
        return Stream.concat(
                        Stream.of(sample(0)),
                        Stream.of("[a-z]+", "[1-9,.]+", ".+")
                                .flatMap(readable ->
                                        Stream.ofNullable(refused.intersection(new RegExp(readable).toAutomaton())
                                                .getShortestExample(true))))
                .filter(text -> accepts(text) && !other.accepts(text))
                .findFirst();
    }

    private Automaton automaton(boolean withRange) {
        if (!isRestrictive()) {
            return Automaton.makeAnyString();
        }
        Automaton item = builtIn == null
                ? Automaton.union(
                        constants().stream().map(Automaton::makeString).toList())
                : builtIn.texts(withRange);
        if (hasPattern()) {
            item = item.union(patternTexts());
        }
        Automaton all = list
                ? item.concatenate(Automaton.makeChar(',').concatenate(item).repeat())
                : item;
        all.expandSingleton();
        return Automaton.minimize(all);
    }

    /** Proposes the pattern filled with ones, as in 11.11.1111, which is a valid date and time. */
    private Automaton patternTexts() {
        Automaton digit = Automaton.makeCharRange('0', '9');
        return Automaton.concatenate(PATTERN_FIELD
                        .matcher(detail)
                        .results()
                        .map(field -> field.group(1) == null
                                ? Automaton.makeString(field.group().replace("'", ""))
                                : digit.repeat(
                                        field.group().length(),
                                        Math.max(2, field.group().length())))
                        .toList())
                .union(Automaton.makeString(sample(0)));
    }

    /** Whether it is a date or a time with a pattern of its own. */
    public boolean hasPattern() {
        return builtIn != null && !detail.isEmpty();
    }

    private DateTimeFormatter formatter() {
        return DateTimeFormatter.ofPattern(detail, Locale.ENGLISH);
    }

    private List<String> constants() {
        return List.of(detail.split("\\|", -1));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ValueType type && name.equals(type.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
