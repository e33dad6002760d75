package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import io.leadrouter.security.LinkAccess;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.context.IWebContext;

/**
 * What the dialect needs of its application.
 *
 * @param packaged whether a page is to render without a link that cannot be written
 */
public record DialectServices(
        LinkGenerator links, Supplier<LinkAccess> access, Supplier<HiddenMethods> hiddenMethods, boolean packaged) {
    /**
     * Returns the link for the reader of a template. A page has the locale of its request, and a mail that of its context. A
     * context that was given none has the JVM's, which says less than the request's.
     */
    @SuppressWarnings("ReferenceEquality")
    static Link forReader(Link link, IExpressionContext context) {
        if (context instanceof IWebContext
                || !(link instanceof DefaultLink own)
                || (context.getLocale() == Locale.getDefault() && ServletRequestContext.currentRequest() != null)) {
            return link;
        }
        return own.inLocales(List.of(context.getLocale()));
    }
}
