package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.link.NothingToInherit;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.CollectionUtils;
import org.springframework.util.StringUtils;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.context.IWebContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** Keeps one link that cannot be written, as for a post with an empty tag, from taking down its whole page. Thread-safe. */
final class UnwritableLinks {
    /** Templates that come from strings have no end of places. */
    private static final int MAX_PLACES = 10_000;

    /** What {@code #routes} gives for such a link. {@link UnwritableLinkFilter} takes it out again, wherever it has been passed. */
    static final String MARK = "about:invalid#" + UUID.randomUUID();

    private final boolean packaged;
    private final Set<String> logged = ConcurrentHashMap.newKeySet();

    UnwritableLinks(boolean packaged) {
        this.packaged = packaged;
    }

    /**
     * Leaves out the attribute, or a form or button whole, since that would send its fields to some other URL. Returns false if
     * the failure is to be thrown: in development, and for a mail, which must not go out without its link.
     */
    boolean leaveOut(
            RuntimeException failure,
            ITemplateContext context,
            IProcessableElementTag tag,
            IAttribute attribute,
            IElementTagStructureHandler structure) {
        Throwable cause = failure;
        while (cause != null && !(cause instanceof LinkException)) {
            cause = cause.getCause();
        }
        boolean expected = cause != null && cause.getCause() instanceof NothingToInherit;
        if (cause == null || !(context instanceof IWebContext) || !(packaged || expected)) {
            return false;
        }
        if (!expected) {
            log(
                    tag.getTemplateName() + ":" + attribute.getLine() + ":" + attribute.getCol(),
                    attribute.getAttributeCompleteName(),
                    cause);
        }
        AttributeName name = attribute.getAttributeDefinition().getAttributeName();
        if (isSubmitted(tag, name.getAttributeName())
                || tag.hasAttribute(RouteDialect.PREFIX, LinkAttributes.IF_ALLOWED)) {
            structure.removeElement();
        } else {
            structure.removeAttribute(name);
            structure.removeAttribute(name.getAttributeName());
        }
        return true;
    }

    /** Whether a page is to render without such a link of {@code #routes}. */
    boolean areLeftOutOf(IExpressionContext context) {
        return packaged && context instanceof IWebContext && context instanceof ITemplateContext;
    }

    /** Returns the {@link #MARK}. */
    String mark(LinkException failure, IExpressionContext context) {
        if (!(failure.getCause() instanceof NothingToInherit) && context instanceof ITemplateContext template) {
            IProcessableElementTag tag = CollectionUtils.lastElement(template.getElementStack());
            log(
                    tag == null
                            ? template.getTemplateData().getTemplate()
                            : tag.getTemplateName() + ":" + tag.getLine() + ":" + tag.getCol(),
                    "A link of #routes",
                    failure);
        }
        return MARK;
    }

    private void log(String place, String subject, Throwable cause) {
        if (logged.size() < MAX_PLACES && logged.add(place)) {
            LogFactory.getLog(LinkGenerator.class)
                    .error(place + ": " + subject + " is left out of the page. " + cause.getMessage()
                            + " This is logged once for each place.");
        }
    }

    static boolean isSubmitted(IProcessableElementTag tag, String attribute) {
        String element = tag.getElementCompleteName();
        return element.equalsIgnoreCase("form")
                || element.equalsIgnoreCase("button")
                || StringUtils.endsWithIgnoreCase(attribute, "action");
    }
}
