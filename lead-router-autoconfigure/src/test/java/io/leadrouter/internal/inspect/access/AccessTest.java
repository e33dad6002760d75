package io.leadrouter.internal.inspect.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules whose formulas would have no end if they were multiplied out. */
class AccessTest {

    private static List<Access> roles(String prefix, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Access.authority(prefix + i))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 1_000, 5_000})
    void aLongHierarchyStaysOneOperand(int count) {
        Access user = Access.holders("R0", roles("R", count));
        Access rule = user.and(Access.AUTHENTICATED).simplified();

        assertThat(rule.toString()).contains("R0 or " + (count - 1) + " roles above it");
        assertThat(rule.isWithin(rule)).isTrue();
        assertThat(Access.ANYONE.isWithin(rule)).isFalse();
        assertThat(AccessText.parse(AccessText.exact(user)).operands()).hasSize(count);
    }

    @Test
    void manyAlternativesAreCompared() {
        Access pairs = Access.anyOf(IntStream.range(0, 15)
                .mapToObj(i -> Access.allOf(roles("P" + i + "_", 2)))
                .toList());
        Access groups = Access.allOf(IntStream.range(0, 5)
                .mapToObj(i -> Access.holders("G" + i + "_0", roles("G" + i + "_", 31)))
                .toList());

        assertThat(pairs.simplified().operands()).hasSize(15);
        assertThat(pairs.simplified().isSameAs(pairs)).isTrue();
        assertThat(groups.isWithin(Access.AUTHENTICATED)).isTrue();
        assertThat(pairs.exceeds(groups)).isTrue();
    }

    @Test
    void pastTheBudgetARuleStaysAsItIsWrittenAndNothingIsProved() {
        List<Access> first = roles("A", 30);
        List<Access> second = roles("B", 30);
        Access crossed = Access.allOf(List.of(
                Access.anyOf(first),
                Access.anyOf(second),
                Access.anyOf(IntStream.range(0, 30)
                        .mapToObj(i -> first.get(i).and(second.get(i)))
                        .toList())));

        assertThat(crossed.simplified()).isSameAs(crossed);
        assertThat(crossed.isWithin(Access.AUTHENTICATED)).isFalse();
        assertThat(crossed.exceeds(Access.NOBODY)).isFalse();
    }
}
