package io.leadrouter.internal.tools.advice;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.link.LinkContext;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputReader;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import io.leadrouter.internal.inspect.inputs.ValueType;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/**
 * Reports a route whose variables its action, or a {@code @ModelAttribute} method before it, cannot get. A variable that the action
 * itself requires is checked when the table is built.
 */
public record RouteArgumentCheck(ApplicationContext context, LinkContext links) implements TableCheck {

    /** What people call a variable that is meant to set the locale. */
    private static final Set<String> LANGUAGE_NAMES = Set.of("lang", "language", "lng", "locale");

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        List<TableRoute> routes = next.table().routes().stream()
                .filter(route -> route.actionMethod() != null)
                .toList();
        if (routes.isEmpty()) {
            return;
        }
        ActionInputReader reader = new ActionInputReader(context, links);
        for (TableRoute route : routes) {
            ActionMethod action = Objects.requireNonNull(route.actionMethod());
            if (!takesPlainVariables(action, route) || reader.hasModelMethods(action)) {
                check(route, Objects.requireNonNull(reader.of(route)), problems);
            }
        }
    }

    /**
     * Whether the action takes each variable, and the route always gives it any text. That leaves nothing to find, and saves
     * reading the parameters, which is slow: Java parses all annotations of a method anew for each of them.
     */
    private static boolean takesPlainVariables(ActionMethod action, TableRoute route) {
        return route.defaults().isEmpty()
                && route.slots().stream()
                        .allMatch(slot -> !slot.optional()
                                && slot.regex() == null
                                && action.annotatedAsRequired().contains(slot.name()));
    }

    private void check(TableRoute route, ActionInputs inputs, ProblemCollector problems) {
        String locale = links.argumentBinding().localeParameter();
        List<String> unread = inputs.reads().isEmpty()
                ? route.variables().stream()
                        .filter(name -> !name.equals(locale) && !SpringPatternConverter.isWildcard(name))
                        .filter(name -> inputs.values().stream()
                                .noneMatch(input ->
                                        input.readsPath() && input.name().equals(name)))
                        .toList()
                : List.of();
        for (ActionInput input : inputs.values()) {
            String problem = input.source() == ActionInput.Source.PATH ? problemOf(route, input, unread) : null;
            if (problem != null) {
                problems.add(
                        route.place(),
                        route.target()
                                + (input.modelMethod() == null
                                        ? ""
                                        : " runs the @ModelAttribute method " + input.modelMethod() + ", which")
                                + problem);
            }
        }
        if (!locale.isEmpty() && route.positionOf(locale) < 0) {
            unread.stream()
                    .filter(LANGUAGE_NAMES::contains)
                    .forEach(name -> problems.add(
                            route.place(),
                            "Nothing reads {" + name + "} in " + route.template() + ". Only {" + locale
                                    + "} sets the locale of a request.\nRename it, or set lead.router.locale-param="
                                    + name + "."));
        }
    }

    /** Returns the rest of a sentence about the method that takes the input; null if all is well. */
    private static @Nullable String problemOf(TableRoute route, ActionInput input, List<String> unread) {
        String variable = " the @PathVariable '" + input.name() + "'";
        int position = route.positionOf(input.name());
        if (position < 0) {
            if (input.required()) {
                return " requires" + variable + ", but " + route.template() + " lacks it, so the request gets a 500."
                        + SpellingHints.hint(input.name(), route.variables());
            }
            // An optional variable that one route lacks is usual. It is suspect only beside a variable that nothing
            // reads.
            List<String> meant = unread.stream()
                    .filter(name -> !route.options().persist().contains(name)
                            && route.positionOf(name) < route.path().slots().size())
                    .toList();
            return meant.isEmpty()
                    ? null
                    : " takes" + variable + ", which is always null: " + route.template()
                            + " lacks it, and nothing reads its {" + meant.get(0) + "}.\nGive both the same name.";
        }
        ValueType type = input.type();
        if (!type.isRestrictive()) {
            return null;
        }
        if (route.defaultAt(position) instanceof String text && !type.accepts(text)) {
            return " takes" + variable + " as " + type + ", but the route gives it '" + text
                    + "', so the request gets a 400.";
        }
        RouteTemplate.Slot slot =
                position < route.slots().size() ? route.slots().get(position) : null;
        if (slot != null
                && slot.optional()
                && !slot.repeated()
                && input.required()
                && route.defaultAt(position) == null) {
            return " requires" + variable + ", which is optional in " + route.template()
                    + ", so a request without it fails.";
        }
        Automaton values =
                slot == null || slot.regex() == null ? null : slot.regex().automaton();
        String example = values == null ? null : values.getShortestExample(true);
        return values != null
                        && example != null
                        && !type.accepts(example)
                        && values.intersection(type.texts()).isEmpty()
                ? " takes" + variable + " as " + type + ", but " + route.template()
                        + " accepts no such value, so each request gets a 400. A value such as '" + type.sample(0)
                        + "' would fit."
                : null;
    }
}
