package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.access.ServedPattern;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.mvc.coexistence.ServletMappings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Judges links by all that the application serves. Not thread-safe. */
final class ServedPaths {

    enum Verdict {
        SERVED,
        /** Only a permanent redirect answers. */
        MOVED,
        UNKNOWN,
        BROKEN
    }

    private final Endpoints endpoints;
    private final EndpointLookup lookup;
    private final ServletMappings servlets;
    private final StaticResources files;
    private final InactiveControllers inactive;
    private final List<ServedPattern> patterns;
    private final boolean redirectsTrailingSlash;
    private final boolean hasOldUrls;
    private final Supplier<NearestPath> nearest = SingletonSupplier.of(this::collectSpellings);

    /** @param patterns what is served outside the dispatcher, but for other servlets */
    ServedPaths(
            Endpoints endpoints,
            ServletMappings servlets,
            StaticResources files,
            InactiveControllers inactive,
            List<ServedPattern> patterns,
            boolean redirectsTrailingSlash) {
        this.endpoints = endpoints;
        this.lookup = new EndpointLookup(endpoints);
        this.hasOldUrls = endpoints.all().stream().anyMatch(ServedPaths::keepsOldUrl);
        this.servlets = servlets;
        this.files = files;
        this.inactive = inactive;
        this.patterns = Stream.concat(
                        patterns.stream(),
                        Stream.concat(
                                        servlets.filterPaths.stream(),
                                        servlets.endpoints().stream().map(Endpoint::pattern))
                                .map(ServedPattern::of))
                .toList();
        this.redirectsTrailingSlash = redirectsTrailingSlash;
    }

    Verdict judge(LinkPath path, Set<String> methods, boolean mayBeBase) {
        List<LinkPath> forms = new ArrayList<>(mayBeBase ? path.asBase() : List.of(path));
        if (servlets.trimsSlashes && path.text().endsWith("/")) {
            forms.add(path.withOtherEnding());
        }
        if (mayBeBase && path.text().equals("/")) {
            return Verdict.SERVED;
        }
        Verdict best = Verdict.BROKEN;
        for (int i = 0; i < forms.size() && best != Verdict.SERVED; i++) {
            Verdict verdict = judgeForm(forms.get(i), methods, !mayBeBase);
            best = verdict == Verdict.BROKEN || (verdict == Verdict.MOVED && best == Verdict.UNKNOWN) ? best : verdict;
        }
        return best == Verdict.BROKEN && forms.stream().anyMatch(this::isSwitchedOff) ? Verdict.UNKNOWN : best;
    }

    private boolean isSwitchedOff(LinkPath path) {
        return servlets.dispatcherPaths.stream()
                .map(path::after)
                .anyMatch(within -> within != null && inactive.wouldServe(within));
    }

    private Verdict judgeForm(LinkPath path, Set<String> methods, boolean checksValues) {
        boolean unknown = false;
        boolean moved = false;
        for (String servletPath : servlets.dispatcherPaths) {
            LinkPath within = path.after(servletPath);
            if (within == null) {
                continue;
            }
            if (hasHandler(within, methods, checksValues)
                    || (accepts(HandWrittenLink.GET, methods) && hasFile(within))) {
                return Verdict.SERVED;
            }
            moved = moved || redirectOf(within, methods) != null;
            unknown = unknown
                    || files.hasOwnResolver(within)
                    || lookup.anyMatch(
                            within,
                            false,
                            endpoint -> mayServeAnything(endpoint)
                                    && accepts(endpoint.route().methods(), methods));
        }
        for (ServedPattern pattern : patterns) {
            if (accepts(pattern.methods(), methods) && LinkPathMatcher.fits(path, pattern)) {
                if (pattern.certain()) {
                    return Verdict.SERVED;
                }
                unknown = true;
            }
        }
        if (moved) {
            return Verdict.MOVED;
        }
        return unknown ? Verdict.UNKNOWN : Verdict.BROKEN;
    }

    /** A redirect from the root or to another site is there to be linked to. Any other keeps an old URL. */
    private static boolean keepsOldUrl(Endpoint endpoint) {
        return endpoint.kind() == Endpoint.Kind.ROUTE
                && endpoint.route().answer() instanceof RouteTarget.Redirect redirect
                && redirect.isPermanent()
                && !redirect.to().contains("://")
                && !endpoint.route().template().equals("/");
    }

    private @Nullable Endpoint redirectOf(LinkPath path, Set<String> methods) {
        return !hasOldUrls
                ? null
                : lookup.fitting(path).stream()
                        .filter(endpoint -> keepsOldUrl(endpoint)
                                && accepts(endpoint.route().methods(), methods))
                        .findFirst()
                        .orElse(null);
    }

    /** Says where a link that works only through a redirect should lead. */
    String explainMove(HandWrittenLink link, LinkPath path) {
        String start =
                "The link " + link.written().replaceAll("\\s+", " ") + " works only through a permanent redirect";
        for (String servletPath : servlets.dispatcherPaths) {
            LinkPath within = path.after(servletPath);
            Endpoint redirect = within == null ? null : redirectOf(within, link.methods());
            if (within != null
                    && redirect != null
                    && redirect.route().answer() instanceof RouteTarget.Redirect target) {
                return start + " (" + redirect.route().declaredAt() + "). It has moved to "
                        + destination(redirect, target, within) + ".";
            }
        }
        return start + ".";
    }

    private String destination(Endpoint source, RouteTarget.Redirect redirect, LinkPath path) {
        if (redirect.isToRoute()) {
            String name = RouteTable.absolute(redirect.to(), source.route().scope());
            return endpoints.all().stream()
                    .filter(endpoint -> endpoint.isCalled(name))
                    .findFirst()
                    .map(endpoint -> endpoint.pattern() + ", the route " + name)
                    .orElse("the route " + name);
        }
        String from = source.pattern().replaceFirst("[\\[{].*", "");
        boolean replacesPrefix = source.path().slots().size() == 1
                && redirect.to().matches("[^{]*\\{\\w+}]?")
                && source.pattern().matches(".*[})\\]]")
                && path.text().startsWith(from);
        return replacesPrefix
                ? redirect.to().replaceFirst("[\\[{].*", "")
                        + new LinkPath(path.text().substring(from.length()))
                : redirect.to();
    }

    private boolean hasHandler(LinkPath path, Set<String> methods, boolean checksValues) {
        Predicate<Endpoint> serves = endpoint -> !mayServeAnything(endpoint)
                && !keepsOldUrl(endpoint)
                && accepts(endpoint.route().methods(), methods);
        return lookup.anyMatch(path, checksValues, serves)
                || (redirectsTrailingSlash
                        && lookup.anyMatch(
                                path.withOtherEnding(),
                                checksValues,
                                endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE && serves.test(endpoint)));
    }

    private boolean hasFile(LinkPath path) {
        return (path.isLiteral() && !files.hasOwnResolver(path) && isFile(path)) || files.mayHave(path);
    }

    private boolean isFile(LinkPath path) {
        Endpoint found = endpoints.find("GET", new RequestAddress(null, null, DecodedPath.plain(path.text())));
        return found != null && found.kind() == Endpoint.Kind.STATIC_FILES;
    }

    private static boolean mayServeAnything(Endpoint endpoint) {
        return endpoint.kind() == Endpoint.Kind.OPAQUE && endpoint.pattern().equals(ServedPattern.EVERYTHING);
    }

    private static boolean accepts(Set<String> served, Set<String> wanted) {
        return served.isEmpty()
                || wanted.isEmpty()
                || !Collections.disjoint(served, wanted)
                || (wanted.contains("HEAD") && served.contains("GET"));
    }

    /** Returns why a broken link cannot work, and what may have been meant. */
    String explain(HandWrittenLink link, LinkPath path) {
        String start = "The link " + link.written().replaceAll("\\s+", " ") + " cannot work: ";
        List<String> allowed = HttpMethods.COMMON.stream()
                .filter(method -> !link.methods().isEmpty()
                        && !method.equals("HEAD")
                        && judge(path, Set.of(method), false) == Verdict.SERVED)
                .toList();
        if (!allowed.isEmpty()) {
            List<String> sent =
                    link.methods().contains("POST") && link.methods().containsAll(HttpMethods.HIDDEN)
                            ? List.of("POST")
                            : List.copyOf(link.methods());
            return start + "it is requested with " + String.join(" or ", sent) + ", but " + path + " takes only "
                    + String.join(", ", allowed) + ".";
        }
        List<String> nearFiles = new ArrayList<>();
        for (String servletPath : servlets.dispatcherPaths) {
            LinkPath prefixed = new LinkPath(servletPath + path.text());
            if (!servletPath.isEmpty() && judge(prefixed, link.methods(), false) == Verdict.SERVED) {
                return start + "it lacks the servlet path. Did you mean '" + prefixed + "'?";
            }
            LinkPath within = path.after(servletPath);
            if (within != null && within.text().contains(".")) {
                files.near(within).forEach(file -> nearFiles.add(servletPath + file));
            }
        }

        return start + "nothing serves " + path + "."
                + nearest.get().hint(path, served -> accepts(served, link.methods()), nearFiles);
    }

    private NearestPath collectSpellings() {
        NearestPath spellings = new NearestPath();
        for (String servletPath : servlets.dispatcherPaths) {
            for (Endpoint endpoint : endpoints.all()) {
                if (endpoint.kind() != Endpoint.Kind.STATIC_FILES) {
                    spellings.add(
                            servletPath,
                            endpoint.path(),
                            endpoint.pattern(),
                            endpoint.route().methods());
                }
            }
        }
        patterns.forEach(pattern -> spellings.add("", pattern.path(), pattern.pattern(), pattern.methods()));
        return spellings;
    }
}
