package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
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
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeNames;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.processor.element.MatchingAttributeName;
import org.thymeleaf.spring6.requestdata.RequestDataValueProcessorUtils;
import org.thymeleaf.templatemode.TemplateMode;

/** Processes {@code route:action}. It writes the form's URL, method and hidden fields, including the CSRF token. */
final class FormActionProcessor extends LinkAttributeProcessor {

    /** Runs just before {@code th:method}, which would write a {@code _method} of its own. */
    private static final int PRECEDENCE = 989;

    FormActionProcessor(TemplateMode mode, String prefix, DialectServices services, UnwritableLinks unwritable) {
        super(
                mode,
                MatchingAttributeName.forAttributeName(mode, AttributeNames.forName(mode, prefix, "action")),
                PRECEDENCE,
                services,
                unwritable);
    }

    @Override
    String write(
            ITemplateContext context,
            IProcessableElementTag tag,
            String attribute,
            Link given,
            IElementTagStructureHandler structure) {
        String asked = LinkAttributes.method(LinkAttributes.valueOf(context, tag, "method"));
        structure.removeAttribute("th", "method");
        // An action may have a route to show its form and another to take it. A password must not go to the first.
        Link link = given instanceof DefaultLink own ? own.forForm(Objects.requireNonNullElse(asked, "POST")) : given;
        Route route = link.route();
        String method = services.hiddenMethods().get().methodOfForm(link, route, asked);
        String sent = method.equals("GET") ? "get" : "post";
        structure.setAttribute("method", sent);

        Object marked = context.getVariable(FormFieldProcessors.MARKED);
        FormFields first = new FormFields(method);
        FormFields last = marked == null ? first : new FormFields(method);
        String url = url(context, link);
        if (method.equals("GET")) {
            // A browser replaces the query of a GET form with the form's fields.
            last.query.addAll(queryOf(url));
            last.query.forEach(last::add);
        } else if (marked != null && link instanceof DefaultLink own && route instanceof TableRoute known) {
            url = withoutFixedParameters(context, own, known, url, last);
        }
        if (!method.equals("GET") && !method.equals("POST")) {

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

    static List<QueryString.Pair> queryOf(String url) {
        return QueryString.parse(URI.create(url).getRawQuery()).pairs();
    }
}
