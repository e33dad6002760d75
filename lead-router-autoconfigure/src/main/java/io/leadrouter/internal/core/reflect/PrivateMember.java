package io.leadrouter.internal.core.reflect;

import io.leadrouter.Router;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Each field or method of a framework that the router reads although it is not public, with the classes that have it. A test
 * on both versions of Spring Boot fails if one is missing. Where a later version lacks one, a warning says so, and its reader
 * gets null.
 */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable, and the flag only keeps a warning from repeating.
public enum PrivateMember {
    GET_CONVERTER("getConverter", "core.convert.support.GenericConversionService"),
    GET_MAPPING_FOR_METHOD("getMappingForMethod", "web.servlet.mvc.method.annotation.RequestMappingHandlerMapping"),
    REDIRECT_STATUS("statusCode", "web.servlet.view.RedirectView"),
    SLASH_HANDLERS("handlers", "web.filter.UrlHandlerFilter"),

    SUPPORTED_VERSIONS(7, "supportedVersions", "web.accept.DefaultApiVersionStrategy"),
    VERSION_RESOLVERS(7, "versionResolvers", "web.accept.DefaultApiVersionStrategy"),
    VERSION_HEADER(7, "headerName", "web.accept.HeaderApiVersionResolver"),
    VERSION_PARAMETER(7, "queryParamName", "web.accept.QueryApiVersionResolver"),
    VERSION_SEGMENT(7, "pathSegmentIndex", "web.accept.PathApiVersionResolver"),
    VERSION_MEDIA_TYPE(7, "compatibleMediaType", "web.accept.MediaTypeParamApiVersionResolver"),
    VERSION_TYPE_PARAMETER(7, "parameterName", "web.accept.MediaTypeParamApiVersionResolver"),

    PAGE_PARAMETER("pageParameterName", "data.web.PageableHandlerMethodArgumentResolver"),
    SIZE_PARAMETER("sizeParameterName", "data.web.PageableHandlerMethodArgumentResolver"),
    PAGE_PREFIX("prefix", "data.web.PageableHandlerMethodArgumentResolver"),
    MAX_PAGE_SIZE("maxPageSize", "data.web.PageableHandlerMethodArgumentResolver"),
    ONE_INDEXED("oneIndexedParameters", "data.web.PageableHandlerMethodArgumentResolver"),
    SORT_RESOLVER("sortResolver", "data.web.PageableHandlerMethodArgumentResolver"),
    SORT_PARAMETER("sortParameter", "data.web.SortHandlerMethodArgumentResolver"),
    QUALIFIER_DELIMITER(
            "qualifierDelimiter",
            "data.web.PageableHandlerMethodArgumentResolver",
            "data.web.SortHandlerMethodArgumentResolver"),

    JOB_DETAILS("jobDetails", "scheduling.quartz.SchedulerAccessor"),
    TRIGGERS("triggers", "scheduling.quartz.SchedulerAccessor"),
    CALENDARS("calendars", "scheduling.quartz.SchedulerAccessor"),
    JOB_FILES("jobSchedulingDataLocations", "scheduling.quartz.SchedulerAccessor"),

    FILTER_CHAIN_PROXY("filterChainProxy", "security.web.debug.DebugFilter"),
    MAPPINGS("mappings", "security.web.access.intercept.RequestMatcherDelegatingAuthorizationManager"),
    ADD_FIRST("addFirst", "security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer"),
    PATTERN(
            "pattern",
            "security.web.util.matcher.RegexRequestMatcher",
            "security.web.servlet.util.matcher.PathPatternRequestMatcher"),
    CASE_SENSITIVE(6, "caseSensitive", "security.web.util.matcher.AntPathRequestMatcher"),
    PROCESS_URL("processUrl", "security.config.annotation.web.configurers.PermitAllSupport$ExactUrlRequestMatcher"),
    DELEGATE(
            "delegate",
            "security.authorization.ObservationAuthorizationManager",
            "security.authorization.AuthorityAuthorizationManager",
            "security.config.annotation.method.configuration.DeferringMethodInterceptor"),
    AUTHORIZATION_MANAGER(
            "authorizationManager",
            "security.authorization.method.AuthorizationManagerBeforeMethodInterceptor",
            "security.authorization.method.AuthorizationManagerAfterMethodInterceptor"),
    AUTHORITIES_AUTHORIZATION_MANAGER(
            "authoritiesAuthorizationManager", "security.authorization.method.SecuredAuthorizationManager"),
    REGISTRY("registry", "security.authorization.method.PreAuthorizeAuthorizationManager"),
    GET_ATTRIBUTE("getAttribute", "security.authorization.method.PreAuthorizeExpressionAttributeRegistry"),
    EXPRESSION(
            "expression",
            "security.web.access.expression.WebExpressionAuthorizationManager",
            "security.authorization.method.ExpressionAttribute"),
    EXPRESSION_HANDLER(
            "expressionHandler",
            "security.web.access.expression.WebExpressionAuthorizationManager",
            "security.authorization.method.PreAuthorizeExpressionAttributeRegistry"),
    DEFAULT_ROLE_PREFIX("defaultRolePrefix", "security.access.expression.SecurityExpressionRoot"),
    AUTHORIZATION_MANAGER_FACTORY(
            7, "authorizationManagerFactory", "security.access.expression.SecurityExpressionRoot"),
    ROLE_HIERARCHY("roleHierarchy", "security.authorization.AuthoritiesAuthorizationManager"),
    HIERARCHY_OF_EXPRESSION(6, "roleHierarchy", "security.access.expression.SecurityExpressionRoot"),
    REACHABLE_ROLES("rolesReachableInOneOrMoreStepsMap", "security.access.hierarchicalroles.RoleHierarchyImpl"),
    REQUIRED_FACTORS(7, "requiredFactors", "security.authorization.AllRequiredFactorsAuthorizationManager"),
    AUTHORITY(7, "authority", "security.authorization.RequiredFactor"),
    VALID_DURATION(7, "validDuration", "security.authorization.RequiredFactor");

    /** The one major version of Spring that has it; 0 for both. */
    public final int onlySpring;

    public final String member;
    public final List<String> owners;

    private volatile boolean warned;

    PrivateMember(String member, String... owners) {
        this(0, member, owners);
    }

    PrivateMember(int onlySpring, String member, String... owners) {
        this.onlySpring = onlySpring;
        this.member = member;
        this.owners = Arrays.stream(owners)
                .map(owner -> "org.springframework." + owner)
                .toList();
    }

    /** Returns the field's value; null if the object has no such field, or a value of another type. */
    public <T> @Nullable T in(@Nullable Object owner, Class<T> type) {
        Field field = owner == null ? null : usable(owner, ReflectionUtils.findField(owner.getClass(), member));
        Object value = field == null ? null : ReflectionUtils.getField(field, owner);
        return type.isInstance(value) ? type.cast(value) : null;
    }

    /** Sets the field to null. */
    public void clear(Object owner) {
        ReflectionUtils.setField(
                Objects.requireNonNull(usable(owner, ReflectionUtils.findField(owner.getClass(), member)), member),
                owner,
                null);
    }

    /** Returns the object's method; null if it has none. */
    public @Nullable Method methodOf(Object owner, Class<?>... parameters) {
        return usable(owner, ReflectionUtils.findMethod(owner.getClass(), member, parameters));
    }

    public boolean isFieldOf(Object owner) {
        return ReflectionUtils.findField(owner.getClass(), member) != null;
    }

    private <M extends AccessibleObject> @Nullable M usable(Object owner, @Nullable M found) {
        if (found != null && found.trySetAccessible()) {
            return found;
        }
        if (!warned && owners.contains(owner.getClass().getName())) {
            warned = true;
            LogFactory.getLog(Router.class)
                    .warn("This version of " + owner.getClass().getName() + " does not show its '" + member
                            + "', so the router cannot follow that setting.");
        }
        return null;
    }

    /** Returns the values of all fields that an object has set, or what a lambda has captured. */
    public static Map<Field, Object> fieldsOf(Object owner) {
        Map<Field, Object> values = new LinkedHashMap<>();
        ReflectionUtils.doWithFields(
                owner.getClass(),
                field -> values.compute(field, (same, none) -> ReflectionUtils.getField(field, owner)),
                field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible());
        return values;
    }
}
