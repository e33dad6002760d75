package io.leadrouter.internal.core.link;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import java.util.Map;
import java.util.function.Supplier;

/** Makes links from whichever table the router has at that moment. */
public final class DefaultLinkGenerator implements LinkGenerator {

    private final Router router;
    private final Supplier<LinkWriter> writers;

    public DefaultLinkGenerator(Router router, Supplier<LinkWriter> writers) {
        this.router = router;
        this.writers = writers;
    }

    public Router router() {
        return router;
    }

    @Override
    public Link to(String target) {
        return new DefaultLink(writers, new LinkValues(target, Map.of()));
    }

    @Override
    public String path(String target, Map<String, ?> params) {
        return writers.get().path(target, params);
    }
}
