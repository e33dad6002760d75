package io.leadrouter.internal.core.table;

import io.leadrouter.RouteResolver;
import org.springframework.util.ClassUtils;

/** A resolver that stands for a bean. */
public interface NamedResolver {

    String resolverName();

    /**
     * Returns the resolver's bean name, or else its class name; empty for a class whose name changes from build to
     * build.
     */
    static String nameOf(RouteResolver resolver) {
        Class<?> type = ClassUtils.getUserClass(resolver);
        if (resolver instanceof NamedResolver named) {
            return named.resolverName();
        }
        return type.isSynthetic() || type.isAnonymousClass() ? "" : type.getName();
    }
}
