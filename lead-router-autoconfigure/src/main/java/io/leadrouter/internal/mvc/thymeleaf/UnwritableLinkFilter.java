package io.leadrouter.internal.mvc.thymeleaf;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AbstractTemplateHandler;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.model.IText;

/** Takes each {@link UnwritableLinks#MARK} out of a rendered page, with its attribute or its form. Thymeleaf makes one for each page. */
public final class UnwritableLinkFilter extends AbstractTemplateHandler {

    private BooleanSupplier pageHasMarks = () -> false;

    /** The number of open elements that are being left out. */
    private int skipped;

    @Override
    public void setContext(ITemplateContext context) {
        super.setContext(context);
        if (context.getExpressionObjects().getObject(RouteDialect.OBJECT) instanceof RoutesExpressionObject routes) {
            pageHasMarks = routes::hasWrittenMark;
        }
    }

    @Override
    public void handleOpenElement(IOpenElementTag tag) {
        IOpenElementTag kept = skipped > 0 ? null : withoutMarks(tag);
        if (kept == null) {
            skipped++;
        } else {
            super.handleOpenElement(kept);
        }
    }

    @Override
    public void handleCloseElement(ICloseElementTag tag) {
        if (skipped == 0) {
            super.handleCloseElement(tag);
        } else if (!tag.isUnmatched()) {
            skipped--;
        }
    }

    @Override
    public void handleStandaloneElement(IStandaloneElementTag tag) {
        IStandaloneElementTag kept = skipped > 0 ? null : withoutMarks(tag);
        if (kept != null) {
            super.handleStandaloneElement(kept);
        }
    }

    @Override
    public void handleText(IText text) {
        if (skipped == 0) {
            boolean marked = pageHasMarks.getAsBoolean() && text.getText().contains(UnwritableLinks.MARK);
            super.handleText(
                    marked
                            ? getContext()
                                    .getModelFactory()
                                    .createText(text.getText().replace(UnwritableLinks.MARK, ""))
                            : text);
        }
    }

    /** Returns null if the element is left out whole. */
    private <T extends IProcessableElementTag> @Nullable T withoutMarks(T tag) {
        if (!pageHasMarks.getAsBoolean()) {
            return tag;
        }
        T kept = tag;
        for (IAttribute attribute : tag.getAllAttributes()) {
            if (Objects.toString(attribute.getValue(), "").contains(UnwritableLinks.MARK)) {
                if (UnwritableLinks.isSubmitted(tag, attribute.getAttributeCompleteName())) {
                    return null;
                }
                kept = getContext().getModelFactory().removeAttribute(kept, attribute.getAttributeCompleteName());
            }
        }
        return kept;
    }
}
