package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.internal.core.match.UrlConditions;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.security.LinkAccess;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractAttributeTagProcessor;
import org.thymeleaf.processor.element.AbstractElementModelProcessor;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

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
                .filter(link -> tag.hasAttribute(link) || tag.hasAttribute("th", link))
                .findFirst()
                .orElseThrow(() -> new ProblemException(
                        "route:if-allowed needs a link on its element, such as route:href, route:action or th:href."));
        // Thymeleaf writes th:hx-delete and other attributes that it does not know last of all.
        String url = Objects.toString(LinkAttributes.valueOf(context, tag, attribute), "");
        if (url.contains(UnwritableLinks.MARK)
                || access.get().of(methodOf(context, tag, attribute, url), url) == LinkAccess.Verdict.REFUSED) {
            structure.removeElement();
        }
    }

    private static String methodOf(ITemplateContext context, IProcessableElementTag tag, String attribute, String url) {
        // Scripts such as Turbo take the method from an attribute like data-turbo-method.
        String written = Arrays.stream(tag.getAllAttributes())
                .filter(other -> StringUtils.endsWithIgnoreCase(other.getAttributeCompleteName(), "method"))
                .flatMap(other -> Stream.ofNullable(LinkAttributes.method(other.getValue())))
                .findFirst()
                .orElse(null);

        Stream<@Nullable String> candidates = switch (attribute) {
            case "action" -> Stream.of(methodOfForm(context), written);
            case "formaction" ->
                Stream.of(
                        UrlConditions.queryOf(url).values(HiddenHttpMethodFilter.DEFAULT_METHOD_PARAM).stream()
                                .findFirst()
                                .orElse(null),
                        written,
                        SubmitButton.methodOfForm(context, tag),
                        "POST");
            default -> Stream.of(LinkAttributes.scriptMethod(attribute), written);
        };
        return candidates.filter(Objects::nonNull).findFirst().orElse("GET");
    }

    private static @Nullable String methodOfForm(ITemplateContext context) {
        String routed = context.getVariable(FormFields.VARIABLE) instanceof FormFields form ? form.method : null;
        if (!(context.getVariable(FormMethodProcessor.VARIABLE) instanceof WrittenForm written)) {
            return routed;
        }
        String own = routed != null
                ? routed
                : LinkAttributes.method(LinkAttributes.valueOf(context, written.form(), "method"));
        String hidden = written.field() == null || own == null || own.equals("GET")
                ? null
                : LinkAttributes.method(LinkAttributes.valueOf(context, written.field(), "value"));
        return hidden != null && HttpMethods.HIDDEN.contains(hidden) ? hidden : own;
    }

    /** A form's tag before Thymeleaf turns a PUT into a POST, and its hand-written {@code _method} field. */
    private record WrittenForm(
            IProcessableElementTag form, @Nullable IProcessableElementTag field) {}

    /** Notes the {@link WrittenForm}. */
    static final class FormMethodProcessor extends AbstractElementModelProcessor {
        private static final String VARIABLE = FormMethodProcessor.class.getName();

        /** Runs before {@code th:insert}, after which a form's body can no longer be read. */
        private static final int PRECEDENCE = 98;

        FormMethodProcessor(TemplateMode mode, String prefix) {
            super(mode, prefix, "form", false, LinkAttributes.IF_ALLOWED, true, PRECEDENCE);
        }

        @Override
        protected void doProcess(ITemplateContext context, IModel model, IElementModelStructureHandler structure) {
            IProcessableElementTag field = FormFieldProcessors.tagsIn(model).stream()
                    .filter(tag -> HiddenHttpMethodFilter.DEFAULT_METHOD_PARAM.equals(tag.getAttributeValue("name"))
                            && tag.getElementCompleteName().equalsIgnoreCase("input"))
                    .findFirst()
                    .orElse(null);
            structure.setLocalVariable(VARIABLE, new WrittenForm((IProcessableElementTag) model.get(0), field));
        }
    }
}
