package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.HostNames;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.function.SingletonSupplier;

/** The hosts that the application is known to have. Any other host of a request is only the client's word. Thread-safe. */
public final class TrustedHosts {
    private final String[] patterns;
    private final Supplier<List<RouteTemplate>> ofRoutes;
    private final AtomicBoolean warned = new AtomicBoolean();

    /** @param patterns those of {@code lead.router.trusted-hosts} */
    public TrustedHosts(List<String> patterns, RouteTable table) {
        this.patterns = patterns.stream().map(HostNames::normalize).toArray(String[]::new);
        this.ofRoutes = SingletonSupplier.of(() -> List.copyOf(table.routes().stream()
                .flatMap(route -> Stream.ofNullable(route.conditions().host()))
                .collect(Collectors.toMap(RouteTemplate::toString, host -> host, (first, same) -> first))
                .values()));
    }

    public boolean contains(String host) {
        return PatternMatchUtils.simpleMatch(patterns, host)
                || ofRoutes.get().stream().anyMatch(template -> template.read(DecodedPath.plain(host)) != null);
    }

    /**
     * Lets a full URL take its host from the request. Such a URL may go to somebody else, as in a mail.
     *
     * @throws LinkException if the client could lead it to a site of its own
     */
    void check(String host, TableRoute route) {
        if (contains(host)) {
            return;
        }
        String advice =
                "Set lead.router.base-url, such as https://example.com, or list the application's hosts in lead.router.trusted-hosts.";
        if (!HostNames.isLoopback(host)) {
            throw new LinkException("No URL for " + route + ": the client chose the request's host "
                    + TemplateWriter.shown(host) + ", which is not known to be this application's. " + advice);
        }
        if (!warned.getAndSet(true)) {
            LogFactory.getLog(LinkGenerator.class)
                    .warn("Full URLs take the host " + host
                            + " from the request. That works only for loopback, and so not in production. " + advice);
        }
    }
}
