package io.leadrouter.internal.tools.lock;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.Objects;
import java.util.Optional;

/** Says whether the signatures and seals of links that are already out still hold. It follows {@code SignatureInput}. */
final class SignedLinkCheck {

    private SignedLinkCheck() {}

    /** Why a request that was good for a route now gets a 403, or a value that it cannot use; empty if it does not. */
    static Optional<String> refusal(TableRoute was, LockedAnswer now) {
        TableRoute is = Objects.requireNonNull(now.first()).route();
        RouteOptions old = was.options();
        if (is.options().signed() && !old.signed()) {
            return Optional.of("It now needs a signature.");
        }
        if (!is.options().sealed().keySet().equals(old.sealed().keySet())) {
            return Optional.of("Its links seal " + old.sealed().keySet() + ", but the route now seals "
                    + is.options().sealed().keySet() + ".");
        }
        if (is.options().needsKeys() && !identity(was).equals(identity(is))) {
            return Optional.of("Its " + (old.signed() ? "signed" : "sealed")
                    + " links get a 403: they are tied to the route's name, host and path, which were " + identity(was)
                    + " and are now " + identity(is) + ".");
        }
        return old.sealed().keySet().stream()
                .filter(name -> !keepsValues(
                        old.sealed().getOrDefault(name, Optional.empty()),
                        is.options().sealed().getOrDefault(name, Optional.empty())))
                .findFirst()
                .map(name -> "The regex of the sealed value '" + name + "' may no longer accept what its links hold.")
                .or(() -> refusalAfterRedirect(old, now));
    }

    private static String identity(TableRoute route) {
        RouteTemplate host = route.conditions().host();
        return "'" + Objects.toString(route.name(), "") + "' " + (host == null ? "" : "//" + host.withoutRegexes())
                + route.path().withoutRegexes();
    }

    private static boolean keepsValues(Optional<VariableRegex> was, Optional<VariableRegex> is) {
        if (is.isEmpty() || is.map(VariableRegex::source).equals(was.map(VariableRegex::source))) {
            return true;
        }
        Automaton old = was.orElseGet(() -> new VariableRegex(".+")).automaton();
        Automaton now = is.get().automaton();
        return old != null && now != null && old.subsetOf(now);
    }

    /** Only a redirect to a route signs and seals anew, and one that is not signed itself passes the old signature on. */
    private static Optional<String> refusalAfterRedirect(RouteOptions old, LockedAnswer now) {
        if (now.redirects().isEmpty()
                || now.endpoint() == null
                || !now.endpoint().route().options().needsKeys()) {
            return Optional.empty();
        }
        Endpoint last = now.redirects().get(now.redirects().size() - 1);
        if (!Objects.requireNonNull(RedirectTargets.of(last)).isToRoute()) {
            return Optional.of(
                    "It is redirected to a signed or sealed route by its path. Only a redirect by name writes a valid link.");
        }
        return old.signed()
                        && now.endpoint().route().options().signed()
                        && !now.redirects().get(0).route().options().signed()
                ? Optional.of("The redirect is not signed, so it passes the old signature on, which gets a 403.")
                : Optional.empty();
    }
}
