package io.leadrouter.internal.conditions;

import io.leadrouter.internal.core.problem.ProblemException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.accept.DefaultApiVersionStrategy;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.condition.VersionRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The version condition of Spring Framework 7. With Spring 6, no mapping has one. */
public final class ApiVersionConditions {

    public static final boolean SUPPORTED = ClassUtils.isPresent(
            "org.springframework.web.accept.ApiVersionStrategy", ApiVersionConditions.class.getClassLoader());

    /** No field or signature names its type, so that this class can be reflected on with Spring 6. */
    private final Object condition;

    private ApiVersionConditions(Object condition) {
        this.condition = condition;
    }

    /**
     * The condition of a route. As for an annotation, its version counts as supported from now on.
     *
     * @throws ProblemException if the application has no API versions, or not such a one
     */
    public static ApiVersionConditions of(String version, RequestMappingHandlerMapping annotated) {
        if (!SUPPORTED) {
            throw new ProblemException(
                    "'version' needs the API versioning of Spring Boot 4. With Spring Boot 3.5, use 'headers' or 'params'.");
        }
        if (annotated.getApiVersionStrategy() == null) {
            throw new ProblemException(
                    "'version' needs to know where a request has its version. Set spring.mvc.apiversion.use.header, or another property below spring.mvc.apiversion.use.");
        }
        VersionRequestCondition condition;
        try {
            condition = new VersionRequestCondition(version, annotated.getApiVersionStrategy());
        } catch (RuntimeException unreadable) {
            throw new ProblemException("Cannot read the version '" + version + "': " + unreadable.getMessage());
        }
        if (annotated.getApiVersionStrategy() instanceof DefaultApiVersionStrategy strategy) {
            strategy.addMappedVersion(Objects.requireNonNull(condition.getVersion()));
        }
        return new ApiVersionConditions(condition);
    }

    public boolean fits(HttpServletRequest request) {
        return ((VersionRequestCondition) condition).getMatchingCondition(request) != null;
    }

    public void confirm(HttpServletRequest request) {
        ((VersionRequestCondition) condition).handleMatch(request);
    }

    /** Below zero if Spring prefers the first. Null stands for no version. */
    public static int compare(
            @Nullable ApiVersionConditions first, @Nullable ApiVersionConditions second, HttpServletRequest request) {
        return first == null && second == null
                ? 0
                : ((VersionRequestCondition) orNone(first))
                        .compareTo((VersionRequestCondition) orNone(second), request);
    }

    private static Object orNone(@Nullable ApiVersionConditions version) {
        return version == null ? new VersionRequestCondition(null, null) : version.condition;
    }

    static void configure(RequestMappingInfo.BuilderConfiguration options, RequestMappingHandlerMapping annotated) {
        options.setApiVersionStrategy(annotated.getApiVersionStrategy());
    }

    /** Adds a version to a mapping whose options have the application's strategy. */
    public static void require(RequestMappingInfo.Builder info, String version) {
        info.version(version);
    }

    /** As it was written, with its "+". */
    public static @Nullable String versionOf(RequestMappingInfo info) {
        // The condition shows its "+" only in its text.
        return !SUPPORTED || info.getVersionCondition().isEmpty()
                ? null
                : info.getVersionCondition().toString().replaceAll("^\\[|]$", "");
    }

    /** Whether a mapping matches only to refuse the request, which is for a later version that a route may have. */
    public static boolean isSuperseded(RequestMappingInfo info, HttpServletRequest request) {
        try {
            if (SUPPORTED) {
                info.getVersionCondition().handleMatch(request);
            }
            return false;
        } catch (ResponseStatusException otherVersion) {
            return true;
        }
    }

    static VersionRules rulesOf(AbstractHandlerMapping mapping, Collection<String> mapped) {
        return SUPPORTED ? ApiVersionStrategyReader.read(mapping, mapped) : VersionRules.NONE;
    }

    static @Nullable String versionIn(HttpServletRequest request, AbstractHandlerMapping mapping) {
        return SUPPORTED ? ApiVersionStrategyReader.versionIn(request, mapping) : null;
    }

    static boolean areSame(String first, String second) {
        return SUPPORTED ? ApiVersionExampleStrategy.areSame(first, second) : first.equals(second);
    }

    static boolean isAttribute(String name) {
        return SUPPORTED && name.equals(HandlerMapping.API_VERSION_ATTRIBUTE);
    }

    /** Lets a mapping read the versions of made-up requests. */
    static void prepareForExamples(
            RequestMappingHandlerMapping mapping,
            @Nullable RequestMappingHandlerMapping application,
            @Nullable String defaultVersion) {
        if (SUPPORTED) {
            ApiVersionExampleStrategy.install(mapping, application, defaultVersion);
        }
    }
}
