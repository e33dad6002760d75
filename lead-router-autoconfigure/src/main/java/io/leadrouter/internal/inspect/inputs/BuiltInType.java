package io.leadrouter.internal.inspect.inputs;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.ParseException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.format.datetime.standard.TemporalAccessorParser;
import org.springframework.format.support.DefaultFormattingConversionService;

/** The types that Spring converts by itself and whose texts are known. Lock files keep their names. */
enum BuiltInType {
    BYTE("byte", Byte.class, Spellings.INTEGER),
    SHORT("short", Short.class, Spellings.INTEGER),
    INT("int", Integer.class, Spellings.INTEGER),
    LONG("long", Long.class, Spellings.INTEGER),
    BIG_INTEGER("big-integer", BigInteger.class, Spellings.INTEGER),
    FLOAT("float", Float.class, Spellings.FLOATING),
    DOUBLE("double", Double.class, Spellings.FLOATING),
    DECIMAL("decimal", BigDecimal.class, Spellings.DECIMAL),
    BOOLEAN("boolean", Boolean.class, "true|false|on|off|yes|no|1|0"),
    CHAR("char", Character.class, "[!-.0-~]"),
    UNIQUE_ID("uuid", UUID.class, "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"),
    DATE("date", LocalDate.class, Spellings.DATE),
    TIME("time", LocalTime.class, Spellings.TIME),
    DATE_TIME("date-time", LocalDateTime.class, Spellings.DATE + "T" + Spellings.TIME),
    YEAR_MONTH("year-month", YearMonth.class, "[0-9]{4}-(0[1-9]|1[012])"),
    INSTANT("instant", Instant.class, Spellings.DATE + "T" + Spellings.TIME + ":[0-5][0-9]Z");

    /** Regexes in the syntax of {@link RegExp}. */
    private static final class Spellings {
        static final String INTEGER = "[-+]?[0-9]+|-?(0[xX]|#)[0-9a-fA-F]+";
        static final String DECIMAL = "[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?";
        static final String FLOATING = DECIMAL + "[dDfF]?|[-+]?(NaN|Infinity)";
        static final String DATE = "[0-9]{4}-(0[1-9]|1[012])-(0[1-9]|[12][0-9]|3[01])";
        static final String TIME = "([01][0-9]|2[0-3]):[0-5][0-9]";
    }

    private static final ConversionService SPRING = new DefaultFormattingConversionService();

    final String word;
    private final Class<?> type;
    private final String spellings;

    BuiltInType(String word, Class<?> type, String spellings) {
        this.word = word;
        this.type = type;
        this.spellings = spellings;
    }

    static @Nullable BuiltInType named(String word) {
        return Arrays.stream(values())
                .filter(each -> each.word.equals(word))
                .findFirst()
                .orElse(null);
    }

    /** Takes a class that is no primitive. */
    static @Nullable BuiltInType of(Class<?> type) {
        return Arrays.stream(values())
                .filter(each -> each.type == type)
                .findFirst()
                .orElse(null);
    }

    boolean isTemporal() {
        return TemporalAccessor.class.isAssignableFrom(type);
    }

    boolean accepts(String text) {
        return convert(text) != null;
    }

    /** Returns null for a text that Spring refuses. */
    @Nullable
    Object convert(String text) {
        try {
            return SPRING.convert(text, type);
        } catch (ConversionException refused) {
            return null;
        }
    }

    boolean accepts(String text, DateTimeFormatter formatter) {
        try {
            new TemporalAccessorParser(type.asSubclass(TemporalAccessor.class), formatter).parse(text, Locale.ENGLISH);
            return true;
        } catch (ParseException | RuntimeException refused) {
            return false;
        }
    }

    Automaton texts(boolean withRange) {
        Automaton all = new RegExp(spellings, RegExp.NONE).toAutomaton();
        long max = switch (this) {
            case BYTE -> Byte.MAX_VALUE;
            case SHORT -> Short.MAX_VALUE;
            case INT -> Integer.MAX_VALUE;
            case LONG -> Long.MAX_VALUE;
            default -> 0;
        };
        if (max == 0 || !withRange) {
            return all;
        }
        // Hexadecimal numbers keep all their lengths, since a decimal one shows any change of range.
        Automaton decimal = new RegExp("[-+]?").toAutomaton().concatenate(Automaton.makeMaxInteger(Long.toString(max)));
        return all.intersection(decimal.union(new RegExp(".*[xX#].*", RegExp.NONE).toAutomaton()));
    }

    String sample(int number) {
        LocalDateTime moment = moment(number).toLocalDateTime();
        return switch (this) {
            case BOOLEAN -> String.valueOf(number % 2 == 0);
            case CHAR -> Character.toString('a' + number % 26);
            case UNIQUE_ID -> new UUID(0, number + 1L).toString();
            case DATE -> moment.toLocalDate().toString();
            case TIME -> moment.toLocalTime().toString();
            case DATE_TIME -> moment.toString();
            case YEAR_MONTH -> YearMonth.from(moment).toString();
            case INSTANT -> moment(number).toInstant().toString();
            default -> String.valueOf(number % Byte.MAX_VALUE + 1);
        };
    }

    String sample(int number, DateTimeFormatter formatter) {
        return formatter.format(moment(number));
    }

    private static ZonedDateTime moment(int number) {
        return ZonedDateTime.of(2001, 12, 25, 13, 0, 0, 0, ZoneOffset.UTC)
                .plusYears(number)
                .plusMinutes(number);
    }
}
