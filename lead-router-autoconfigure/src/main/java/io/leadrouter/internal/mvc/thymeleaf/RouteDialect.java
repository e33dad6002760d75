package io.leadrouter.internal.mvc.thymeleaf;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.dialect.AbstractProcessorDialect;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.dialect.IPostProcessorDialect;
import org.thymeleaf.expression.IExpressionObjectFactory;
import org.thymeleaf.postprocessor.IPostProcessor;
import org.thymeleaf.postprocessor.PostProcessor;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.standard.StandardDialect;
import org.thymeleaf.standard.processor.StandardXmlNsTagProcessor;
import org.thymeleaf.templatemode.TemplateMode;

/** The dialect. It has the standard dialect's precedence, so that {@code th:each} and {@code th:if} on the same tag run first. */
public final class RouteDialect extends AbstractProcessorDialect
        implements IExpressionObjectDialect, IPostProcessorDialect {

    public static final String PREFIX = "route";
    public static final String OBJECT = "routes";

    private final DialectServices services;
    private final UnwritableLinks unwritable;

    public RouteDialect(DialectServices services) {
        super("lead-router", PREFIX, StandardDialect.PROCESSOR_PRECEDENCE);
        this.services = services;
        this.unwritable = new UnwritableLinks(services.packaged());
    }

    @Override
    public Set<IProcessor> getProcessors(String prefix) {
        Set<IProcessor> processors = new HashSet<>();
        for (TemplateMode mode : List.of(TemplateMode.HTML, TemplateMode.XML)) {
            processors.add(new LinkAttributeProcessor(mode, prefix, services, unwritable));
            processors.addAll(FormFieldProcessors.all(mode, prefix));
            processors.add(new FormActionProcessor(mode, prefix, services, unwritable));
            processors.add(new IfAllowedProcessor(mode, prefix, services.access()));
            processors.add(new IfAllowedProcessor.FormMethodProcessor(mode, prefix));
            processors.add(new StandardXmlNsTagProcessor(mode, prefix));
        }
        return processors;
    }

    @Override
    public int getDialectPostProcessorPrecedence() {
        return getDialectProcessorPrecedence();
    }

    @Override
    public Set<IPostProcessor> getPostProcessors() {
        return services.packaged()
                ? Set.of(new PostProcessor(TemplateMode.HTML, UnwritableLinkFilter.class, 0))
                : Set.of();
    }

    @Override
    public IExpressionObjectFactory getExpressionObjectFactory() {

        return new IExpressionObjectFactory() {
            @Override
            public Set<String> getAllExpressionObjectNames() {
                return Set.of(OBJECT);
            }

            @Override
            public Object buildObject(IExpressionContext context, String name) {
                return new RoutesExpressionObject(services, unwritable, context);
            }

            @Override
            public boolean isCacheable(String name) {
                return true;
            }
        };
    }
}
