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

    private final @Nullable String defaultVersion;

    private ApiVersionExampleStrategy(@Nullable ApiVersionStrategy application, @Nullable String defaultVersion) {
        this.application = application;
        this.defaultVersion = defaultVersion;
    }

    /** Whether two spellings, such as "v1" and "1.0", are one version. */
    static boolean areSame(String first, String second) {
        ApiVersionStrategy strategy = new ApiVersionExampleStrategy(null, null);
        return strategy.parseVersion(first).equals(strategy.parseVersion(second));
    }

    /** Takes the format of versions, and the default one, from the application's mapping, if there is one. */
    static void install(
            AbstractHandlerMapping mapping,
            @Nullable AbstractHandlerMapping application,
            @Nullable String defaultVersion) {
        mapping.setApiVersionStrategy(new ApiVersionExampleStrategy(
                application == null ? null : application.getApiVersionStrategy(), defaultVersion));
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
        if (application != null) {
            return application.getDefaultVersion();
        }
        return defaultVersion == null ? null : parseVersion(defaultVersion);
    }

    @Override
    public void validateVersion(@Nullable Comparable<?> requestVersion, HttpServletRequest request) {}

    @Override
    public void handleDeprecations(
            Comparable<?> version, Object handler, HttpServletRequest request, HttpServletResponse response) {}
}
