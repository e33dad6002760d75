package io.leadrouter.internal.conditions;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/**
 * Which API versions an application accepts, and where it looks for them.
 *
 * @param sources such as {@code header:x-version}, {@code param:v} or {@code path:0}; empty without API versioning
 * @param required whether a request without a version is refused
 */
public record VersionRules(
        List<String> sources, boolean required, @Nullable String defaultVersion, List<String> supported) {

    public static final VersionRules NONE = new VersionRules(List.of(), false, null, List.of());

    static final String PATH = "path:";
    static final String CUSTOM = "custom";

    /**
     * Reads the rules of a mapping.
     *
     * @param mapped the versions that the application's endpoints name
     */
    public static VersionRules of(AbstractHandlerMapping mapping, Collection<String> mapped) {
        return ApiVersionConditions.rulesOf(mapping, mapped);
    }

    /** Takes null for a request without a version. */
    public boolean accepts(@Nullable String version) {
        if (version == null || sources.isEmpty()) {
            return !required;
        }
        return supported.stream().anyMatch(each -> areSame(each, version));
    }

    /** Whether two spellings, such as "v1" and "1.0", are one version. */
    public static boolean areSame(String first, String second) {
        return ApiVersionConditions.areSame(first, second);
    }

    /** Whether there is API versioning, and only Spring's own resolvers read the version. */
    boolean hasOnlySpringsSources() {
        return !sources.isEmpty() && sources.stream().noneMatch(source -> source.startsWith(CUSTOM));
    }

    /** Whether it takes a segment of the path for the version, which the other rules do not. */
    public boolean readsOtherSegmentThan(VersionRules other) {
        return sources.stream().anyMatch(source -> source.startsWith(PATH) && !other.sources.contains(source));
    }
}
