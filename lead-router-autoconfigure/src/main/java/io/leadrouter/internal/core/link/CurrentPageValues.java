package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.RouteResolver;
import io.leadrouter.internal.core.match.MatchResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Passes the values that a link to the current page changes through its route's resolver, as a link by name would. */
final class CurrentPageValues {
    private CurrentPageValues() {}

    /** The page's own values come from its URL, and a page number or a locale is no business of the resolver's, so those need no call. */
    static LinkValues reversed(LinkWriter writer, LinkValues values, @Nullable MatchResult page) {
        RouteResolver resolver = page == null ? null : page.route().options().resolver();
        if (page == null || resolver == null) {
            return values;
        }
        Map<String, ?> given = RouteBinder.withProperties(page.route(), values, writer.formatters);
        List<Object> concerned = new ArrayList<>();
        given.forEach((name, wrapped) -> {
            Object value = SimpleValues.unwrap(wrapped);
            boolean isOfRoute = page.params().containsKey(name) || page.route().positionOf(name) >= 0;
            if (value != null
                    && !page.inherited().containsKey(name)
                    && !writer.formatters.isLocale(name)
                    && (isOfRoute || writer.context.argumentBinding().isEntity(value.getClass()))) {
                concerned.add(value);
            }
        });
        if (concerned.isEmpty()) {
            return values;
        }
        Map<String, Object> kept = new HashMap<>(page.params());
        kept.keySet().retainAll(page.written().keySet());
        try {
            return values.withOnlyParams(RouteBinder.reverse(page.route(), resolver, given, kept));
        } catch (BindingException declined) {
            // The resolver may want an id to start from, while the link gives the text of a variable.
            if (concerned.stream().allMatch(value -> SimpleValues.isBuiltIn(value.getClass()))) {
                return values;
            }
            throw new LinkException("No link to '.'. " + page.route() + ": " + declined.getMessage() + ".", declined);
        }
    }
}
