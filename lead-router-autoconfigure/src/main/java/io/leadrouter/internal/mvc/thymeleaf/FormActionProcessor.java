package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Route;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.AttributeValueQuotes;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.spring6.requestdata.RequestDataValueProcessorUtils;
import org.thymeleaf.templatemode.TemplateMode;

/** {@code route:action}: the form's URL, its method, and its hidden fields, that of CSRF protection among them. */
final class FormActionProcessor extends LinkAttributeProcessor {

    /** What a form can send, by itself or with {@code _method}, in the order of preference. */
    private static final List<String> FORM_METHODS = List.of("POST", "PATCH", "PUT", "DELETE", "GET");

    FormActionProcessor(TemplateMode mode, String prefix, LinkGenerator links) {
        super(mode, prefix, "action", links);
    }

    /** An action may have a route to show its form and another to take it. A password must not go to the first. */
    @Override
    Link forTag(Link link, IProcessableElementTag tag) {
        String method = Objects.toString(tag.getAttributeValue("method"), "POST")
                .strip()
                .toUpperCase(Locale.ROOT);
        return link instanceof DefaultLink own ? own.forForm(method) : link;
    }

    @Override
    String finish(
            ITemplateContext context,
            IProcessableElementTag tag,
            Link link,
            String url,
            IElementTagStructureHandler structure) {
        String method = method(link.route(), tag.getAttributeValue("method"));
        String sent = method.equals("GET") ? "get" : "post";
        structure.setAttribute("method", sent);
        String action = RequestDataValueProcessorUtils.processAction(context, url, sent);

        IModel hidden = context.getModelFactory().createModel();
        if (method.equals("GET")) {
            // A browser replaces the query of a GET form with the form's fields.
            QueryString.parse(URI.create(url).getRawQuery())
                    .pairs()
                    .forEach(pair -> addField(context, hidden, pair.name(), pair.value()));
        } else if (!method.equals("POST")) {
            if (link.route() instanceof TableRoute route && !route.options().methodOverride()) {
                throw new LinkException(
                        "No form can send " + method + " to " + route + ": it has 'method-override: false'.");
            }
            addField(context, hidden, "_method", method);
        }
        Map<String, String> extra = RequestDataValueProcessorUtils.getExtraHiddenFields(context);
        if (extra != null) {
            extra.forEach((name, value) -> addField(context, hidden, name, value));
        }
        if (hidden.size() > 0) {
            structure.insertImmediatelyAfter(hidden, false);
        }
        return action;
    }

    /** The form's own method if the route takes it, else the best that the route takes. */
    private static String method(Route route, @Nullable String written) {
        return Stream.concat(
                        Stream.ofNullable(written).map(text -> text.strip().toUpperCase(Locale.ROOT)),
                        FORM_METHODS.stream())
                .filter(method -> FORM_METHODS.contains(method)
                        && (route.methods().isEmpty() || route.methods().contains(method)))
                .findFirst()
                .orElseThrow(() -> new LinkException(
                        "No form can be sent to " + route + ": forms send only " + FORM_METHODS + "."));
    }

    private static void addField(ITemplateContext context, IModel model, String name, String value) {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("type", "hidden");
        attributes.put("name", escape(name));
        attributes.put("value", escape(value));
        model.add(context.getModelFactory()
                .createStandaloneElementTag("input", attributes, AttributeValueQuotes.DOUBLE, false, true));
    }
}
