package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Route;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.HttpMethods;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.context.IWebContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.AbstractProcessor;
import org.thymeleaf.processor.element.IElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.processor.element.MatchingAttributeName;
import org.thymeleaf.processor.element.MatchingElementName;
import org.thymeleaf.spring6.requestdata.RequestDataValueProcessorUtils;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.util.EscapedAttributeUtils;
import org.unbescape.html.HtmlEscape;

/** Processes {@code route:href}, and {@code route:NAME} for any other attribute but {@code action}. */
class LinkAttributeProcessor extends AbstractProcessor implements IElementTagProcessor {

    /** Runs after {@code th:href} and its like, so that a {@code th:formmethod} has been evaluated. */
    private static final int PRECEDENCE = 1001;

    private final MatchingAttributeName matching;
    private final LinkGenerator links;
    private final UnwritableLinks unwritable;
    final DialectServices services;

    LinkAttributeProcessor(TemplateMode mode, String prefix, DialectServices services, UnwritableLinks unwritable) {
        this(mode, MatchingAttributeName.forAllAttributesWithPrefix(mode, prefix), PRECEDENCE, services, unwritable);
    }

    LinkAttributeProcessor(
            TemplateMode mode,
            MatchingAttributeName matching,
            int precedence,
            DialectServices services,
            UnwritableLinks unwritable) {
        super(mode, precedence);
        this.matching = matching;
        this.links = services.links();
        this.services = services;
        this.unwritable = unwritable;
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
    public final void process(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler structure) {
        for (IAttribute attribute : tag.getAllAttributes()) {
            if (matching.matches(attribute.getAttributeDefinition().getAttributeName())) {
                try {
                    process(context, tag, attribute, structure);
                } catch (RuntimeException failed) {
                    if (!unwritable.leaveOut(failed, context, tag, attribute, structure)) {
                        throw located(failed, tag, attribute);
                    }
                }
            }
        }
    }

    private static TemplateProcessingException located(
            RuntimeException failed, IProcessableElementTag tag, IAttribute attribute) {
        int line = attribute.hasLocation() ? attribute.getLine() : tag.getLine();
        int column = attribute.hasLocation() ? attribute.getCol() : tag.getCol();
        if (!(failed instanceof TemplateProcessingException own)) {
            return new TemplateProcessingException(
                    "Cannot write " + attribute.getAttributeCompleteName() + ": " + failed.getMessage(),
                    tag.getTemplateName(),
                    line,
                    column,
                    failed);
        }
        if (!own.hasTemplateName()) {
            own.setTemplateName(tag.getTemplateName());
        }
        if (!own.hasLineAndCol()) {
            own.setLineAndCol(line, column);
        }
        return own;
    }

    private void process(
            ITemplateContext context,
            IProcessableElementTag tag,
            IAttribute attribute,
            IElementTagStructureHandler structure) {
        AttributeName name = attribute.getAttributeDefinition().getAttributeName();
        String written = attribute.getAttributeCompleteName();
        String kind = name.getAttributeName().toLowerCase(Locale.ROOT);
        String text =
                Objects.toString(EscapedAttributeUtils.unescapeAttribute(getTemplateMode(), attribute.getValue()), "");
        if (kind.equals(LinkAttributes.IF_ALLOWED)) {
            return;
        }
        if (LinkAttributes.isDataAttribute(written) && !(LinkAttributes.hasDataForm(kind) && isLink(context, text))) {
            return;
        }
        LinkAttributes.check(kind, tag.getElementCompleteName());
        String url = write(
                context,
                tag,
                kind,
                DialectServices.forReader(LinkExpression.parse(text).evaluate(context, links), context),
                structure);
        structure.replaceAttribute(name, name.getAttributeName(), escape(url));
    }

    private boolean isLink(ITemplateContext context, String text) {
        if (!(links.to(".") instanceof DefaultLink any)) {
            return true;
        }
        try {
            LinkExpression expression = LinkExpression.parse(text);
            return (expression.looksLikeLink() && !any.isTableEmpty())
                    || !(expression.evaluateTarget(context, links) instanceof DefaultLink link)
                    || link.hasKnownTarget();
        } catch (ProblemException | LinkException | TemplateProcessingException scripts) {
            return false;
        }
    }

    /** Returns the attribute's value, and does whatever else the tag needs. */
    String write(
            ITemplateContext context,
            IProcessableElementTag tag,
            String attribute,
            Link given,
            IElementTagStructureHandler structure) {
        Link link = given;
        String scriptMethod = LinkAttributes.scriptMethod(attribute);
        if (scriptMethod != null && link instanceof DefaultLink own) {
            link = own.forScript(scriptMethod);
            Route route = link.route();
            if (!route.methods().isEmpty() && !route.methods().contains(scriptMethod)) {
                throw new LinkException(
                        "route:" + attribute + " sends " + scriptMethod + ", which " + route + " does not take.");
            }
            // htmx sends the fields of the form around an element, among them its _method.
            if (scriptMethod.equals("POST")
                    && context.getVariable(FormFields.VARIABLE) instanceof FormFields fields
                    && HttpMethods.HIDDEN.contains(fields.method)
                    && !tag.getElementCompleteName().equalsIgnoreCase("form")) {
                link = link.query(HiddenHttpMethodFilter.DEFAULT_METHOD_PARAM, scriptMethod);
            }
        } else if (attribute.equals("formaction") && link instanceof DefaultLink own) {
            link = new SubmitButton(context, tag, structure)
                    .aimAt(own, services.hiddenMethods().get());
        }
        return RequestDataValueProcessorUtils.processUrl(context, url(context, link));
    }

    /**
     * Returns a path in a web page, and an absolute URL elsewhere, since a mail has nothing that a path could be
     * relative to.
     */
    static String url(ITemplateContext context, Link link) {
        return context instanceof IWebContext web ? web.getExchange().transformURL(link.path()) : link.url();
    }

    static String escape(String text) {
        return HtmlEscape.escapeHtml4Xml(text);
    }
}
