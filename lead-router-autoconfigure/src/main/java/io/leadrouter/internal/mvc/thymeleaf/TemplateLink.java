package io.leadrouter.internal.mvc.thymeleaf;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A target that a template names literally.
 *
 * @param given the names of the parameters; null where they are known only when the template runs
 * @param pattern whether the target is the argument of {@code #routes.current}
 */
record TemplateLink(String target, @Nullable Set<String> given, boolean pattern, Written written) {

    /** How sure it is that the text is meant as a link. Scripts have {@code data-route-*} attributes of their own. */
    enum Written {
        AS_LINK,
        /** In such an attribute, with arguments or an action. It is a link wherever routes are in use. */
        DATA_LINK,
        /** In such an attribute, as a bare word. It is a link if something has that name. */
        DATA_WORD
    }

    TemplateLink(String target, @Nullable Set<String> given, boolean pattern) {
        this(target, given, pattern, Written.AS_LINK);
    }
}
