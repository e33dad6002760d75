package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows one request through an application's redirects as a browser would, those for https and trailing slashes too. Used once. */
final class RedirectFollower {

    private static final int MAX_REDIRECTS = 10;

    private final LockedApplication application;
    private final List<Endpoint> redirects = new ArrayList<>();
    private final List<ExampleRequest> sent = new ArrayList<>(0);
    private QueryString query = QueryString.EMPTY;
    private boolean otherEnding;
    private ExampleRequest request;

    private RedirectFollower(LockedApplication application, ExampleRequest request) {
        this.application = application;
        this.request = request;
    }

    /** @param first who takes the request at its own address; null for nobody */
    static LockedAnswer follow(LockedApplication application, @Nullable Endpoint first, ExampleRequest request) {
        return new RedirectFollower(application, request).follow(first);
    }

    /** The endpoints at the addresses that a request may be sent on to. */
    static List<Endpoint> oneStepFrom(LockedApplication application, RequestAddress address) {
        Stream<RequestAddress> declared = application.endpoints.at(address).stream()
                .flatMap(endpoint -> {
                    RouteTarget.Redirect redirect = RedirectTargets.of(endpoint);
                    return Stream.ofNullable(
                            redirect == null
                                    ? null
                                    : application
                                            .redirects
                                            .location(endpoint, redirect, address)
                                            .address());
                });
        return Stream.concat(declared, otherSpellings(application, "GET", address).stream())
                .flatMap(next -> application.endpoints.at(next).stream())
                .filter(LockedApplication::isComparable)
                .toList();
    }

    private LockedAnswer follow(@Nullable Endpoint first) {
        Endpoint endpoint = next(first);
        while (endpoint != null) {
            if ((endpoint.kind() == Endpoint.Kind.ANNOTATED || endpoint.kind() == Endpoint.Kind.ROUTE)
                    && !application.conditions.acceptsVersionOf(request)) {
                return answer(LockedAnswer.Kind.WRONG_VERSION, null);
            }
            RouteTarget.Redirect redirect = RedirectTargets.of(endpoint);
            if (redirect == null) {
                return answer(LockedAnswer.Kind.ANSWERED, endpoint);
            }
            redirects.add(endpoint);
            sent.add(request);
            RedirectTargets.Location location = application.redirects.location(endpoint, redirect, request.address());
            if (location.address() == null || redirects.size() > MAX_REDIRECTS) {
                return answer(location.address() == null ? LockedAnswer.Kind.NO_LINK : LockedAnswer.Kind.LOOP, null);
            }
            move(redirect, location.address(), location.query());
            if (location.otherSite()) {
                return answer(LockedAnswer.Kind.OTHER_SITE, null);
            }
            endpoint = next(application.endpoints.find(request));
        }
        return answer(LockedAnswer.Kind.UNANSWERED, null);
    }

    /** Returns who gets the request, given who has its address. A filter or the router may lead it to another spelling. */
    private @Nullable Endpoint next(@Nullable Endpoint atAddress) {
        DecodedPath trimmed =
                application.removesSlashOf(request) ? request.address().path().withOtherEnding() : null;
        if (trimmed != null) {
            otherEnding = true;
            request = request.at(request.address().withPath(trimmed));
            return application.endpoints.find(request);
        }
        if (atAddress != null) {
            return atAddress;
        }
        Endpoint file = application.endpoints.at(request.address()).stream()
                .filter(endpoint -> endpoint.kind() == Endpoint.Kind.STATIC_FILES
                        && application.endpoints.accepts(endpoint, request))
                .findFirst()
                .orElse(null);
        return file != null && file.equals(application.endpoints.find(request)) ? file : atOtherSpelling();
    }

    private void move(RouteTarget.Redirect redirect, RequestAddress to, QueryString written) {
        boolean keepsQuery = redirect.isToRoute() || redirect.keepsQuery();
        boolean keepsMethod =
                redirect.statusFor(request.method()) >= 307 || request.method().equals("HEAD");
        query = new QueryString(
                Stream.concat(written.pairs().stream(), keepsQuery ? query.pairs().stream() : Stream.empty())
                        .toList());
        Map<RequestInput, String> inputs = new LinkedHashMap<>(request.inputs());
        inputs.keySet().removeIf(input -> !keepsQuery && input.kind() == RequestInput.Kind.PARAMETER);
        inputs.keySet().removeIf(input -> !keepsMethod && input.kind() == RequestInput.Kind.PART);
        written.pairs().forEach(pair -> inputs.put(RequestInput.parameter(pair.name()), pair.value()));
        request = new ExampleRequest(keepsMethod ? request.method() : "GET", to, inputs);
    }

    /** The router redirects only to its own routes. */
    private @Nullable Endpoint atOtherSpelling() {
        for (RequestAddress address : otherSpellings(application, request.method(), request.address())) {
            ExampleRequest moved = new ExampleRequest(request.method(), address, request.inputs());
            Endpoint endpoint = application.endpoints.find(moved);
            if (endpoint != null && endpoint.kind() == Endpoint.Kind.ROUTE) {
                otherEnding |= !address.path().equals(request.address().path());
                request = moved;
                return endpoint;
            }
        }
        return null;
    }

    private static List<RequestAddress> otherSpellings(
            LockedApplication application, String method, RequestAddress address) {
        List<RequestAddress> spellings = new ArrayList<>();
        if ("http".equals(address.scheme()) && (method.equals("GET") || method.equals("HEAD"))) {
            spellings.add(address.withScheme("https"));
        }
        DecodedPath other =
                application.settings.redirectsTrailingSlash() ? address.path().withOtherEnding() : null;
        if (other != null) {
            spellings.add(address.withPath(other));
        }
        return spellings;
    }

    private LockedAnswer answer(LockedAnswer.Kind kind, @Nullable Endpoint endpoint) {
        Map<String, List<String>> values =
                endpoint == null ? new LinkedHashMap<>() : ParameterValues.of(endpoint, request.address());
        query.pairs().forEach(pair -> values.putIfAbsent(pair.name(), query.values(pair.name())));
        return new LockedAnswer(kind, endpoint, request, values, redirects, sent, otherEnding);
    }
}
