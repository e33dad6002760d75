package io.leadrouter.internal.thymeleaf;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A target that a template names literally.
 *
 * @param given the names of the parameters; null where they are known only when the template runs
 * @param pattern whether the target is the argument of {@code #routes.current}
 */
record TemplateLink(String target, @Nullable Set<String> given, boolean pattern) {}
