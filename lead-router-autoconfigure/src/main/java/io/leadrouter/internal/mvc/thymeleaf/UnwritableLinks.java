package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.link.NothingToInherit;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.context.IWebContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.engine.AttributeNames;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.AbstractProcessor;
import org.thymeleaf.processor.element.IElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.processor.element.MatchingAttributeName;
import org.thymeleaf.processor.element.MatchingElementName;
import org.thymeleaf.standard.StandardDialect;
import org.thymeleaf.standard.expression.Assignation;
import org.thymeleaf.standard.expression.AssignationUtils;
import org.thymeleaf.standard.expression.IStandardExpression;
import org.thymeleaf.standard.expression.StandardExpressions;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.util.EscapedAttributeUtils;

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

    /** Gives <code>th:href="${#routes.path(…)}"</code> and each other attribute the same treatment, by trying the expression first. */
    final class InExpression extends AbstractProcessor implements IElementTagProcessor {
        private final MatchingAttributeName matching;

        /** @param attribute null for all */
        InExpression(@Nullable String attribute, int precedence) {
            super(TemplateMode.HTML, precedence);
            this.matching = attribute == null
                    ? MatchingAttributeName.forAllAttributesWithPrefix(TemplateMode.HTML, StandardDialect.PREFIX)
                    : MatchingAttributeName.forAttributeName(
                            TemplateMode.HTML, AttributeNames.forHTMLName(StandardDialect.PREFIX, attribute));
        }

        @Override
        public @Nullable MatchingElementName getMatchingElementName() {
            return null;
        }

        @Override
        public MatchingAttributeName getMatchingAttributeName() {
            return matching;
        }

        @Override
        public void process(
                ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler structure) {
            for (IAttribute attribute : tag.getAllAttributes()) {
                String value = attribute.getValue();
                AttributeName name = attribute.getAttributeDefinition().getAttributeName();
                if (value != null && value.contains("#" + RouteDialect.OBJECT + ".") && matching.matches(name)) {
                    try {
                        evaluate(
                                context,
                                name.getAttributeName(),
                                EscapedAttributeUtils.unescapeAttribute(TemplateMode.HTML, value));
                    } catch (RuntimeException failure) {
                        // Any other failure is for the attribute's own processor to report.
                        leaveOut(failure, context, tag, attribute, structure);
                    }
                }
            }
        }

        private static void evaluate(ITemplateContext context, String attribute, String value) {
            List<IStandardExpression> expressions = attribute.equals("with") || attribute.startsWith("attr")
                    ? AssignationUtils.parseAssignationSequence(context, value, false).getAssignations().stream()
                            .map(Assignation::getRight)
                            .toList()
                    : List.of(StandardExpressions.getExpressionParser(context.getConfiguration())
                            .parseExpression(context, value));
            for (IStandardExpression expression : expressions) {
                if (expression.execute(context) instanceof Link link) {
                    link.path();
                }
            }
        }
    }
}
