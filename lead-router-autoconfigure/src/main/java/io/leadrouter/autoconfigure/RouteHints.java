package io.leadrouter.autoconfigure;

import io.leadrouter.Link;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import io.leadrouter.internal.declare.Declarations;
import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.Includes;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.declare.Placed;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.yaml.PropertyRoutes;
import io.leadrouter.internal.yaml.RouteFiles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.ResourceHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.aot.hint.annotation.Reflective;
import org.springframework.aot.hint.annotation.ReflectiveProcessor;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;

/**
 * The runtime hints for Spring's AOT step. That step creates no beans, so it cannot ask a {@code RouteConfigurer} which
 * methods are actions: every method that could be one gets the hints of a {@code @RequestMapping} method.
 */
final class RouteHints implements BeanFactoryInitializationAotProcessor {

    @Override
    public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
            ConfigurableListableBeanFactory beans) {
        if (beans.getBeanNamesForType(ApplicationSurroundings.class, false, false).length == 0) {
            return null;
        }
        return (generation, code) -> {
            ReflectionHints reflection = generation.getRuntimeHints().reflection();
            hintActions(beans, reflection);
            hintOwnTypes(beans.getBeanClassLoader(), reflection);
            new IncludedFiles(beans, generation.getRuntimeHints().resources()).hint();
        };
    }

    private static void hintActions(ConfigurableListableBeanFactory beans, ReflectionHints hints) {
        ReflectiveProcessor asAnnotated = BeanUtils.instantiateClass(
                RequestMapping.class.getAnnotation(Reflective.class).value()[0]);
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> found = beans.getType(name, false);
            if (found != null && AnnotatedElementUtils.hasAnnotation(found, Controller.class)) {
                Class<?> type = ClassUtils.getUserClass(found);
                hints.registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
                for (Method method : type.getMethods()) {
                    if (method.getDeclaringClass() != Object.class && !Modifier.isStatic(method.getModifiers())) {
                        asAnnotated.registerReflectionHints(hints, method);
                    }
                }
            }
        }
    }

    /** What templates call, and what the router itself looks up, copies or lists by reflection. */
    private static void hintOwnTypes(@Nullable ClassLoader loader, ReflectionHints hints) {
        for (Class<?> type : List.of(Link.class, Route.class, RouteMatch.class, HandlerFunction.class)) {
            hints.registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
        }
        if (ClassUtils.isPresent("org.thymeleaf.spring6.SpringTemplateEngine", loader)) {
            hints.registerType(
                    TypeReference.of("io.leadrouter.internal.thymeleaf.RoutesObject"),
                    MemberCategory.INVOKE_PUBLIC_METHODS);
        }
        ReflectionUtils.doWithFields(AcceptHeaderLocaleResolver.class, hints::registerField);
        for (Class<?> type : LeadRouterProperties.class.getNestMembers()) {
            hints.registerType(type, MemberCategory.INVOKE_DECLARED_METHODS);
        }
    }

    /** The files on the class path that the properties include, directly or through other files. */
    private static final class IncludedFiles {

        private final ConfigurableEnvironment environment;
        private final ClassLoader loader;
        private final Includes includes;
        private final ResourceHints hints;
        private final Set<String> seen = new HashSet<>();

        // Mistakes are for startup to report, where placeholders have their values and files outside the jar exist.
        private final Problems ignored = new Problems();

        IncludedFiles(ConfigurableListableBeanFactory beans, ResourceHints hints) {
            this.environment = beans.getBean("environment", ConfigurableEnvironment.class);
            this.loader = Objects.requireNonNull(beans.getBeanClassLoader());
            this.includes =
                    new RouteFiles(new PathMatchingResourcePatternResolver(loader), environment::resolvePlaceholders);
            this.hints = hints;
        }

        void hint() {
            Declarations declarations = new Declarations();
            new PropertyRoutes(environment, LeadRouterProperties.keys()).readInto(declarations, ignored);
            walk(declarations.root().children(), null);
        }

        private void walk(List<Entry> entries, Includes.@Nullable File from) {
            for (Entry entry : entries) {
                walk(entry.children(), from);
                Placed<String> location = entry.text(Key.INCLUDE);
                if (location != null) {
                    ignored.check(
                            location.place(),
                            () -> includes.read(location.value(), from, ignored).forEach(this::visit));
                }
            }
        }

        private void visit(Includes.File file) {
            if (!seen.add(file.id())) {
                return;
            }
            // The file's name on the class path is the longest end of its URL that the class loader knows.
            String url = StringUtils.uriDecode(file.id(), StandardCharsets.UTF_8);
            for (int slash = url.indexOf('/'); slash >= 0; slash = url.indexOf('/', slash + 1)) {
                String name = url.substring(slash + 1);
                if (!name.startsWith("/") && loader.getResource(name) != null) {
                    hints.registerPattern(name);
                    break;
                }
            }
            walk(file.entries(), file);
        }
    }
}
