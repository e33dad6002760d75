package io.leadrouter.internal.mvc.thymeleaf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.ITemplateEvent;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.processor.element.AbstractElementModelProcessor;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.spring6.util.FieldUtils;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.util.EscapedAttributeUtils;

/**
 * Lets a form's own fields replace the hidden ones of {@code route:action}. Their names are known only once the form is
 * rendered, so the hidden ones are written at a mark before its end. A post-processor would be simpler, but having one
 * makes Thymeleaf parse the output of every {@code th:utext}.
 */
final class FormFieldProcessors {

    /**
     * The local variable that is set in a form with a mark. Its value says whether the form has its own {@code _method}
     * field.
     */
    static final String MARKED = "(route:marked)";

    private static final String MARK = "hidden-fields";
    private static final List<String> FIELDS = List.of("input", "select", "textarea", "button");
    private static final List<String> INSERTING = List.of("insert", "include", "replace");

    private FormFieldProcessors() {}

    static List<IProcessor> all(TemplateMode mode, String prefix) {
        List<IProcessor> processors = new ArrayList<>(List.of(new Marker(mode, prefix), new Mark(mode, prefix)));
        FIELDS.forEach(element -> processors.add(new Field(mode, element)));
        return processors;
    }

    /** Returns the tags inside an element. */
    static List<IProcessableElementTag> tagsIn(IModel element) {
        return IntStream.range(1, element.size())
                .mapToObj(element::get)
                .filter(IProcessableElementTag.class::isInstance)
                .map(IProcessableElementTag.class::cast)
                .toList();
    }

    /** Puts the mark into a form that may have fields. */
    private static final class Marker extends AbstractElementModelProcessor {

        /** Runs before {@code th:insert}, after which a form's body can no longer be read. */
        private static final int PRECEDENCE = 99;

        Marker(TemplateMode mode, String prefix) {
            super(mode, prefix, null, false, "action", true, PRECEDENCE);
        }

        @Override
        protected void doProcess(ITemplateContext context, IModel model, IElementModelStructureHandler structure) {
            IProcessableElementTag form = (IProcessableElementTag) model.get(0);
            if (model.size() < 2
                    || Stream.of("remove", "text", "utext", "include", "replace")
                            .anyMatch(name -> form.hasAttribute("th", name))) {
                return;
            }
            String mark = getDialectPrefix() + ":" + MARK;
            List<IProcessableElementTag> tags = tagsIn(model);
            IModelFactory factory = context.getModelFactory();
            // Thymeleaf processes a changed model again from the start.
            if (!tags.isEmpty()
                    && tags.get(tags.size() - 1).getElementCompleteName().equals(mark)) {
                structure.setLocalVariable(
                        MARKED, tags.stream().anyMatch(tag -> "_method".equals(tag.getAttributeValue("name"))));
            } else if (form.hasAttribute("th", "insert")) {
                ITemplateEvent end = model.get(model.size() - 1);
                model.reset();
                model.add(factory.removeAttribute(form, "th", "insert"));
                model.add(
                        factory.createOpenElementTag("th:block", "th:insert", form.getAttributeValue("th", "insert")));
                model.add(factory.createCloseElementTag("th:block"));
                model.add(factory.createStandaloneElementTag(mark));
                model.add(end);
            } else if (tags.stream().anyMatch(Marker::mayBeField)) {
                model.insert(model.size() - 1, factory.createStandaloneElementTag(mark));
            }
        }

        private static boolean mayBeField(IProcessableElementTag tag) {
            return INSERTING.stream().anyMatch(name -> tag.hasAttribute("th", name))
                    || tag.hasAttribute("name")
                    || Stream.of("name", "field", "attr").anyMatch(name -> tag.hasAttribute("th", name));
        }
    }

    /** Drops the hidden field that has the name of one of the form's own fields. */
    private static final class Field extends AbstractElementTagProcessor {

        /** Runs after {@code th:name} and {@code th:remove}, and before {@code th:field}, which may replace the tag. */
        private static final int PRECEDENCE = 1650;

        Field(TemplateMode mode, String element) {
            super(mode, null, element, false, null, false, PRECEDENCE);
        }

        @Override
        protected void doProcess(
                ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler structure) {
            if (!(context.getVariable(FormFields.VARIABLE) instanceof FormFields fields)
                    || fields.isEmpty()
                    || tag.hasAttribute("disabled")) {
                return;
            }
            String bound = tag.getAttributeValue("th", "field");
            String name = bound != null
                    ? FieldUtils.getBindStatus(context, bound).getExpression()
                    : EscapedAttributeUtils.unescapeAttribute(getTemplateMode(), tag.getAttributeValue("name"));
            if (name != null) {
                fields.yieldTo(
                        name,
                        tag.getElementCompleteName().equalsIgnoreCase("button")
                                || "submit".equalsIgnoreCase(tag.getAttributeValue("type")));
            }
        }
    }

    /** Replaces the mark with the hidden fields that are left. */
    private static final class Mark extends AbstractElementTagProcessor {

        Mark(TemplateMode mode, String prefix) {
            super(mode, prefix, MARK, true, null, false, 0);
        }

        @Override
        protected void doProcess(
                ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler structure) {
            if (context.getVariable(FormFields.VARIABLE) instanceof FormFields fields && !fields.isEmpty()) {
                structure.replaceWith(fields.model(context), false);
            } else {
                structure.removeElement();
            }
        }
    }
}
