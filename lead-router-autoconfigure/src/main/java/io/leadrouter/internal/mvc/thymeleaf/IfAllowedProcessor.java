package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.security.LinkAccess;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractAttributeTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.standard.expression.NoOpToken;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.util.EscapedAttributeUtils;
import org.unbescape.html.HtmlEscape;

/** Processes {@code route:if-allowed}, which removes its element if the current user would be refused at the element's link. */
final class IfAllowedProcessor extends AbstractAttributeTagProcessor {

    /** After {@code th:href} and {@code route:href}, so that it sees the link as the browser will. */
    private static final int PRECEDENCE = 1002;

    private static final List<String> OF_LINKS =
            List.of("hx-get", "hx-post", "hx-put", "hx-patch", "hx-delete", "formaction", "href", "action", "src");

    private final Supplier<LinkAccess> access;

    IfAllowedProcessor(TemplateMode mode, String prefix, Supplier<LinkAccess> access) {
        super(mode, prefix, null, false, LinkAttributes.IF_ALLOWED, true, PRECEDENCE, true);
        this.access = access;
    }

    @Override
    protected void doProcess(
            ITemplateContext context,
            IProcessableElementTag tag,
            AttributeName name,
            @Nullable String value,
            IElementTagStructureHandler structure) {
        LinkAttributes.checkIfAllowed(value);
        String attribute = OF_LINKS.stream()
                .flatMap(link -> link.startsWith("hx-") ? Stream.of(link, "data-" + link) : Stream.of(link))
                .filter(tag::hasAttribute)
                .findFirst()
                .orElseThrow(() -> new ProblemException(
                        "route:if-allowed needs a link on its element, such as route:href, route:action or th:href."));
        String url = HtmlEscape.unescapeHtml(Objects.toString(tag.getAttributeValue(attribute), ""));
        if (access.get().of(methodOf(context, tag, attribute), url) == LinkAccess.Verdict.REFUSED) {
            structure.removeElement();
        }
    }

    private static String methodOf(ITemplateContext context, IProcessableElementTag tag, String attribute) {
        // Scripts such as Turbo take the method from an attribute like data-turbo-method.
        String written = Arrays.stream(tag.getAllAttributes())
                .filter(other -> StringUtils.endsWithIgnoreCase(other.getAttributeCompleteName(), "method"))
                .flatMap(other -> Stream.ofNullable(LinkAttributes.method(other.getValue())))
                .findFirst()
                .orElse(null);
        String ofForm = context.getVariable(FormFields.VARIABLE) instanceof FormFields form ? form.method : null;
        if (attribute.equals("action") && ofForm == null) {
            ofForm = LinkAttributes.method(context.getVariable(FormMethodProcessor.VARIABLE));
        }
        Stream<@Nullable String> candidates = switch (attribute) {
            case "action" -> Stream.of(ofForm, written);
            case "formaction" -> Stream.of(written, ofForm, "POST");
            default -> Stream.of(LinkAttributes.scriptMethod(attribute), written);
        };
        return candidates.filter(Objects::nonNull).findFirst().orElse("GET");
    }

    /** Notes a form's {@code th:method}, before Thymeleaf turns a PUT into a POST with a hidden field. */
    static final class FormMethodProcessor extends AbstractAttributeTagProcessor {

        private static final String VARIABLE = FormMethodProcessor.class.getName();
        private static final int PRECEDENCE = 988;

        FormMethodProcessor(TemplateMode mode, String prefix) {
            super(mode, prefix, "form", false, LinkAttributes.IF_ALLOWED, true, PRECEDENCE, false);
        }

        @Override
        protected void doProcess(
                ITemplateContext context,
                IProcessableElementTag tag,
                AttributeName name,
                @Nullable String value,
                IElementTagStructureHandler structure) {
            String expression = EscapedAttributeUtils.unescapeAttribute(
                    context.getTemplateMode(), tag.getAttributeValue("th", "method"));
            Object method = expression == null ? null : LinkExpression.evaluate(context, expression);
            if (method != null && !(method instanceof NoOpToken)) {
                structure.setLocalVariable(VARIABLE, method);
            }
        }
    }
}
