package io.leadrouter.internal.tools.links;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.support.App;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.NestedExceptionUtils;

/** Starts an application with {@code plain-links: fail}, and returns what the check finds. */
final class Findings {

    static final String FAIL = "lead.router.checks.plain-links: fail\n";

    private Findings() {}

    static List<String> of(Map<String, String> files, Class<?>... beans) {
        Map<String, String> all = new HashMap<>(files);
        all.merge("application.yml", FAIL, (own, severity) -> severity + own);
        try {
            App.start(all, beans).close();
            return List.of();
        } catch (RuntimeException failed) {
            if (NestedExceptionUtils.getMostSpecificCause(failed) instanceof RouteConfigurationException report) {
                return report.problems().stream()
                        .map(problem -> problem.replaceFirst("^\\S*/", ""))
                        .toList();
            }
            throw failed;
        }
    }

    /** Asserts that just those lines of a template are reported that end in {@code BROKEN}. */
    static List<String> ofTemplate(String template, Map<String, String> otherFiles, Class<?>... beans) {
        Map<String, String> files = new HashMap<>(otherFiles);
        files.put("templates/page.html", template);
        List<String> found = of(files, beans);
        List<String> lines = template.lines().toList();
        assertThat(found.stream().map(problem -> lines.get(Integer.parseInt(problem.split(":", 3)[1]) - 1)))
                .as("the lines of %s", found)
                .containsExactlyElementsOf(
                        lines.stream().filter(line -> line.endsWith("BROKEN")).toList());
        return found;
    }
}
