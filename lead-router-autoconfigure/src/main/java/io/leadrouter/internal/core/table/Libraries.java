package io.leadrouter.internal.core.table;

import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Tells the application's own classes from those that come and go with its dependencies, and which of those it has. */
public final class Libraries {

    /** Spring's sample applications, and the many that started as a copy of one, have a package below Spring's. */
    private static final Pattern PACKAGES =
            Pattern.compile("(?:javax?|jakarta|kotlin|org\\.springdoc|org\\.springframework(?!\\.samples\\.))\\..*");

    private Libraries() {}

    public static boolean hasThymeleaf(@Nullable ClassLoader loader) {
        return ClassUtils.isPresent("org.thymeleaf.spring6.SpringTemplateEngine", loader);
    }

    public static boolean hasWebSecurity(@Nullable ClassLoader loader) {
        return ClassUtils.isPresent("org.springframework.security.web.SecurityFilterChain", loader);
    }

    /** Whether a class, or a package with a dot after it, is Java's, Spring's or springdoc's. */
    public static boolean contain(String name) {
        return PACKAGES.matcher(name).matches();
    }

    /** Whether a class belongs to one of those libraries, or to the router itself. */
    public static boolean contain(Class<?> type) {
        return contain(type.getName())
                || (type.getName().startsWith("io.leadrouter.")
                        && Objects.equals(
                                type.getProtectionDomain().getCodeSource(),
                                Libraries.class.getProtectionDomain().getCodeSource()));
    }
}
