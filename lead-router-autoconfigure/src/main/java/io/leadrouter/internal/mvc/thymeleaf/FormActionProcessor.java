package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Route;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.link.ParamsCondition;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeNames;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.processor.element.MatchingAttributeName;
import org.thymeleaf.spring6.requestdata.RequestDataValueProcessorUtils;
import org.thymeleaf.standard.expression.NoOpToken;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.util.EscapedAttributeUtils;

/** Processes {@code route:action}. It writes the form's URL, method and hidden fields, including the CSRF token. */
final class FormActionProcessor extends LinkAttributeProcessor {

    /** Runs just before {@code th:method}, which would write a {@code _method} of its own. */
    private static final int PRECEDENCE = 989;

    /** The methods that a form can send, by itself or with {@code _method}, in the order of preference. */
    private static final List<String> FORM_METHODS = List.of("POST", "PATCH", "PUT", "DELETE", "GET");

    FormActionProcessor(TemplateMode mode, String prefix, LinkGenerator links) {
        super(
                mode,
                MatchingAttributeName.forAttributeName(mode, AttributeNames.forName(mode, prefix, "action")),
                PRECEDENCE,
                links);
    }

    @Override
    String write(
            ITemplateContext context,
            IProcessableElementTag tag,
            String attribute,
            Link given,
            IElementTagStructureHandler structure) {
        String asked = askedMethod(context, tag, structure);
        // An action may have a route to show its form and another to take it. A password must not go to the first.
        Link link = given instanceof DefaultLink own ? own.forForm(Objects.requireNonNullElse(asked, "POST")) : given;
        Route route = link.route();
        String method = method(route, asked);
        String sent = method.equals("GET") ? "get" : "post";
        structure.setAttribute("method", sent);

        Object marked = context.getVariable(FormFieldProcessors.MARKED);
        FormFields first = new FormFields(method);
        FormFields last = marked == null ? first : new FormFields(method);
        String url = url(context, link);
        if (method.equals("GET")) {
            // A browser replaces the query of a GET form with the form's fields.
            queryOf(url).forEach(last::add);
        } else if (marked != null && link instanceof DefaultLink own && route instanceof TableRoute known) {
            url = withoutFixedParameters(context, own, known, url, last);
        }
        if (!method.equals("GET") && !method.equals("POST")) {
            if (route instanceof TableRoute known && !known.options().methodOverride()) {
                throw new LinkException(
                        "No form can send " + method + " to " + route + ": it has 'method-override: false'.");
            }
            (Boolean.TRUE.equals(marked) ? last : first).add(new QueryString.Pair("_method", method));
        }
        String action = RequestDataValueProcessorUtils.processAction(context, url, sent);
        Map<String, String> extra = RequestDataValueProcessorUtils.getExtraHiddenFields(context);
        if (extra != null) {
            extra.forEach((name, value) -> first.add(new QueryString.Pair(name, value)));
        }
        if (!first.isEmpty()) {
            structure.insertImmediatelyAfter(first.model(context), false);
        }
        structure.setLocalVariable(FormFields.VARIABLE, last);
        return action;
    }

    private static @Nullable String askedMethod(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler structure) {
        String expression = EscapedAttributeUtils.unescapeAttribute(
                context.getTemplateMode(), tag.getAttributeValue("th", "method"));
        if (expression == null) {
            return LinkAttributes.method(tag.getAttributeValue("method"));
        }
        structure.removeAttribute("th", "method");
        Object method = LinkExpression.evaluate(context, expression);
        return LinkAttributes.method(method instanceof NoOpToken ? tag.getAttributeValue("method") : method);
    }

    /**
     * Moves the parameters that a {@code params} condition fixes from the URL to hidden fields, which the form's own
     * fields may replace.
     */
    private static String withoutFixedParameters(
            ITemplateContext context, DefaultLink link, TableRoute route, String url, FormFields fields) {
        Set<String> fixed = Set.copyOf(ParamsCondition.fixedBy(route));
        if (fixed.isEmpty() || route.options().signed()) {
            return url;
        }
        String shorter = url(context, link.supplying(fixed));
        List<QueryString.Pair> kept = queryOf(shorter);
        queryOf(url).stream()
                .filter(pair -> fixed.contains(pair.name()) && !kept.contains(pair))
                .forEach(fields::add);
        return shorter;
    }

    private static List<QueryString.Pair> queryOf(String url) {
        return QueryString.parse(URI.create(url).getRawQuery()).pairs();
    }

    /** Returns the form's own method if the route takes it, else the first of {@link #FORM_METHODS} that it takes. */
    private static String method(Route route, @Nullable String asked) {
        return Stream.concat(Stream.ofNullable(asked), FORM_METHODS.stream())
                .filter(method -> FORM_METHODS.contains(method)
                        && (route.methods().isEmpty() || route.methods().contains(method)))
                .findFirst()
                .orElseThrow(() -> new LinkException(
                        "No form can be sent to " + route + ": forms send only " + FORM_METHODS + "."));
    }
}
