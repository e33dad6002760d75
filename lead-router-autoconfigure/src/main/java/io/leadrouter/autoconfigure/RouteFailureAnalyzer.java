package io.leadrouter.autoconfigure;

import io.leadrouter.RouteConfigurationException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Shows the mistakes in the routes as one report, without a stack trace. */
final class RouteFailureAnalyzer extends AbstractFailureAnalyzer<RouteConfigurationException> {

    @Override
    protected FailureAnalysis analyze(Throwable root, RouteConfigurationException cause) {
        return new FailureAnalysis(
                cause.getMessage(),
                "Correct the " + (cause.problems().size() == 1 ? "line" : "lines") + " named above, and start again.",
                cause);
    }
}
