package io.leadrouter.internal.tools.links;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import io.leadrouter.support.GeneratedControllers;
import io.leadrouter.support.Shared;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The mappings of a real application, with a link to each in every form, and with each of those links misspelt. */
class RealApplicationTest {

    private static final String VARIABLE = "\\{(\\w+)[^/]*}";

    private static final List<UnaryOperator<String>> FORMS = List.of(
            pattern -> "@{" + pattern.replaceAll(VARIABLE, "{v}") + "(v=${v})}",
            pattern -> "@{" + pattern.replaceAll(VARIABLE, "__\\${$1}__") + "}",
            pattern -> "@{|" + pattern.replaceAll(VARIABLE, "\\${$1}") + "|}",
            pattern -> "@{'" + pattern.replaceAll(VARIABLE, "' + \\${$1} + '") + "?page=' + ${page}}",
            pattern -> "@{" + pattern.replaceAll(VARIABLE, "1") + "}");

    @Test
    void reportsEachMisspeltLinkAndNoOther() throws IOException {
        List<GeneratedControllers.Row> rows = Shared.lines("route-tables/urlaubsverwaltung.tsv").stream()
                .map(GeneratedControllers.Row::parse)
                .toList();
        List<String> right = new ArrayList<>();
        List<String> wrong = new ArrayList<>();
        List<String> meant = new ArrayList<>();
        for (GeneratedControllers.Row row : rows) {
            for (UnaryOperator<String> form : FORMS) {
                right.add(element(row, form.apply(row.pattern())));
                // Two letters of the first segment change places.
                String misspelt = row.pattern().replaceFirst("^/(\\w)(\\w)", "/$2$1");
                if (!misspelt.equals(row.pattern())) {
                    wrong.add(element(row, form.apply(misspelt)));
                    meant.add(row.pattern());
                }
            }
        }

        try (GeneratedControllers controllers = new GeneratedControllers(rows, true)) {
            List<String> report = App.failure(() -> controllers.start(Map.of(
                            "application.yml",
                            Findings.FAIL,
                            "templates/right.html",
                            String.join("\n", right),
                            "templates/wrong.html",
                            String.join("\n", wrong))))
                    .lines()
                    .filter(line -> line.contains(".html:"))
                    .toList();

            assertThat(report).hasSizeGreaterThan(500).hasSameSizeAs(wrong);
            for (int i = 0; i < report.size(); i++) {
                assertThat(report.get(i))
                        .contains("wrong.html:" + (i + 1) + ": ")
                        .endsWith("Did you mean '" + meant.get(i) + "'?");
            }
        }
    }

    private static String element(GeneratedControllers.Row row, String link) {
        String method = row.methods().split("[|,]", 2)[0].toLowerCase(Locale.ROOT);
        return switch (method) {
            case "", "get" -> "<a th:href=\"" + link + "\"></a>";
            case "post" -> "<form method=\"post\" th:action=\"" + link + "\"></form>";
            default -> "<button th:hx-" + method + "=\"" + link + "\"></button>";
        };
    }
}
