package io.leadrouter.autoconfigure;

import io.leadrouter.internal.config.yaml.RoutePropertiesReader;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.core.table.NamingStyle;
import io.leadrouter.internal.router.TypedLinkSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.MutablePropertySources;

/**
 * The properties under {@code lead.router}, but for those that make up the table, which {@link RoutePropertiesReader} reads.
 *
 * @param enabled Whether to set up the router.
 * @param basePath Path before every route, after the context path and the servlet path.
 * @param baseUrl Scheme, host and port of full URLs, such as https://example.com. Needed for links outside a request.
 * @param trustedHosts Hosts, such as *.example.com, that full URLs may take from the request where there is no base-url.
 * @param trailingSlash What a path gets that differs from a route only by its trailing slash.
 * @param style How convention routes and resources join words in URLs.
 * @param localeParam Route parameter that sets the locale of a request. Empty for none.
 * @param debugPage Whether a 404 shows the near misses and the route table. If it is not set, only loopback
 *     clients see them, in development while DevTools is at work.
 * @param indexAnnotated Whether annotated methods are looked up through an index too. The answers stay the same.
 * @param partial Whether the context is only a part of the application, as in a test. Routes and links may then name
 *     controllers and beans that are absent.
 * @param servedElsewhere Path patterns that something else serves, such as a proxy. Hand-written links to them pass
 *     the check.
 * @param print Prints the routes whose row holds these words, or all routes, and exits without serving. For the command
 *     line.
 * @param export Whether to write the typed links and exit without serving. For the command line.
 * @param lock Writes all that the application answers to this file, and exits without serving. For the command line.
 * @param compare Holds the application against this lock file, and exits without serving, with status 1 if a URL has
 *     broken. For the command line.
 * @param convertLinks Rewrites the hand-written links of the templates in this folder as links by name, and exits without
 *     serving. For the command line.
 * @param dryRun Whether convert-links only prints what it would change.
 * @param commandsChangeDatabase Whether schema creation, SQL scripts and migrations run under a command such as print,
 *     also for a database that is not in memory.
 * @param typedLinks What an export writes, and where.
 * @param signing Keys of signed links and sealed values.
 * @param checks What the checks do about their findings.
 */
@ConfigurationProperties(LeadRouterProperties.PREFIX)
@Lazy
record LeadRouterProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("") String basePath,
        @Nullable String baseUrl,
        @DefaultValue List<String> trustedHosts,
        @DefaultValue("redirect") TrailingSlash trailingSlash,
        @DefaultValue("dashed") NamingStyle style,
        @DefaultValue("locale") String localeParam,

        @DefaultValue("false") boolean debugPage,
        @DefaultValue("true") boolean indexAnnotated,
        @DefaultValue("false") boolean partial,
        @DefaultValue List<String> servedElsewhere,
        @Nullable String print,
        @Nullable Boolean export,
        @Nullable String lock,
        @Nullable String compare,
        @Nullable String convertLinks,
        @Nullable Boolean dryRun,
        @DefaultValue("false") boolean commandsChangeDatabase,
        @NestedConfigurationProperty @Nullable TypedLinkSettings typedLinks,
        @DefaultValue Signing signing,
        @DefaultValue Checks checks) {

    static final String PREFIX = "lead.router";

    /** What binding gives where no property is set. Binding them would cost each start some 25 ms. */
    static final LeadRouterProperties DEFAULTS = new LeadRouterProperties(
            true,
            "",
            null,
            List.of(),
            TrailingSlash.REDIRECT,
            NamingStyle.DASHED,
            "locale",
            false,
            true,
            false,
            List.of(),
            null,
            null,
            null,
            null,
            null,
            null,
            false,
            null,
            new Signing(List.of(), List.of()),
            new Checks(
                    Severity.FAIL,
                    Severity.FAIL,
                    Severity.FAIL,
                    Severity.WARN,
                    Severity.WARN,
                    Severity.WARN,
                    Severity.WARN,
                    Severity.WARN,
                    List.of()));

    /** Returns the application's properties, and binds them only if it may have set one. */
    static LeadRouterProperties of(ConfigurableApplicationContext context) {
        List<ConfigurationPropertySource> sources = new ArrayList<>();
        ConfigurationPropertySources.get(context.getEnvironment()).forEach(sources::add);
        // Spring Boot also binds from the files of a placeholder configurer, which the environment lacks.
        for (PropertySourcesPlaceholderConfigurer configurer : context.getBeansOfType(
                        PropertySourcesPlaceholderConfigurer.class, false, false)
                .values()) {
            MutablePropertySources own = new MutablePropertySources(configurer.getAppliedPropertySources());
            own.remove(PropertySourcesPlaceholderConfigurer.ENVIRONMENT_PROPERTIES_PROPERTY_SOURCE_NAME);
            ConfigurationPropertySources.from(own).forEach(sources::add);
        }
        ConfigurationPropertyName prefix = ConfigurationPropertyName.of(PREFIX);
        for (ConfigurationPropertySource source : sources) {
            if (source.containsDescendantOf(prefix) != ConfigurationPropertyState.ABSENT) {
                return context.getBean(LeadRouterProperties.class);
            }
        }
        return DEFAULTS;
    }

    enum TrailingSlash {
        /** A 308 to the declared form. */
        REDIRECT,
        /** A 404. */
        STRICT
    }

    /**
     * @param keys Secrets of at least 32 bytes each. The first writes, and all of them read.
     * @param ignore Query parameters that others may add to a signed link, such as utm_* or fbclid. The action does not
     *     see them.
     */
    record Signing(
            @DefaultValue List<String> keys, @DefaultValue List<String> ignore) {

        @Override
        public String toString() {
            return keys.size() + " keys";
        }
    }

    /**
     * @param unreachable What to do about a route that earlier routes hide completely.
     * @param templates What to do about a link in a Thymeleaf template that cannot work.
     * @param capturedLinks What to do about a link that another route or handler would capture.
     * @param plainLinks What to do about a hand-written URL, in a template or a controller, that nothing serves.
     * @param annotated What to do about annotated methods that tie, lack a path variable or hide a route.
     * @param arguments What to do about a route whose variables its action or a model method cannot get.
     * @param actions What to do about a public method of a routed controller that no route reaches.
     * @param access What to do about an action that is guarded at one URL and less so at another, and about a security annotation
     *     without effect.
     * @param accessExceptions Names, actions or templates of the routes, and patterns of the rules, whose uneven guards are meant.
     */
    record Checks(
            @DefaultValue("fail") Severity unreachable,
            @DefaultValue("fail") Severity templates,
            @DefaultValue("fail") Severity capturedLinks,
            @DefaultValue("warn") Severity plainLinks,
            @DefaultValue("warn") Severity annotated,
            @DefaultValue("warn") Severity arguments,
            @DefaultValue("warn") Severity actions,
            @DefaultValue("warn") Severity access,
            @DefaultValue List<String> accessExceptions) {}

    /** The keys of these properties, such as {@code checks.captured-links}. */
    static List<String> keys() {
        // No record component can be called "import", and "update-lock" is read as a system property.
        return Stream.concat(keys(LeadRouterProperties.class, ""), Stream.of("import", "update-lock"))
                .toList();
    }

    private static Stream<String> keys(Class<?> type, String prefix) {
        return Arrays.stream(type.getRecordComponents()).flatMap(component -> {
            String key = prefix + NamingStyle.DASHED.spell(component.getName());
            return component.getType().isRecord() ? keys(component.getType(), key + ".") : Stream.of(key);
        });
    }
}
