package io.leadrouter;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.Shared;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** The answers of Lead and Lithium, and the corrected ones, through the public API. */
class ConformanceTest {

    record Case(String template, Map<String, Object> defaults, List<Matching> match, List<Linking> link) {}

    record Matching(String path, Map<String, Object> params) {}

    record Linking(Map<String, Object> params, String link) {}

    @ParameterizedTest
    @ValueSource(strings = {"lead", "lithium", "corrected"})
    void everyCasePasses(String file) throws IOException {
        JsonMapper json = new JsonMapper();
        SoftAssertions softly = new SoftAssertions();
        List<String> lines = Shared.lines("conformance/" + file + ".jsonl");
        assertThat(lines).isNotEmpty();
        for (String line : lines) {
            Case test = json.readValue(line, Case.class);
            Router router = Router.of(routes -> routes.bind(test.template())
                    .name("r")
                    .defaults(test.defaults() == null ? Map.of() : test.defaults()));
            for (Matching matching : test.match()) {
                softly.assertThat(router.match("GET", matching.path())
                                .map(ConformanceTest::withoutEmptyLists)
                                .orElse(null))
                        .as("%s on %s", test.template(), matching.path())
                        .isEqualTo(matching.params());
            }
            for (Linking linking : test.link()) {
                softly.assertThat(linkOrNull(router, linking.params()))
                        .as("%s with %s", test.template(), linking.params())
                        .isEqualTo(linking.link());
            }
        }
        softly.assertAll();
    }

    private static Map<String, Object> withoutEmptyLists(RouteMatch match) {
        Map<String, Object> params = new HashMap<>(match.params());
        params.values().removeIf(List.of()::equals);
        return params;
    }

    private static String linkOrNull(Router router, Map<String, Object> params) {
        try {
            return router.links().path("r", params);
        } catch (LinkException refused) {
            return null;
        }
    }
}
