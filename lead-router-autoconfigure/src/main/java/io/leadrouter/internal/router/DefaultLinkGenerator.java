package io.leadrouter.internal.router;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import java.util.Map;

/** Makes links from whichever table the router has at that moment. */
final class DefaultLinkGenerator implements LinkGenerator {

    final DefaultRouter router;

    DefaultLinkGenerator(DefaultRouter router) {
        this.router = router;
    }

    @Override
    public Link to(String target) {
        return new DefaultLink(router, new LinkValues(target, Map.of()));
    }

    @Override
    public String path(String target, Map<String, ?> params) {
        Snapshot snapshot = router.snapshot();
        String path = snapshot.shortcuts.path(target, params);
        return path != null ? path : new WrittenLink(snapshot, new LinkValues(target, params)).path();
    }
}
