package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.link.NothingToInherit;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.context.IWebContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractAttributeTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** Keeps one link that cannot be written, as for a post with an empty tag, from taking down its whole page. Thread-safe. */
final class UnwritableLinks {
    /** Templates that come from strings have no end of places. */
    private static final int MAX_PLACES = 10_000;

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
        String place = tag.getTemplateName() + ":" + attribute.getLine() + ":" + attribute.getCol();
        if (!expected && logged.size() < MAX_PLACES && logged.add(place)) {
            LogFactory.getLog(LinkGenerator.class)
                    .error(place + ": " + attribute.getAttributeCompleteName() + " is left out of the page. "
                            + cause.getMessage() + " This is logged once for each place.");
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

    private static boolean isSubmitted(IProcessableElementTag tag, String attribute) {
        String element = tag.getElementCompleteName();
        return element.equalsIgnoreCase("form")
                || element.equalsIgnoreCase("button")
                || StringUtils.endsWithIgnoreCase(attribute, "action");
    }

    /** Gives <code>th:href="${#routes.path(…)}"</code> and its like the same treatment, by trying the expression first. */
    final class InExpression extends AbstractAttributeTagProcessor {
        /** Before each attribute of a form or a link. */
        private static final int PRECEDENCE = 980;

        InExpression(TemplateMode mode, String attribute) {
            super(mode, "th", null, false, attribute, true, PRECEDENCE, false);
        }

        @Override
        protected void doProcess(
                ITemplateContext context,
                IProcessableElementTag tag,
                AttributeName name,
                @Nullable String value,
                IElementTagStructureHandler structure) {
            if (value == null || !value.contains("#" + RouteDialect.OBJECT + ".")) {
                return;
            }
            try {
                if (LinkExpression.evaluate(context, value) instanceof Link link) {
                    link.path();
                }
            } catch (RuntimeException failure) {
                if (!leaveOut(failure, context, tag, tag.getAttribute(name), structure)) {
                    throw failure;
                }
            }
        }
    }
}
