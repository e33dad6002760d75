package io.leadrouter.internal.core.link;

import com.fasterxml.jackson.annotation.JsonValue;
import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.Route;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.view.RedirectView;

/** A link that has not been written yet. */
public final class DefaultLink implements Link {

    private final Supplier<LinkWriter> writers;
    private final LinkValues values;

    /** Gives the text in the place of a URL that cannot be written; null where that throws. */
    private final @Nullable Function<LinkException, String> substitute;

    DefaultLink(Supplier<LinkWriter> writers, LinkValues values) {
        this(writers, values, null);
    }

    private DefaultLink(
            Supplier<LinkWriter> writers, LinkValues values, @Nullable Function<LinkException, String> substitute) {
        this.writers = writers;
        this.values = values;
        this.substitute = substitute;
    }

    private DefaultLink withValues(LinkValues changed) {
        return new DefaultLink(writers, changed, substitute);
    }

    /** Returns this link with a {@link #path} and a {@link #url} that give another text instead of throwing. */
    public DefaultLink orElse(Function<LinkException, String> text) {
        return new DefaultLink(writers, values, text);
    }

    @Override
    public Link with(String name, @Nullable Object value) {
        return with(Collections.singletonMap(name, value));
    }

    @Override
    public Link with(Map<String, ?> params) {
        return withValues(values.withParams(params));
    }

    @Override
    public Link query(String name, @Nullable Object value) {
        return withValues(values.withQuery(Collections.singletonMap(name, value)));
    }

    @Override
    public Link withoutQuery() {
        return withValues(values.droppingQuery());
    }

    /** Returns this link to the current page without the query parameters that the page's action does not read. */
    public Link withoutUnreadQuery() {
        LinkWriter writer = writers.get();
        RequestContext request = writer.context.request();
        TableRoute route = write().route();
        ActionMethod action = route.actionMethod();
        Map<String, @Nullable Object> unread = new HashMap<>();
        if (request != null && !route.options().signed()) {
            Predicate<String> isRead = action == null
                    ? name -> false
                    : writer.context.argumentBinding().parametersReadBy(action);
            request.query().pairs().stream()
                    .map(QueryString.Pair::name)
                    .filter(name ->
                            !QueryWriter.isNeeded(route, name) && (route.positionOf(name) >= 0 || !isRead.test(name)))
                    .forEach(name -> unread.put(name, null));
        }
        return withValues(values.withQuery(unread));
    }

    /** Returns this link in each locale that its routes list and in which it can be written, by the locale's text. */
    public Map<String, Link> inEachLocale() {
        String parameter = writers.get().context.argumentBinding().localeParameter();
        Map<String, Link> links = new TreeMap<>();
        for (TableRoute route : candidates()) {
            for (String locale : localesOf(route, parameter)) {
                Link link = with(parameter, locale);
                if (link.isReachable()) {
                    links.put(locale, link);
                }
            }
        }
        return links;
    }

    private static List<String> localesOf(TableRoute route, String parameter) {
        int position = route.positionOf(parameter);
        if (position < 0) {
            return List.of();
        }
        VariableRegex regex =
                position < route.slots().size() ? route.slots().get(position).regex() : null;
        return regex != null
                ? regex.values(ResolvedLink.MAX_LOCALES)
                : Stream.ofNullable(route.defaultAt(position))
                        .map(Object::toString)
                        .toList();
    }

    @Override
    public Link fragment(String fragment) {
        return withValues(values.withFragment(fragment));
    }

    @Override
    public Link expiresIn(Duration lifetime) {
        return withValues(values.withLifetime(lifetime));
    }

    @Override
    public Link from(Object source) {
        if (source == null) {
            throw new LinkException("No link to '" + values.target() + "': the object to fill it from is null.");
        }
        return withValues(values.withSource(
                source instanceof Optional<?> optional
                        ? optional.map(Object.class::cast).orElse(Map.of())
                        : source));
    }

    @Override
    public Link origin(String origin) {
        return withValues(values.withOrigin(LinkOrigin.parse(origin)));
    }

    /** Returns this link as the action of a form. The form's method then helps to choose the route. */
    public DefaultLink forForm(String method) {
        return submitted(method, true, values.submission().supplied());
    }

    /** Returns this link as the URL to which a script sends exactly this method, without {@code _method}. */
    public DefaultLink forScript(String method) {
        return submitted(method, false, values.submission().supplied());
    }

    /**
     * Returns this link for a request that gets these parameters elsewhere. The link neither requires nor adds them.
     */
    public DefaultLink supplying(Set<String> parameters) {
        return submitted(values.submission().method(), values.submission().isForm(), parameters);
    }

    /** Returns this link as the location of a redirect, which a client follows with this method and these further parameters. */
    public DefaultLink forRedirect(String method, Set<String> parameters) {
        return withValues(values.withSubmission(new FormSubmission(null, false, parameters, method)));
    }

    /** Returns this link for a reader with these locales, the preferred first. One that the link is given still wins. */
    public DefaultLink inLocales(List<Locale> locales) {
        return withValues(values.withLocales(locales));
    }

    /** Returns the routes of the target, whatever the values are. */
    public List<TableRoute> candidates() {
        LinkWriter writer = writers.get();
        return LinkTarget.of(writer, values, writer.context.request()).routes();
    }

    /** Whether the link leads to an annotated method. */
    public boolean isToAnnotatedMethod() {
        return write().isToAnnotatedMethod();
    }

    /** Whether a form's {@code _method} could take this link's URL to a PUT, PATCH or DELETE route. */
    public boolean sharesPathWithHiddenMethod() {
        return write().sharesPathWithHiddenMethod();
    }

    private DefaultLink submitted(@Nullable String method, boolean isForm, Set<String> supplied) {
        return withValues(values.withSubmission(new FormSubmission(method, isForm, supplied)));
    }

    @Override
    public String path() {
        return text(false);
    }

    /** Jackson 2 and 3 share this annotation, and Java ignores it where neither is present. */
    @Override
    @JsonValue
    public String url() {
        return text(true);
    }

    private String text(boolean absolute) {
        try {
            return writers.get().write(values, absolute);
        } catch (LinkException unwritable) {
            if (substitute == null) {
                throw unwritable;
            }
            return substitute.apply(unwritable);
        }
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
    public String redirectName() {
        return write().redirectName();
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
        return ResolvedLink.of(writers.get(), values);
    }

    /** Throws like {@link #path}. Otherwise a view would print the error where the URL belongs. */
    @Override
    public String toString() {
        return path();
    }

    /** Whether a route or an annotated method has the target, whatever the values are. */
    public boolean hasKnownTarget() {
        try {
            candidates();
            return true;
        } catch (LinkException unknown) {
            return false;
        }
    }

    public boolean isTableEmpty() {
        return writers.get().table().routes().isEmpty();
    }
}
