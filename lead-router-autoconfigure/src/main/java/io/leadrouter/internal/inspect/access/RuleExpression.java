package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.Libraries;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.spel.ExpressionState;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.BooleanLiteral;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.OpAnd;
import org.springframework.expression.spel.ast.OpOr;
import org.springframework.expression.spel.ast.OperatorNot;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.StringLiteral;
import org.springframework.expression.spel.ast.VariableReference;
import org.springframework.expression.spel.standard.SpelExpression;
import org.springframework.security.access.expression.SecurityExpressionHandler;
import org.springframework.security.access.expression.SecurityExpressionRoot;
import org.springframework.security.access.hierarchicalroles.NullRoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.Authentication;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * The SpEL of a {@code @PreAuthorize} or of a URL rule, taken apart at {@code and}, {@code or} and {@code not}. It has no parts if the
 * method has no annotation.
 */
final class RuleExpression {

    private static final Class<?>[] NO_TYPES = {};

    /** The functions without arguments, each with its counterpart in Spring Security 7's factory of managers. */
    private static final Map<String, String> OF_LOGIN = Map.of(
            "permitAll",
            "permitAll",
            "denyAll",
            "denyAll",
            "isAuthenticated",
            "authenticated",
            "isFullyAuthenticated",
            "fullyAuthenticated",
            "isRememberMe",
            "rememberMe",
            "isAnonymous",
            "anonymous");

    private static final Set<String> OF_AUTHORITIES =
            Set.of("hasRole", "hasAnyRole", "hasAllRoles", "hasAuthority", "hasAnyAuthority", "hasAllAuthorities");

    private final @Nullable SpelNode top;
    private final Supplier<EvaluationContext> context;
    private final Object subject;
    private final Supplier<Authentication> user;

    private RuleExpression(
            @Nullable SpelNode top,
            Supplier<EvaluationContext> context,
            Supplier<Authentication> user,
            Object subject) {
        this.user = user;
        this.top = top;
        this.context = SingletonSupplier.of(context);
        this.subject = subject;
    }

    /** @throws IllegalStateException if the manager does not show its expression */
    @SuppressWarnings("unchecked")
    static RuleExpression of(Object manager, Supplier<Authentication> user, Object subject) {
        Object registry = PrivateMember.REGISTRY.in(manager, Object.class);
        Method lookUp =
                registry == null ? null : PrivateMember.GET_ATTRIBUTE.methodOf(registry, MethodInvocation.class);
        Object holder = lookUp == null ? manager : ReflectionUtils.invokeMethod(lookUp, registry, subject);
        SecurityExpressionHandler<Object> handler = PrivateMember.EXPRESSION_HANDLER.in(
                Objects.requireNonNullElse(registry, manager), SecurityExpressionHandler.class);
        SpelExpression expression = PrivateMember.EXPRESSION.in(holder, SpelExpression.class);
        // Spring Security 6 has a holder without an expression.
        boolean unannotated = lookUp != null
                && (holder == null || PrivateMember.EXPRESSION.isFieldOf(holder))
                && PrivateMember.EXPRESSION.in(holder, Object.class) == null;
        if (handler == null || (expression == null && !unannotated)) {
            throw new IllegalStateException("Cannot read the expression of " + manager);
        }
        return new RuleExpression(
                expression == null ? null : expression.getAST(),
                () -> handler.createEvaluationContext(user, subject),
                user,
                subject);
    }

    /** Returns whom it lets in. No part of it is run. */
    Access access(ManagerReader managers) {
        return fold(top, part -> read(part, managers));
    }

    /** Returns an empty text if the method has no annotation. */
    String text() {
        return top == null ? "" : top.toStringAST();
    }

    /**
     * Runs each part that needs no argument of the action. Returns anyone, nobody, or a custom rule if the other parts decide.
     *
     * @param absent the properties that have no real value either, such as {@code returnObject}
     */
    Access evaluate(Set<String> absent) {
        List<SpelNode> skipped = new ArrayList<>(0);
        try {
            return fold(top, part -> {
                if (needsArguments(part) || reads(part, absent)) {
                    skipped.add(part);
                    return Access.custom("arguments", "");
                }
                return grants(part.getValue(new ExpressionState(context.get()))) ? Access.ANYONE : Access.NOBODY;
            });
        } catch (RuntimeException failure) {
            if (skipped.isEmpty()) {
                throw failure;
            }
            // With its arguments, the expression might not have come as far.
            return Access.custom("arguments", "");
        }
    }

    /** Reads a result as Spring Security's {@code ExpressionUtils} does, where null abstains. */
    private boolean grants(@Nullable Object result) {
        if (result instanceof AuthorizationManager<?> manager) {
            return ManagerReader.isGranted(ManagerReader.ask(
                    manager,
                    user,
                    subject instanceof MethodInvocation call ? MethodGuards.withoutArguments(call) : subject));
        }
        return result instanceof AuthorizationResult decision
                ? decision.isGranted()
                : result == null || result.equals(true);
    }

    /** As SpEL does, it leaves out the right side where the left one decides. */
    private static Access fold(@Nullable SpelNode node, Function<SpelNode, Access> parts) {
        if (node == null) {
            return Access.ANYONE;
        }
        if (node instanceof OperatorNot) {
            return fold(node.getChild(0), parts).negate();
        }
        if (node instanceof OpAnd) {
            Access left = fold(node.getChild(0), parts);
            return left.equals(Access.NOBODY) ? left : left.and(fold(node.getChild(1), parts));
        }
        if (node instanceof OpOr) {
            Access left = fold(node.getChild(0), parts);
            return left.equals(Access.ANYONE) ? left : left.or(fold(node.getChild(1), parts));
        }
        return parts.apply(node);
    }

    private static boolean needsArguments(SpelNode node) {
        return (node instanceof VariableReference && !List.of("#root", "#this").contains(node.toStringAST()))
                || children(node).anyMatch(RuleExpression::needsArguments);
    }

    private static boolean reads(SpelNode node, Set<String> properties) {
        return (node instanceof PropertyOrFieldReference property && properties.contains(property.getName()))
                || (node instanceof MethodReference call
                        && properties.contains(
                                StringUtils.uncapitalize(call.getName().replaceFirst("^get", ""))))
                || children(node).anyMatch(child -> reads(child, properties));
    }

    private static Stream<SpelNode> children(SpelNode node) {
        return IntStream.range(0, node.getChildCount()).mapToObj(node::getChild);
    }

    private Access read(SpelNode node, ManagerReader managers) {
        if (node instanceof BooleanLiteral literal) {
            return Boolean.TRUE.equals(literal.getLiteralValue().getValue()) ? Access.ANYONE : Access.NOBODY;
        }
        String function = functionOf(node);
        String[] texts = children(node)
                .filter(StringLiteral.class::isInstance)
                .map(text ->
                        String.valueOf(((StringLiteral) text).getLiteralValue().getValue()))
                .toArray(String[]::new);
        boolean known = texts.length == node.getChildCount()
                && (texts.length == 0 ? OF_LOGIN.containsKey(function) : OF_AUTHORITIES.contains(function));
        if (known && context.get().getRootObject().getValue() instanceof SecurityExpressionRoot<?> root) {
            Object factory = PrivateMember.AUTHORIZATION_MANAGER_FACTORY.in(root, Object.class);
            Access access = factory == null
                    ? ofSecurity6(root, function, texts, managers)
                    : ofSecurity7(root, factory, function, texts, managers);
            if (access != null) {
                return access;
            }
        }
        if (function.equals("hasIpAddress")) {
            return Access.custom("address", node.toStringAST());
        }
        return Access.custom(needsArguments(node) ? "arguments" : "", node.toStringAST());
    }

    /** SpEL also reads {@code isAuthenticated()} as the property {@code authenticated}. */
    private static String functionOf(SpelNode node) {
        if (node instanceof PropertyOrFieldReference property) {
            return OF_LOGIN.containsKey(property.getName())
                    ? property.getName()
                    : "is" + StringUtils.capitalize(property.getName());
        }
        return node instanceof MethodReference call ? call.getName() : "";
    }

    /** There each function asks a manager, which may demand more, such as a second factor. */
    private @Nullable Access ofSecurity7(
            Object root, Object factory, String function, String[] texts, ManagerReader managers) {
        if (!Libraries.contain(factory.getClass())) {
            return null;
        }
        String prefix = function.contains("Role")
                ? Objects.toString(PrivateMember.DEFAULT_ROLE_PREFIX.in(root, String.class), "")
                : "";
        String[] names = Arrays.stream(texts)
                .map(text -> text.startsWith(prefix) ? text.substring(prefix.length()) : text)
                .toArray(String[]::new);
        Object manager = texts.length == 0
                ? Internals.call(factory, OF_LOGIN.getOrDefault(function, ""), NO_TYPES)
                : Internals.call(
                        factory,
                        function.replace("hasRole", "hasAnyRole").replace("hasAuthority", "hasAnyAuthority"),
                        new Class<?>[] {String[].class},
                        (Object) names);
        return manager == null ? null : managers.read(manager, subject);
    }

    private static @Nullable Access ofSecurity6(Object root, String function, String[] texts, ManagerReader managers) {
        if (texts.length == 0) {
            return switch (function) {
                case "permitAll" -> Access.ANYONE;
                case "denyAll" -> Access.NOBODY;
                case "isAuthenticated" -> Access.AUTHENTICATED;
                case "isFullyAuthenticated" -> Access.FULLY_AUTHENTICATED;
                case "isRememberMe" -> Access.REMEMBERED;
                default -> Access.ANONYMOUS;
            };
        }
        if (function.startsWith("hasAll") || !PrivateMember.HIERARCHY_OF_EXPRESSION.isFieldOf(root)) {
            return null;
        }
        String prefix = function.contains("Role")
                ? Objects.toString(PrivateMember.DEFAULT_ROLE_PREFIX.in(root, String.class), "")
                : "";
        RoleHierarchy hierarchy = Objects.requireNonNullElseGet(
                PrivateMember.HIERARCHY_OF_EXPRESSION.in(root, RoleHierarchy.class), NullRoleHierarchy::new);
        return Access.anyOf(Arrays.stream(texts)
                .map(text -> managers.holdersOf(text.startsWith(prefix) ? text : prefix + text, hierarchy))
                .toList());
    }
}
