package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.Route;
import io.leadrouter.internal.config.yaml.PlaceholderResolver;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.Placeholders;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.RouterSnapshot;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.function.SingletonSupplier;

/** Finds the {@link Placeholders} of an application's routes and mapping annotations, for the tools that show or store them. */
public final class MappedPlaceholders {
    private final PlaceholderResolver resolver;
    private final Supplier<Placeholders> all;

    public MappedPlaceholders(RouterSnapshot snapshot) {
        ApplicationContext context = snapshot.context().application();
        this.resolver = new PlaceholderResolver(
                context != null && context.getEnvironment() instanceof ConfigurableEnvironment environment
                        ? environment
                        : null);
        this.all = SingletonSupplier.of(() -> new Placeholders(snapshot.endpoints().all().stream()
                .flatMap(endpoint -> of(endpoint.route()).uses().stream())
                .distinct()
                .toList()));
    }

    public Placeholders of(Route shown) {
        TableRoute route =
                shown instanceof EndpointRoute other ? other.endpoint().route() : (TableRoute) shown;
        Placeholders found = route.placeholders();
        ActionMethod action = route.actionMethod();
        if (action == null) {
            return found;
        }
        for (AnnotatedElement element : List.of(action.controllerType(), action.method())) {
            for (String path : AnnotatedRoutes.pathsOf(element)) {
                found = found.and(resolver.outsideValuesIn("path", path));
            }
        }
        return found;
    }

    /** Masks a text that may tell of any endpoint. */
    public String mask(String text) {
        return all.get().mask(text);
    }
}
