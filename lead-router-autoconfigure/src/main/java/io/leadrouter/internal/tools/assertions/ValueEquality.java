package io.leadrouter.internal.tools.assertions;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares the values that a test names with the parameters of a match, which are mostly text. */
public final class ValueEquality {

    private ValueEquality() {}

    public static boolean same(@Nullable Object expected, @Nullable Object actual) {
        if (expected == null || actual == null) {
            return expected == null && actual == null;
        }
        if (expected instanceof Collection<?> wanted && actual instanceof List<?> items) {
            Object[] array = wanted.toArray();
            return array.length == items.size()
                    && IntStream.range(0, array.length).allMatch(i -> same(array[i], items.get(i)));
        }
        return expected.equals(actual)
                || (!(expected instanceof Collection<?>)
                        && !(actual instanceof Collection<?>)
                        && text(expected).equals(text(actual)));
    }

    private static String text(Object value) {
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }
}
