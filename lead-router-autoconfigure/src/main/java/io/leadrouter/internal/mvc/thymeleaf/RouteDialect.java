package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.LinkGenerator;
import io.leadrouter.security.LinkAccess;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.dialect.AbstractProcessorDialect;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.expression.IExpressionObjectFactory;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.standard.StandardDialect;
import org.thymeleaf.standard.processor.StandardXmlNsTagProcessor;
import org.thymeleaf.templatemode.TemplateMode;

/** The dialect. It has the standard dialect's precedence, so that {@code th:each} and {@code th:if} on the same tag run first. */
public final class RouteDialect extends AbstractProcessorDialect implements IExpressionObjectDialect {

    public static final String PREFIX = "route";
    public static final String OBJECT = "routes";

    private final LinkGenerator links;
    private final Supplier<LinkAccess> access;

    public RouteDialect(LinkGenerator links, Supplier<LinkAccess> access) {
        super("lead-router", PREFIX, StandardDialect.PROCESSOR_PRECEDENCE);
        this.links = links;
        this.access = access;
    }

    @Override
    public Set<IProcessor> getProcessors(String prefix) {
        Set<IProcessor> processors = new HashSet<>();
        for (TemplateMode mode : List.of(TemplateMode.HTML, TemplateMode.XML)) {
            processors.add(new LinkAttributeProcessor(mode, prefix, links));
            processors.addAll(FormFieldProcessors.all(mode, prefix));
            processors.add(new FormActionProcessor(mode, prefix, links));
            processors.add(new IfAllowedProcessor(mode, prefix, access));
            processors.add(new IfAllowedProcessor.FormMethodProcessor(mode, prefix));
            processors.add(new StandardXmlNsTagProcessor(mode, prefix));
        }
        return processors;
    }

    @Override
    public IExpressionObjectFactory getExpressionObjectFactory() {
        RoutesExpressionObject routes = new RoutesExpressionObject(links, access);
        return new IExpressionObjectFactory() {
            @Override
            public Set<String> getAllExpressionObjectNames() {
                return Set.of(OBJECT);
            }

            @Override
            public Object buildObject(IExpressionContext context, String name) {
                return routes;
            }

            @Override
            public boolean isCacheable(String name) {
                return true;
            }
        };
    }
}
