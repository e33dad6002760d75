package io.leadrouter.internal.conditions;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleConditions;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.Mapping;
import io.leadrouter.internal.core.table.RouteConditions;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.condition.RequestMethodsRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Puts made-up requests to Spring's own conditions and comparators. It keeps what it builds, so it lives as long as one table. */
public final class SpringConditions implements ExampleConditions {
    private final Supplier<RequestMappingHandlerMapping> settings;
    private final Consumer<HttpServletRequest> noteVersion;
    private final Map<Mapping, RouteRequestConditions> routes = Collections.synchronizedMap(new IdentityHashMap<>());
    private final Map<Endpoint, RequestMappingInfo> infos = Collections.synchronizedMap(new IdentityHashMap<>());
    private final Map<Endpoint, RequestMappingInfo> infosWithoutHeaders =
            Collections.synchronizedMap(new IdentityHashMap<>());
    private final Map<String, Optional<PathPattern>> patterns = new ConcurrentHashMap<>();
    private final Comparator<Endpoint> ranking;
    private final Supplier<@Nullable RequestMappingHandlerMapping> application;
    private final Supplier<Boolean> knowsVersions;

    /** With Spring's default content negotiation and format of versions. */
    public SpringConditions() {
        this(() -> null);
    }

    /** With those of an application's mapping, which is fetched when a condition first needs it. */
    public SpringConditions(Supplier<@Nullable RequestMappingHandlerMapping> application) {
        this(application, null);
    }

    /** With Spring's defaults, and the API version of a request that names none. */
    public static SpringConditions withDefaultVersion(@Nullable String version) {
        return new SpringConditions(() -> null, version);
    }

    private SpringConditions(
            Supplier<@Nullable RequestMappingHandlerMapping> application, @Nullable String defaultVersion) {
        this.settings = SingletonSupplier.of(() -> settingsOf(application.get(), defaultVersion));
        Supplier<ApiVersionSupport> versions = SingletonSupplier.of(() -> new ApiVersionSupport(settings.get()));
        this.noteVersion = request -> versions.get().noteVersionOf(request);
        this.ranking = newRanking();
        this.application = application;
        this.knowsVersions = SingletonSupplier.of(() -> {
            RequestMappingHandlerMapping mapping = application.get();
            return mapping != null && VersionRules.of(mapping, List.of()).hasOnlySpringsSources();
        });
    }

    private static RequestMappingHandlerMapping settingsOf(
            @Nullable RequestMappingHandlerMapping application, @Nullable String defaultVersion) {
        RequestMappingHandlerMapping settings = new RequestMappingHandlerMapping();
        if (application != null) {
            settings.setContentNegotiationManager(application.getContentNegotiationManager());
        }
        ApiVersionConditions.prepareForExamples(settings, application, defaultVersion);
        return settings;
    }

    @Override
    public Request request(String method, Function<RequestInput, @Nullable String> inputs) {
        return new Example(new ExampleServletRequest(method, inputs, noteVersion));
    }

    /** A resolver of the application's own may read what a made-up request lacks. */
    @Override
    public boolean knowsVersions() {
        return knowsVersions.get();
    }

    @Override
    public ExampleRequest withVersionOfUrl(ExampleRequest url) {
        RequestMappingHandlerMapping mapping = knowsVersions() ? application.get() : null;
        String version =
                mapping == null ? null : ApiVersionConditions.versionIn(ExampleServletRequest.at(url), mapping);
        return version == null ? url : url.with(RequestInput.VERSION, version);
    }

    @Override
    public Comparator<Endpoint> ranking() {
        return ranking;
    }

    /** By pattern, then by {@code params}, then by {@code headers}. Spring's comparators of these do not read the request. */
    private Comparator<Endpoint> newRanking() {
        HttpServletRequest any = new ExampleServletRequest("GET", input -> null, noteVersion);
        return (first, second) -> {
            int order = PathPattern.SPECIFICITY_COMPARATOR.compare(patternOf(first), patternOf(second));
            if (order != 0
                    || !(first.conditions().negotiates() || second.conditions().negotiates())) {
                return order;
            }
            order = infoOf(first).getParamsCondition().compareTo(infoOf(second).getParamsCondition(), any);
            return order != 0
                    ? order
                    : infoOf(first)
                            .getHeadersCondition()
                            .compareTo(infoOf(second).getHeadersCondition(), any);
        };
    }

    /** Null for a pattern that only the Ant matcher reads, which comes last. */
    private @Nullable PathPattern patternOf(Endpoint endpoint) {
        return patterns.computeIfAbsent(endpoint.pattern(), pattern -> {
                    try {
                        return Optional.of(PathPatternParser.defaultInstance.parse(pattern));
                    } catch (PatternParseException antOnly) {
                        return Optional.empty();
                    }
                })
                .orElse(null);
    }

    private RequestMappingInfo infoOf(Endpoint endpoint) {
        return infos.computeIfAbsent(endpoint, absent -> info(endpoint, true));
    }

    /** Describes an endpoint to Spring. Its path is "/", which every made-up request has. */
    private RequestMappingInfo info(Endpoint endpoint, boolean withHeadersAndVersion) {
        RouteConditions conditions = endpoint.conditions();
        RequestMappingInfo.BuilderConfiguration options = new RequestMappingInfo.BuilderConfiguration();
        options.setContentNegotiationManager(settings.get().getContentNegotiationManager());
        RequestMappingInfo.Builder builder = RequestMappingInfo.paths("/")
                .methods(Arrays.stream(RequestMethod.values())
                        .filter(method -> conditions.methods().contains(method.name()))
                        .toArray(RequestMethod[]::new))
                .params(conditions.params().toArray(String[]::new))
                .consumes(conditions.consumes().toArray(String[]::new))
                .produces(conditions.produces().toArray(String[]::new));
        if (withHeadersAndVersion) {
            builder.headers(conditions.headers().toArray(String[]::new));
            if (conditions.version() != null && ApiVersionConditions.SUPPORTED) {
                ApiVersionConditions.require(builder, conditions.version());
                ApiVersionConditions.configure(options, settings.get());
            }
        }
        RequestMappingInfo info = builder.options(options).build();
        if (!conditions.consumes().isEmpty()) {
            info.getConsumesCondition().setBodyRequired(!RouteRequestConditions.hasOptionalBody(endpoint));
        }
        return info;
    }

    private final class Example extends ServletRequestConditions implements Request {
        private final HttpServletRequest request;

        Example(HttpServletRequest request) {
            super(
                    request,
                    mapping -> routes.computeIfAbsent(
                            mapping, absent -> new RouteRequestConditions(mapping, settings.get())),
                    settings);
            this.request = request;
        }

        /** It stops at the first rank that has a match, so that the inputs of the others are not read. */
        @Override
        public List<Endpoint> bestOf(List<Endpoint> annotated) {
            if (annotated.isEmpty()) {
                return annotated;
            }
            List<Endpoint> open = annotated.stream().filter(this::hasMethod).toList();
            Comparator<Endpoint> rank = request.getMethod().equals("HEAD") ? rankingForHead() : ranking();
            List<Endpoint> best = new ArrayList<>();
            RequestMappingInfo bestMatch = null;
            for (Endpoint endpoint : request.getMethod().equals("HEAD")
                    ? open.stream().sorted(rank).toList()
                    : open) {
                if (bestMatch != null && rank.compare(best.get(0), endpoint) < 0) {
                    break;
                }
                RequestMappingInfo match = infoOf(endpoint).getMatchingCondition(request);
                int order = match == null ? 1 : bestMatch == null ? -1 : match.compareTo(bestMatch, request);
                if (order < 0) {
                    best.clear();
                    bestMatch = match;
                }
                if (order <= 0) {
                    best.add(endpoint);
                }
            }
            return best;
        }

        private boolean hasMethod(Endpoint endpoint) {
            return HttpMethods.reaches(request.getMethod(), endpoint.route().methods());
        }

        /** Spring looks at literal paths first, and among those and among the others at how they take HEAD. */
        private Comparator<Endpoint> rankingForHead() {
            Function<Endpoint, RequestMethodsRequestCondition> methods = endpoint -> Objects.requireNonNull(
                    infoOf(endpoint).getMethodsCondition().getMatchingCondition(request));
            return Comparator.comparing((Endpoint endpoint) -> Optional.ofNullable(patternOf(endpoint))
                            .map(PathPattern::hasPatternSyntax)
                            .orElse(true))
                    .thenComparing(methods, (first, second) -> first.compareTo(second, request))
                    .thenComparing(ranking());
        }

        /** An unmet header or version is no reason for Spring to refuse. */
        @Override
        public boolean isRefusedBy(List<Endpoint> annotated) {
            return !annotated.isEmpty()
                    && annotated.stream()
                            .noneMatch(endpoint -> infosWithoutHeaders
                                            .computeIfAbsent(endpoint, absent -> info(endpoint, false))
                                            .getMatchingCondition(request)
                                    != null);
        }
    }
}
