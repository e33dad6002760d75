package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.conditions.VersionRules;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.mvc.coexistence.ServletMappings;
import io.leadrouter.internal.mvc.dispatch.DispatcherServlets;
import io.leadrouter.internal.mvc.dispatch.MethodOverrideFilter;
import jakarta.servlet.Filter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.PathContainer;
import org.springframework.util.MultiValueMap;
import org.springframework.web.accept.ParameterContentNegotiationStrategy;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/**
 * The settings of Spring MVC that change which requests an endpoint answers. A lock file of format 1 has none of them.
 *
 * @param slashPatterns the paths from which a {@code UrlHandlerFilter} removes a trailing slash
 * @param formatParameter the query parameter that chooses the media type, if there is one
 */
record DispatchSettings(
        VersionRules versions,
        HiddenMethods hiddenMethods,
        List<String> slashPatterns,
        @Nullable String formatParameter,
        boolean multipart) {

    /** Which endpoints a form's {@code _method} can lead to. */
    enum HiddenMethods {
        NONE,
        ROUTES,
        ALL;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static final DispatchSettings DEFAULTS =
            new DispatchSettings(VersionRules.NONE, HiddenMethods.ROUTES, List.of(), null, true);

    static DispatchSettings of(ApplicationContext context, ServletMappings servlets, Endpoints endpoints) {
        if (!context.containsBean(DispatcherServlets.ANNOTATED_MAPPING)) {
            return DEFAULTS;
        }
        RequestMappingHandlerMapping mapping =
                context.getBean(DispatcherServlets.ANNOTATED_MAPPING, RequestMappingHandlerMapping.class);
        ParameterContentNegotiationStrategy byParameter =
                mapping.getContentNegotiationManager().getStrategy(ParameterContentNegotiationStrategy.class);
        return new DispatchSettings(
                VersionRules.of(
                        mapping,
                        endpoints.all().stream()
                                .flatMap(endpoint ->
                                        Stream.ofNullable(endpoint.conditions().version()))
                                .toList()),
                hiddenMethods(servlets.filters),
                servlets.filters.stream()
                        .filter(UrlHandlerFilter.class::isInstance)
                        .flatMap(DispatchSettings::patternsOf)
                        .sorted()
                        .toList(),
                byParameter == null ? null : byParameter.getParameterName(),
                context.containsBean(DispatcherServlet.MULTIPART_RESOLVER_BEAN_NAME));
    }

    private static HiddenMethods hiddenMethods(List<Filter> filters) {
        if (filters.stream().anyMatch(HiddenHttpMethodFilter.class::isInstance)) {
            return HiddenMethods.ALL;
        }
        return filters.stream().anyMatch(MethodOverrideFilter.class::isInstance)
                ? HiddenMethods.ROUTES
                : HiddenMethods.NONE;
    }

    /** The filter has no getter for them. If its field is gone, it is taken to cover all paths. */
    private static Stream<String> patternsOf(Filter filter) {
        MultiValueMap<?, ?> handlers = PrivateMember.SLASH_HANDLERS.in(filter, MultiValueMap.class);
        return handlers == null
                ? Stream.of("/**")
                : handlers.values().stream().flatMap(List::stream).map(Object::toString);
    }

    /** @throws ProblemException if a field is malformed */
    static DispatchSettings takeFrom(LockLine line) {
        String word = Objects.toString(line.take("hidden-methods"), HiddenMethods.ROUTES.word());
        List<String> slashPatterns = line.takeAll("removes-slash");
        try {
            slashPatterns.forEach(PathPatternParser.defaultInstance::parse);
        } catch (PatternParseException bad) {
            throw new ProblemException("Bad pattern in 'removes-slash': " + bad.getMessage() + ".");
        }
        return new DispatchSettings(
                new VersionRules(
                        line.takeAll("version-from"),
                        line.takeFlag("version-required"),
                        line.take("version-default"),
                        line.takeAll("version")),
                Arrays.stream(HiddenMethods.values())
                        .filter(each -> each.word().equals(word))
                        .findFirst()
                        .orElseThrow(() -> new ProblemException(
                                "'hidden-methods' is 'none', 'routes' or 'all', not '" + word + "'.")),
                slashPatterns,
                line.take("format-param"),
                !line.takeFlag("no-multipart"));
    }

    void addTo(LockLine line) {
        line.addAll("version-from", versions.sources())
                .addFlag("version-required", versions.required())
                .add("version-default", versions.defaultVersion())
                .addAll("version", versions.supported())
                .add("hidden-methods", hiddenMethods == HiddenMethods.ROUTES ? null : hiddenMethods.word())
                .addAll("removes-slash", slashPatterns)
                .add("format-param", formatParameter)
                .addFlag("no-multipart", !multipart);
    }

    /** Whether a form can reach an endpoint's PUT, PATCH or DELETE with {@code _method}. */
    boolean letsFormsReach(Endpoint endpoint) {
        return hiddenMethods == HiddenMethods.ALL
                || (hiddenMethods == HiddenMethods.ROUTES
                        && endpoint.kind() == Endpoint.Kind.ROUTE
                        && endpoint.route().options().methodOverride());
    }

    /** Takes an encoded path that follows the context path. */
    boolean removesSlashOf(String path) {
        return path.length() > 1
                && path.endsWith("/")
                && slashPatterns.stream()
                        .anyMatch(pattern -> PathPatternParser.defaultInstance
                                .parse(pattern)
                                .matches(PathContainer.parsePath(path)));
    }
}
