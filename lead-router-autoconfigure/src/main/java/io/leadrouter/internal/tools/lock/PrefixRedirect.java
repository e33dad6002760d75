package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.inspect.analysis.Language;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A redirect that only replaces the start of a path, as from <code>/owners/{rest:.+}</code> to <code>/customers/{rest}</code>.
 * Whatever answers below the new prefix then answers below the old one too, so it can be compared as if it stood there.
 */
record PrefixRedirect(Endpoint source, String from, String to) {

    /** Returns null for any other endpoint. */
    static @Nullable PrefixRedirect of(LockedApplication application, Endpoint source) {
        return application
                .prefixRedirects
                .computeIfAbsent(source, absent -> Optional.ofNullable(read(application, source)))
                .orElse(null);
    }

    private static @Nullable PrefixRedirect read(LockedApplication application, Endpoint source) {
        RouteTarget.Redirect redirect = RedirectTargets.of(source);
        if (redirect == null
                || redirect.isToRoute()
                || redirect.to().contains("://")
                || source.kind() != Endpoint.Kind.ROUTE
                || !source.dependsOn().isEmpty()
                || !source.route().defaults().isEmpty()
                || !TemplateAutomata.isExact(source.path())
                || TemplateParts.variables(source.path().parts()).stream()
                        .noneMatch(variable -> variable.maySpan('/'))) {
            return null;
        }
        RouteTemplate target = application.redirects.paths(source).get(0);
        return afterStart(source.path()).equals(afterStart(target))
                ? new PrefixRedirect(source, startOf(source.path()), startOf(target))
                : null;
    }

    /** Returns the one that an answer starts with, if it does. */
    static @Nullable PrefixRedirect firstOf(LockedApplication application, LockedAnswer answer) {
        return answer.redirects().isEmpty()
                ? null
                : of(application, answer.redirects().get(0));
    }

    /** Returns the text before a template's first variable or group. */
    static String startOf(RouteTemplate path) {
        return !path.parts().isEmpty() && path.parts().get(0) instanceof TemplatePart.Literal first ? first.text() : "";
    }

    static List<TemplatePart> partsAfterStart(RouteTemplate path) {
        return path.parts().stream()
                .dropWhile(TemplatePart.Literal.class::isInstance)
                .toList();
    }

    static String afterStart(RouteTemplate path) {
        return TemplateParts.write(partsAfterStart(path), true);
    }

    /** Returns the paths that the redirect sends into some paths; null if there are none. */
    @Nullable
    Language leadingInto(Language paths) {
        return paths.withStartReplaced(to, from);
    }

    /** Returns an endpoint as if it stood below the old prefix; null if its template does not start with the new one. */
    @Nullable
    Endpoint atOldPrefix(Endpoint endpoint) {
        String start = startOf(endpoint.path());
        if (!start.startsWith(to)) {
            return null;
        }
        RouteTemplate path = RouteTemplate.ofPath(TemplateParts.concat(
                List.of(new TemplatePart.Literal(from + start.substring(to.length()))),
                partsAfterStart(endpoint.path())));
        return new Endpoint(endpoint.kind(), endpoint.route(), path, path.toString(), endpoint.dependency());
    }
}
