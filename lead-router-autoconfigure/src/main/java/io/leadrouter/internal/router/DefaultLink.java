package io.leadrouter.internal.router;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.Route;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.view.RedirectView;

/** A link that has not been written yet. */
public final class DefaultLink implements Link {

    private final DefaultRouter router;
    private final LinkValues values;

    DefaultLink(DefaultRouter router, LinkValues values) {
        this.router = router;
        this.values = values;
    }

    @Override
    public Link with(String name, @Nullable Object value) {
        return with(Collections.singletonMap(name, value));
    }

    @Override
    public Link with(Map<String, ?> params) {
        return new DefaultLink(router, values.withParams(params));
    }

    @Override
    public Link query(String name, @Nullable Object value) {
        return new DefaultLink(router, values.withQuery(Collections.singletonMap(name, value)));
    }

    @Override
    public Link fragment(String fragment) {
        return new DefaultLink(router, values.withFragment(fragment));
    }

    @Override
    public Link expiresIn(Duration lifetime) {
        return new DefaultLink(router, values.withLifetime(lifetime));
    }

    /** The link as the action of a form with this method, which then has a say in the choice of route. */
    public Link forForm(String method) {
        return new DefaultLink(router, values.withFormMethod(method));
    }

    @Override
    public String path() {
        return values.hasOnlyParams() ? router.links().path(values.target(), values.params()) : write().path();
    }

    @Override
    public String url() {
        return write().url();
    }

    @Override
    public RedirectView redirect() {
        WrittenLink link = write();
        RedirectView view = new RedirectView(link.path());
        // The query of a signed link cannot grow.
        view.setExposeModelAttributes(!link.route().handling().signed());
        return view;
    }

    @Override
    public Route route() {
        return write().route();
    }

    @Override
    public boolean isReachable() {
        return WrittenLink.isReachable(router.snapshot(), values);
    }

    private WrittenLink write() {
        return new WrittenLink(router.snapshot(), values);
    }

    /** The path, so that a link can stand where text is expected. */
    @Override
    public String toString() {
        try {
            return path();
        } catch (LinkException unwritable) {
            return "(" + unwritable.getMessage() + ")";
        }
    }

    /** Whether a route or an annotated method has the target, whatever the values are. */
    public boolean hasKnownTarget() {
        Snapshot snapshot = router.snapshot();
        try {
            Destination.of(snapshot, values, snapshot.surroundings.request());
            return true;
        } catch (LinkException unknown) {
            return false;
        }
    }

    public boolean isTableEmpty() {
        return router.snapshot().table().routes().isEmpty();
    }
}
