package io.leadrouter.internal.core.link;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.Route;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.view.RedirectView;

/** A link that has not been written yet. */
public final class DefaultLink implements Link {

    private final Supplier<LinkWriter> writers;
    private final LinkValues values;

    DefaultLink(Supplier<LinkWriter> writers, LinkValues values) {
        this.writers = writers;
        this.values = values;
    }

    @Override
    public Link with(String name, @Nullable Object value) {
        return with(Collections.singletonMap(name, value));
    }

    @Override
    public Link with(Map<String, ?> params) {
        return new DefaultLink(writers, values.withParams(params));
    }

    @Override
    public Link query(String name, @Nullable Object value) {
        return new DefaultLink(writers, values.withQuery(Collections.singletonMap(name, value)));
    }

    @Override
    public Link fragment(String fragment) {
        return new DefaultLink(writers, values.withFragment(fragment));
    }

    @Override
    public Link expiresIn(Duration lifetime) {
        return new DefaultLink(writers, values.withLifetime(lifetime));
    }

    /** The link as the action of a form with this method, which then has a say in the choice of route. */
    public Link forForm(String method) {
        return new DefaultLink(writers, values.withFormMethod(method));
    }

    @Override
    public String path() {
        return values.hasOnlyParams() ? writers.get().path(values.target(), values.params()) : write().path();
    }

    @Override
    public String url() {
        return write().url();
    }

    @Override
    public RedirectView redirect() {
        ResolvedLink link = write();
        RedirectView view = new RedirectView(link.path());
        // The query of a signed link cannot grow.
        view.setExposeModelAttributes(!link.route().options().signed());
        return view;
    }

    @Override
    public Route route() {
        return write().route();
    }

    @Override
    public boolean isReachable() {
        return ResolvedLink.isReachable(writers.get(), values);
    }

    private ResolvedLink write() {
        return new ResolvedLink(writers.get(), values);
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
        LinkWriter writer = writers.get();
        try {
            LinkTarget.of(writer, values, writer.context.request());
            return true;
        } catch (LinkException unknown) {
            return false;
        }
    }

    public boolean isTableEmpty() {
        return writers.get().table().routes().isEmpty();
    }
}
