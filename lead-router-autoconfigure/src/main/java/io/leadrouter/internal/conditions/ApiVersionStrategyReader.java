package io.leadrouter.internal.conditions;

import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteTarget;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
                        items(strategy, PrivateMember.SUPPORTED_VERSIONS).map(Object::toString))
                .filter(version -> accepts(strategy, version))
                .forEach(version -> supported.add(strategy.parseVersion(version).toString()));
        List<String> sources = items(strategy, PrivateMember.VERSION_RESOLVERS)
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

    /** A resolver whose settings cannot be read counts as custom. */
    private static String source(Object resolver) {
        Optional<String> source = Optional.empty();
        if (resolver instanceof HeaderApiVersionResolver) {
            source = setting(resolver, PrivateMember.VERSION_HEADER)
                    .map(name -> "header:" + name.toLowerCase(Locale.ROOT));
        } else if (resolver instanceof QueryApiVersionResolver) {
            source = setting(resolver, PrivateMember.VERSION_PARAMETER).map(name -> "param:" + name);
        } else if (resolver instanceof PathApiVersionResolver) {
            source = setting(resolver, PrivateMember.VERSION_SEGMENT).map(index -> VersionRules.PATH + index);
        } else if (resolver instanceof MediaTypeParamApiVersionResolver) {
            source = setting(resolver, PrivateMember.VERSION_MEDIA_TYPE)
                    .flatMap(type -> setting(resolver, PrivateMember.VERSION_TYPE_PARAMETER)
                            .map(name -> "media-type:" + type + ";" + name));
        }
        return source.orElseGet(() -> custom(resolver));
    }

    private static String custom(Object code) {
        return Libraries.contain(code.getClass())
                ? VersionRules.CUSTOM
                : VersionRules.CUSTOM + ":"
                        + RouteTarget.stableName(code.getClass().getName());
    }

    private static Stream<?> items(Object owner, PrivateMember field) {
        Collection<?> items = field.in(owner, Collection.class);
        return items == null ? Stream.empty() : items.stream();
    }

    private static Optional<String> setting(Object owner, PrivateMember field) {
        return Optional.ofNullable(field.in(owner, Object.class)).map(Object::toString);
    }
}
