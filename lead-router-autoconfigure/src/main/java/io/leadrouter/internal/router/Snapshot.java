package io.leadrouter.internal.router;

import io.leadrouter.internal.check.NewTable;
import io.leadrouter.internal.expand.TableBuilder;
import io.leadrouter.internal.link.QueryWriter;
import io.leadrouter.internal.link.RouteFiller;
import io.leadrouter.internal.link.Site;
import io.leadrouter.internal.link.ValueText;
import io.leadrouter.internal.match.RouteMatcher;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.signing.Sealer;
import io.leadrouter.internal.signing.Signer;
import io.leadrouter.internal.table.RouteTable;
import java.util.Set;

/** One table with all that works on it. A request or a link uses one snapshot from start to end, whatever is reloaded meanwhile. */
public final class Snapshot {

    final Surroundings surroundings;
    final Site site;
    private final TableBuilder.Built built;
    final RouteMatcher matcher;
    final RouteFiller filler;
    final QueryWriter queries;
    final Signer signer;
    private final Sealer sealer;
    final CapturedLinks capturedLinks;
    final Shortcuts shortcuts;

    Snapshot(Surroundings surroundings, TableBuilder.Built built) {
        this.surroundings = surroundings;
        RouterSettings settings = surroundings.settings();
        this.site = settings.site();
        this.built = built;
        this.sealer = new Sealer(settings.keyring());
        this.matcher = new RouteMatcher(built.table(), sealer, settings.redirectsTrailingSlash());
        ValueText text = new ValueText(surroundings::conversionService);
        this.filler = new RouteFiller(text, sealer);
        this.queries = new QueryWriter(text, sealer);
        this.signer = new Signer(settings.keyring(), settings.ignoredBySignatures());
        this.capturedLinks = new CapturedLinks(matcher, settings);
        this.shortcuts = new Shortcuts(matcher, surroundings);
    }

    void check(Problems problems) {
        surroundings.check(new NewTable(matcher, built.complete(), surroundings::annotatedRoutes), problems);
    }

    public RouteTable table() {
        return built.table();
    }

    /** The URLs of the included files. */
    public Set<String> files() {
        return built.files();
    }

    public RouteMatcher matcher() {
        return matcher;
    }

    public Signer signer() {
        return signer;
    }

    public Sealer sealer() {
        return sealer;
    }

    public Site site() {
        return site;
    }

    /** The handlers outside the table that links can be made to. */
    public RouteTable annotatedRoutes() {
        return surroundings.annotatedRoutes();
    }
}
