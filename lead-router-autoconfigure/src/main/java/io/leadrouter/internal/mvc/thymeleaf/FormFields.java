package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.internal.core.url.QueryString;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.AttributeValueQuotes;
import org.thymeleaf.model.IModel;

/** The hidden fields of one form that wait for its end, since a field of the form's own may take their place. */
final class FormFields {

    /** The local variable that holds this object within the form. No expression can name it. */
    static final String VARIABLE = "(route:fields)";

    final String method;

    /** The query of a GET form's link, which the form sends as fields. */
    final List<QueryString.Pair> query = new ArrayList<>(0);

    private final List<QueryString.Pair> waiting = new ArrayList<>(0);

    FormFields(String method) {
        this.method = method;
    }

    void add(QueryString.Pair field) {
        waiting.add(field);
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /**
     * Drops the hidden fields of this name. A button does not replace {@code _method}: it sends its value only if it is
     * pressed, and the other buttons still need one.
     */
    void yieldTo(String name, boolean isButton) {
        if (!isButton || !name.equals("_method")) {
            waiting.removeIf(field -> field.name().equals(name));
        }
    }

    IModel model(ITemplateContext context) {
        IModel model = context.getModelFactory().createModel();
        for (QueryString.Pair field : waiting) {
            Map<String, String> attributes = new LinkedHashMap<>();
            attributes.put("type", "hidden");
            attributes.put("name", LinkAttributeProcessor.escape(field.name()));
            attributes.put("value", LinkAttributeProcessor.escape(field.value()));
            model.add(context.getModelFactory()
                    .createStandaloneElementTag("input", attributes, AttributeValueQuotes.DOUBLE, false, true));
        }
        return model;
    }
}
