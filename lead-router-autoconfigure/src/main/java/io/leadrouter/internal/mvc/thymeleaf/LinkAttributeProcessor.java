package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.problem.ProblemException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.context.IWebContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractAttributeTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.spring6.requestdata.RequestDataValueProcessorUtils;
import org.thymeleaf.templatemode.TemplateMode;
import org.unbescape.html.HtmlEscape;

/** {@code route:href} and {@code route:src}. */
class LinkAttributeProcessor extends AbstractAttributeTagProcessor {

    /** That of {@code th:href} and {@code th:action}. */
    private static final int PRECEDENCE = 1000;

    private final String attribute;
    private final LinkGenerator links;

    LinkAttributeProcessor(TemplateMode mode, String prefix, String attribute, LinkGenerator links) {
        super(mode, prefix, null, false, attribute, true, PRECEDENCE, false);
        this.attribute = attribute;
        this.links = links;
    }

    @Override
    protected final void doProcess(
            ITemplateContext context,
            IProcessableElementTag tag,
            AttributeName name,
            @Nullable String value,
            IElementTagStructureHandler structure) {
        String text = Objects.toString(value, "");
        if (isDataAttribute(tag.getAttribute(name).getAttributeCompleteName()) && !isLink(context, text)) {
            return;
        }
        Link link = forTag(LinkExpression.parse(text).evaluate(context, links), tag);
        // A template outside a web page, such as a mail, has nothing that a path could be relative to.
        String url = context instanceof IWebContext web ? web.getExchange().transformURL(link.path()) : link.url();
        structure.replaceAttribute(name, attribute, escape(finish(context, tag, link, url, structure)));
    }

    /** Thymeleaf takes {@code data-route-href} for {@code route:href}, but scripts have attributes of such names too. */
    static boolean isDataAttribute(String written) {
        return StringUtils.startsWithIgnoreCase(written, "data-" + RouteDialect.PREFIX + "-");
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

    Link forTag(Link link, IProcessableElementTag tag) {
        return link;
    }

    /** Returns the attribute's value, and does whatever else the tag needs. */
    String finish(
            ITemplateContext context,
            IProcessableElementTag tag,
            Link link,
            String url,
            IElementTagStructureHandler structure) {
        return RequestDataValueProcessorUtils.processUrl(context, url);
    }

    static String escape(String text) {
        return HtmlEscape.escapeHtml4Xml(text);
    }
}
