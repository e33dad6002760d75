package io.leadrouter;

import java.util.List;

/** The routes have mistakes. The message lists all of them, each with its file and line. */
public final class RouteConfigurationException extends RuntimeException {

    private final List<String> problems;

    /** Creates the exception from one text for each mistake. */
    public RouteConfigurationException(List<String> problems) {
        super((problems.size() == 1 ? "1 problem" : problems.size() + " problems") + " in the routes:\n\n"
                + String.join("\n\n", problems));
        this.problems = List.copyOf(problems);
    }

    /** One text for each mistake, starting with its file and line. */
    public List<String> problems() {
        return problems;
    }
}
