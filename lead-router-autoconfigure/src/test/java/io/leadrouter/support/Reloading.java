package io.leadrouter.support;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.Router;
import java.util.List;

/** Lets one application try many files. */
public final class Reloading {

    private Reloading() {}

    /** The problems after a file has been written, without the folder and without the lines after the first. */
    public static List<String> problems(App app, String file, Object content) {
        app.write(file, content);
        try {
            app.router().reload();
            return List.of();
        } catch (RouteConfigurationException refused) {
            return headlines(refused.problems());
        }
    }

    public static List<String> headlines(List<String> problems) {
        return problems.stream()
                .map(problem -> problem.lines().findFirst().orElseThrow())
                .map(line -> line.replaceAll("[^\\s('\\[]*[/\\\\]app\\d+[/\\\\]", ""))
                .toList();
    }

    public static List<String> headlines(String report) {
        return headlines(List.of(report.split("\n\n")).stream().skip(1).toList());
    }

    public static List<String> table(Router router) {
        return router.routes().stream()
                .map(route -> String.join("|", route.methods()) + " " + route.template() + " " + route.name())
                .toList();
    }
}
