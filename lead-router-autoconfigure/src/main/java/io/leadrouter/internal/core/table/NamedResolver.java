package io.leadrouter.internal.core.table;

import io.leadrouter.RouteResolver;
import org.springframework.util.ClassUtils;

/** A resolver that stands for a bean. */
public interface NamedResolver {

    String resolverName();

    /** The bean's name, else the class's; empty for a class whose name changes from build to build. */
    static String nameOf(RouteResolver resolver) {
        Class<?> type = ClassUtils.getUserClass(resolver);
        return resolver instanceof NamedResolver named
                ? named.resolverName()
                : type.isSynthetic() || type.isAnonymousClass() ? "" : type.getName();
    }
}
