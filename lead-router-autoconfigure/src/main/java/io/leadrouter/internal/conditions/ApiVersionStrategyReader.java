package io.leadrouter.internal.conditions;

import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteTarget;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.web.accept.ApiVersionStrategy;
import org.springframework.web.accept.HeaderApiVersionResolver;
import org.springframework.web.accept.MediaTypeParamApiVersionResolver;
import org.springframework.web.accept.PathApiVersionResolver;
import org.springframework.web.accept.QueryApiVersionResolver;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/** Reads the {@link VersionRules} of an application, and the version of a request. It is loaded only with Spring Framework 7. */
final class ApiVersionStrategyReader {

    private ApiVersionStrategyReader() {}

    static VersionRules read(AbstractHandlerMapping mapping, Collection<String> mapped) {
        ApiVersionStrategy strategy = mapping.getApiVersionStrategy();
        if (strategy == null) {
            return VersionRules.NONE;
        }
        Set<String> supported = new TreeSet<>();
        Stream.concat(
                        mapped.stream().map(version -> version.replace("+", "")),
                        items(strategy, "supportedVersions").map(Object::toString))
                .filter(version -> accepts(strategy, version))
                .forEach(version -> supported.add(strategy.parseVersion(version).toString()));
        List<String> sources = items(strategy, "versionResolvers")
                .map(ApiVersionStrategyReader::source)
                .toList();
        return new VersionRules(
                sources.isEmpty() ? List.of(custom(strategy)) : sources,
                strategy.getDefaultVersion() == null && !accepts(strategy, null),
                Objects.toString(strategy.getDefaultVersion(), null),
                List.copyOf(supported));
    }

    /** Returns null if the request names no version that the application can read. */
    static @Nullable String versionIn(HttpServletRequest request, AbstractHandlerMapping mapping) {
        ApiVersionStrategy strategy = Objects.requireNonNull(mapping.getApiVersionStrategy());
        try {
            String version = strategy.resolveVersion(request);
            if (version != null) {
                strategy.parseVersion(version);
            }
            return version;
        } catch (RuntimeException unreadable) {
            return null;
        }
    }

    private static boolean accepts(ApiVersionStrategy strategy, @Nullable String version) {
        try {
            strategy.validateVersion(
                    version == null ? null : strategy.parseVersion(version),
                    new ExampleServletRequest("GET", input -> null, request -> {}));
            return true;
        } catch (RuntimeException refused) {
            return false;
        }
    }

    private static String source(Object resolver) {
        if (resolver instanceof HeaderApiVersionResolver) {
            return "header:" + field(resolver, "headerName").toString().toLowerCase(Locale.ROOT);
        } else if (resolver instanceof QueryApiVersionResolver) {
            return "param:" + field(resolver, "queryParamName");
        } else if (resolver instanceof PathApiVersionResolver) {
            return VersionRules.PATH + field(resolver, "pathSegmentIndex");
        } else if (resolver instanceof MediaTypeParamApiVersionResolver) {
            return "media-type:" + field(resolver, "compatibleMediaType") + ";" + field(resolver, "parameterName");
        }
        return custom(resolver);
    }

    private static String custom(Object code) {
        return Libraries.contain(code.getClass())
                ? VersionRules.CUSTOM
                : VersionRules.CUSTOM + ":"
                        + RouteTarget.stableName(code.getClass().getName());
    }

    private static Stream<?> items(Object owner, String name) {
        return field(owner, name) instanceof Collection<?> items ? items.stream() : Stream.empty();
    }

    /** Spring has no getters for these settings. Returns an empty text for a field that is absent. */
    private static Object field(Object owner, String name) {
        DirectFieldAccessor fields = new DirectFieldAccessor(owner);
        return Objects.requireNonNullElse(fields.isReadableProperty(name) ? fields.getPropertyValue(name) : null, "");
    }
}
