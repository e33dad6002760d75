package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.reflect.PrivateMember;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.expression.Expression;
import org.springframework.security.access.hierarchicalroles.NullRoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.authorization.AuthoritiesAuthorizationManager;
import org.springframework.security.authorization.AuthorityAuthorizationDecision;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.SingleResultAuthorizationManager;
import org.springframework.security.authorization.method.Jsr250AuthorizationManager;
import org.springframework.security.authorization.method.PreAuthorizeAuthorizationManager;
import org.springframework.security.authorization.method.SecuredAuthorizationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.web.access.IpAddressAuthorizationManager;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;

/**
 * Finds out whom an {@code AuthorizationManager} lets in. It takes Spring Security's own managers apart, and asks the smallest ones
 * about made-up users. It never calls the application's: those are custom.
 */
final class ManagerReader {

    private static final AuthorizationManager<Object> ANY = AuthenticatedAuthorizationManager.authenticated();

    // These three give lambdas, which only their classes tell apart.
    private static final Class<?> ANY_OF = AuthorizationManagers.anyOf(ANY).getClass();
    private static final Class<?> ALL_OF = AuthorizationManagers.allOf(ANY).getClass();
    private static final Class<?> NOT = AuthorizationManagers.not(ANY).getClass();

    static final Authentication USER = UsernamePasswordAuthenticationToken.authenticated("user", "", List.of());
    private static final Authentication REMEMBERED = new RememberMeAuthenticationToken("key", "user", List.of());

    /** The visitor without a login, as the filter chain makes it up. */
    final Authentication anonymous;

    private final boolean describesCustomRules;

    /** The custom managers that are being described, since one may hold another that holds it. */
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    /** @param describesCustomRules whether a custom rule's fingerprint covers what it holds, and not only its class */
    ManagerReader(Authentication anonymous, boolean describesCustomRules) {
        this.anonymous = anonymous;
        this.describesCustomRules = describesCustomRules;
    }

    /** With Actuator, each question to the wrapper would count in the application's metrics. */
    static Object unwrap(Object manager) {
        Object delegate = Internals.is(manager, "ObservationAuthorizationManager")
                ? PrivateMember.DELEGATE.in(manager, Object.class)
                : null;
        return delegate == null ? manager : unwrap(delegate);
    }

    /** Returns null where the manager abstains, which grants. */
    @SuppressWarnings("unchecked")
    static @Nullable AuthorizationResult ask(Object manager, Supplier<Authentication> user, Object subject) {
        return ((AuthorizationManager<Object>) manager).authorize(user, subject);
    }

    /** @param subject a {@code RequestAuthorizationContext} or a {@code MethodInvocation} */
    Access read(Object wrapped, Object subject) {
        Object manager = unwrap(wrapped);
        Class<?> type = manager.getClass();
        if (type == ANY_OF || type == ALL_OF || type == NOT) {
            return combination(manager, subject);
        }
        if (manager instanceof WebExpressionAuthorizationManager
                || manager instanceof PreAuthorizeAuthorizationManager) {
            return expression(RuleExpression.of(manager, () -> USER, subject));
        }
        if (manager instanceof AuthorityAuthorizationManager<?>
                || Internals.is(manager, "AllAuthoritiesAuthorizationManager")) {
            return listed(
                    manager,
                    subject,
                    Objects.requireNonNullElse(PrivateMember.DELEGATE.in(manager, Object.class), manager));
        }
        if (manager instanceof SecuredAuthorizationManager || manager instanceof Jsr250AuthorizationManager) {
            Object authorities =
                    PrivateMember.AUTHORITIES_AUTHORIZATION_MANAGER.in(manager, AuthoritiesAuthorizationManager.class);
            return authorities == null ? custom(manager, subject) : listed(manager, subject, authorities);
        }
        if (manager instanceof AuthenticatedAuthorizationManager<?>
                || manager instanceof SingleResultAuthorizationManager<?>) {
            return Access.anyOf(Stream.of(
                                    Map.entry(anonymous, Access.ANONYMOUS),
                                    Map.entry(REMEMBERED, Access.REMEMBERED),
                                    Map.entry(USER, Access.FULLY_AUTHENTICATED))
                            .filter(login -> isGranted(ask(manager, login::getKey, subject)))
                            .map(Map.Entry::getValue)
                            .toList())
                    .simplified();
        }
        if (Internals.is(manager, "AllRequiredFactorsAuthorizationManager")) {
            return factors(manager, subject);
        }
        return manager instanceof IpAddressAuthorizationManager
                ? Access.custom("address", Internals.identity(manager))
                : custom(manager, subject);
    }

    static boolean isGranted(@Nullable AuthorizationResult result) {
        return result == null || result.isGranted();
    }

    private Access expression(RuleExpression expression) {
        try {
            return expression.access(this);
        } catch (RuntimeException needsARealUser) {
            if (!describesCustomRules) {
                throw needsARealUser;
            }
            // The application's expression handler may cast the principal.
            return Access.custom("", expression.text());
        }
    }

    Access custom(Object manager, Object subject) {
        if (!describesCustomRules || !open.add(manager)) {
            return Access.custom("", Internals.identity(manager));
        }
        Object legacy = subject instanceof MethodInvocation call ? LegacyRules.ofMethod(manager, call) : null;
        Object target = Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(manager), manager);
        String held = Stream.concat(Stream.of(Objects.requireNonNullElse(legacy, manager)), heldBy(target))
                .map(part -> describe(part, subject))
                .collect(Collectors.joining());
        open.remove(manager);
        return Access.custom("", Internals.identity(manager) + held);
    }

    /** A text is left out, since it may be a secret, or differ between machines. */
    private String describe(Object part, Object subject) {
        if (part instanceof AuthorizationManager<?> && !open.contains(part)) {
            return " " + AccessText.exact(read(part, subject));
        }
        if (part instanceof Expression expression) {
            return " " + expression.getExpressionString();
        }
        return part instanceof LegacyRules.Attributes attributes ? " " + attributes.text() : "";
    }

    /** Returns the values of its fields, and the items of those that are arrays or lists. */
    private static Stream<?> heldBy(Object manager) {
        return PrivateMember.fieldsOf(manager).values().stream()
                .flatMap(value -> value instanceof Object[] all
                        ? Arrays.stream(all)
                        : value instanceof List<?> items ? items.stream() : Stream.of(value));
    }

    private Access combination(Object manager, Object subject) {
        List<Access> parts = heldBy(manager)
                .filter(AuthorizationManager.class::isInstance)
                .map(part -> read(part, subject))
                .toList();
        if (parts.isEmpty()) {
            return custom(manager, subject);
        }
        if (manager.getClass() == NOT) {
            return parts.get(0).negate();
        }
        return manager.getClass() == ANY_OF ? Access.anyOf(parts) : Access.allOf(parts);
    }

    /** A user without authorities is told which ones would do. */
    private Access listed(Object manager, Object subject, Object holderOfHierarchy) {
        AuthorizationResult result = ask(manager, () -> USER, subject);
        if (!(result instanceof AuthorityAuthorizationDecision decision)) {
            return isGranted(result) ? Access.ANYONE : Access.NOBODY;
        }
        RoleHierarchy hierarchy = PrivateMember.ROLE_HIERARCHY.in(holderOfHierarchy, RoleHierarchy.class);
        if (hierarchy == null) {
            return custom(manager, subject);
        }
        List<Access> each = decision.getAuthorities().stream()
                .map(authority -> holdersOf(String.valueOf(authority.getAuthority()), hierarchy))
                .toList();
        return Internals.is(manager, "AllAuthoritiesAuthorizationManager") ? Access.allOf(each) : Access.anyOf(each);
    }

    /** Returns who has an authority, or one above it in the hierarchy. */
    Access holdersOf(String authority, RoleHierarchy hierarchy) {
        List<Access> holders = new ArrayList<>();
        Set<String> ofAnonymous = AuthorityUtils.authorityListToSet(anonymous.getAuthorities());
        Set<String> candidates = new TreeSet<>(List.of(authority));
        Map<?, ?> steps = hierarchy.getClass() == RoleHierarchyImpl.class
                ? PrivateMember.REACHABLE_ROLES.in(hierarchy, Map.class)
                : null;
        if (steps != null) {
            GrantedAuthority wanted = new SimpleGrantedAuthority(authority);
            steps.forEach((higher, reachable) -> {
                if (((Collection<?>) reachable).contains(wanted)) {
                    candidates.add(higher.toString());
                }
            });
        } else if (!(hierarchy instanceof NullRoleHierarchy)) {
            return Access.authority(authority).or(Access.custom("", authority + Internals.identity(hierarchy)));
        }
        for (String candidate : candidates) {

            // Users have no ROLE_ANONYMOUS, but they may share another authority with the anonymous visitor.
            holders.add(
                    candidate.equals("ROLE_ANONYMOUS") && ofAnonymous.contains(candidate)
                            ? Access.NOBODY
                            : Access.authority(candidate));
            holders.add(ofAnonymous.contains(candidate) ? Access.ANONYMOUS : Access.NOBODY);
        }
        return Access.holders(authority, holders);
    }

    /** The factors of a multi-factor login are authorities. One that expires also depends on the time of the login. */
    private Access factors(Object manager, Object subject) {
        List<?> factors = PrivateMember.REQUIRED_FACTORS.in(manager, List.class);
        if (factors == null) {
            return custom(manager, subject);
        }
        List<Access> all = new ArrayList<>();
        for (Object factor : factors) {
            String authority = PrivateMember.AUTHORITY.in(factor, String.class);
            Duration valid = PrivateMember.VALID_DURATION.in(factor, Duration.class);
            all.add(authority == null ? custom(manager, subject) : Access.authority(authority));
            all.add(valid == null ? Access.ANYONE : Access.custom("login", authority + " " + valid));
        }
        return Access.allOf(all);
    }
}
