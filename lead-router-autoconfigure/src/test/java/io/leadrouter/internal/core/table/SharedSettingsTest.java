package io.leadrouter.internal.core.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plain routes share their settings. A component that the test for "plain" forgot would be lost in silence. */
class SharedSettingsTest {

    private static final Map<Class<?>, Object> SAMPLES = Map.of(
            String.class, "x",
            List.class, List.of("x"),
            Set.class, Set.of("x"),
            Map.class, Map.of("x", "x"),
            RouteTemplate.class, RouteTemplate.ofPath(List.of(new TemplatePart.Literal("/x"))));

    @ParameterizedTest
    @EnumSource
    void eachOptionCounts(EntryKey key) {
        assertThat(RouteOptions.of(EntryValues.NONE, Map.of(), null, Map.of())).isSameAs(RouteOptions.NONE);
        assertThat(RouteOptions.of(EntryValues.NONE.with(key, true), Map.of(), null, Map.of())
                        .values()
                        .all())
                .containsEntry(key, true);
    }

    @Test
    void eachConditionCounts() throws ReflectiveOperationException {
        assertThat(withOneChange(RouteConditions.NONE))
                .filteredOn(RouteConditions::hasOnlyMethods)
                .containsExactly(RouteConditions.ofMethods(Set.of("x")));
    }

    /** One copy for each component, in which that one differs. */
    @SuppressWarnings("unchecked")
    private static <R extends Record> List<R> withOneChange(R plain) throws ReflectiveOperationException {
        RecordComponent[] components = plain.getClass().getRecordComponents();
        List<R> copies = new ArrayList<>();
        for (int changed = 0; changed < components.length; changed++) {
            Object[] values = new Object[components.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = components[i].getAccessor().invoke(plain);
            }
            values[changed] = values[changed] instanceof Boolean flag
                    ? Boolean.valueOf(!flag)
                    : SAMPLES.get(components[changed].getType());
            copies.add((R) plain.getClass().getConstructors()[0].newInstance(values));
        }
        return copies;
    }
}
