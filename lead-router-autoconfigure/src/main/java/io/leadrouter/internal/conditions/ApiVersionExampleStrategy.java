package io.leadrouter.internal.conditions;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.web.accept.ApiVersionStrategy;
import org.springframework.web.accept.SemanticApiVersionParser;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/** Reads the API version of a made-up request. It is loaded only with Spring Framework 7. */
final class ApiVersionExampleStrategy implements ApiVersionStrategy {
    private final @Nullable ApiVersionStrategy application;

    private ApiVersionExampleStrategy(@Nullable ApiVersionStrategy application) {
        this.application = application;
    }

    /** Takes the format of versions, and the default one, from the application's mapping. */
    static void install(AbstractHandlerMapping mapping, @Nullable AbstractHandlerMapping application) {
        mapping.setApiVersionStrategy(
                new ApiVersionExampleStrategy(application == null ? null : application.getApiVersionStrategy()));
    }

    @Override
    public @Nullable String resolveVersion(HttpServletRequest request) {
        return ((ExampleServletRequest) request).version();
    }

    /** Without an application, a version in a format other than Spring's default is ordered as text, as suits dates. */
    @Override
    public Comparable<?> parseVersion(String version) {
        if (application != null) {
            return application.parseVersion(version);
        }
        try {
            SemanticApiVersionParser.Version parsed = new SemanticApiVersionParser().parseVersion(version);
            return String.format(
                    Locale.ROOT, "%010d.%010d.%010d", parsed.getMajor(), parsed.getMinor(), parsed.getPatch());
        } catch (IllegalStateException | IllegalArgumentException otherFormat) {
            return version;
        }
    }

    @Override
    public @Nullable Comparable<?> getDefaultVersion() {
        return application == null ? null : application.getDefaultVersion();
    }

    @Override
    public void validateVersion(@Nullable Comparable<?> requestVersion, HttpServletRequest request) {}

    @Override
    public void handleDeprecations(
            Comparable<?> version, Object handler, HttpServletRequest request, HttpServletResponse response) {}
}
