package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.HostNames;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * Writes the commonest links of one route with the least work: strings and integers, for variables that need no reading
 * back and for the query. It returns null for any other link, even an invalid one. The caller then falls back to
 * {@link ResolvedLink}. Thread-safe.
 */
final class SimpleLink {

    private static final int MAX_CHOICES = 64;

    /** The template for a set of present variables; null if such a link needs {@link ResolvedLink}. */
    private record Choice(int present, @Nullable SimpleLinkTemplate template) {}

    private final LinkWriter writer;
    private final TableRoute route;

    // These are copied from the route, since reading the route is a CPU cache miss in a large table.
    private final String[] names;
    private final @Nullable VariableRegex @Nullable [] regexes;
    private final @Nullable String scheme;
    private final boolean hasDefaults;

    /** The largest magnitude of an integer that can be written as plain digits; -1 if the action declares a format. */
    private final long plainLimit;

    /** A bit for each slot in which a dot would be read as a separator. */
    private final int dotless;

    private final @Nullable SimpleLinkTemplate host;

    /** The only form of the path; null if the form depends on the values. */
    private final @Nullable SimpleLinkTemplate onlyPath;

    private final @Nullable Predicate<DecodedPath> mayBeCaptured;

    /** The choices made so far. A race is harmless: it only computes a choice twice. */
    private volatile Choice[] choices = {};

    private SimpleLink(
            LinkWriter writer,
            TableRoute route,
            PathForms forms,
            @Nullable String hostForm,
            UnaryOperator<Object[]> shared) {
        this.writer = writer;
        this.route = route;
        this.names = (String[]) shared.apply(route.paramNames().toArray(String[]::new));
        @Nullable
        VariableRegex[] all =
                route.slots().stream().map(RouteTemplate.Slot::regex).toArray(VariableRegex[]::new);
        this.regexes = Arrays.stream(all).anyMatch(Objects::nonNull) ? (VariableRegex[]) shared.apply(all) : null;
        this.scheme = route.scheme();
        this.hasDefaults = !route.defaults().isEmpty();
        this.plainLimit = writer.formatters.plainLimit(route);
        this.dotless = forms.hasExtension() ? -1 : -1 << route.path().slots().size();
        this.host = hostForm == null ? null : new SimpleLinkTemplate(hostForm);
        this.onlyPath =
                route.path().slots().stream().anyMatch(RouteTemplate.Slot::optional) ? null : template(forms, 0);
        this.mayBeCaptured = writer.capturedLinks.overlapping(route);
    }

    /**
     * Returns null if the route's links need more than text substitution, as with fixed parameters, a {@code params}
     * condition, codecs or a signature, or if its template must be read back.
     *
     * @param shared interns arrays, so that routes share equal ones
     */
    static @Nullable SimpleLink of(LinkWriter writer, TableRoute route, UnaryOperator<Object[]> shared) {
        boolean simple = route.paramCount() == route.slots().size()
                && route.paramCount() <= PathForms.MAX_SLOTS
                && route.conditions().params().isEmpty()
                && !route.options().converts()
                && !route.options().signed();
        PathForms forms = simple ? PathForms.of(route.path()) : null;
        RouteTemplate host = route.conditions().host();
        String hostForm = forms == null || host == null
                ? null
                : hostForm(host, route.path().slots().size());
        return forms == null || (host != null && hostForm == null)
                ? null
                : new SimpleLink(writer, route, forms, hostForm, shared);
    }

    /** Returns the form of a host; null if it has a group, or a variable that is not one whole label. */
    private static @Nullable String hostForm(RouteTemplate host, int firstSlot) {
        String form = PathForms.write(host.parts(), firstSlot, 0);
        return host.parts().stream().noneMatch(TemplatePart.Group.class::isInstance)
                        && Arrays.stream(form.split("\\.", -1))
                                .allMatch(label -> label.length() == 1 || PathForms.isLiteral(label))
                ? form
                : null;
    }

    private static @Nullable SimpleLinkTemplate template(@Nullable PathForms forms, int present) {
        String form = forms == null ? null : forms.choose(present);
        return form == null ? null : new SimpleLinkTemplate(form);
    }

    /**
     * Returns the same as {@link ResolvedLink#path} or {@link ResolvedLink#url}, or null if the link is not simple.
     *
     * @throws IllegalArgumentException if a text cannot be encoded
     * @throws RejectedUrlException if a regex takes too long
     */
    @Nullable
    String write(Map<String, ?> params, Map<String, ?> query, @Nullable RequestContext request, boolean fullUrl) {
        @Nullable String[] texts = new String[names.length];
        Map<String, Object> inherited = null;
        int given = 0;
        int filled = 0;
        int present = 0;
        for (int i = 0; i < names.length; i++) {
            Object value = params.get(names[i]);
            if (value != null) {
                given++;
            } else if (request != null && !params.containsKey(names[i])) {
                inherited = inherited != null
                        ? inherited
                        : InheritedValues.of(writer, request).values();
                value = inherited.get(names[i]);
            }
            if (value != null) {
                String text = text(value, plainLimit);
                if (text == null || !fits(i, text)) {
                    return null;
                }
                texts[i] = PercentEncoding.VALUE.encode(text);
                filled |= 1 << i;
                present |= hasDefaults && text.equals(route.defaultAt(i)) ? 0 : 1 << i;
            }
        }
        SimpleLinkTemplate template = onlyPath != null ? onlyPath : choose(present);
        String path = template == null ? null : template.fill(texts, filled);
        if (path == null || path.length() > DecodedPath.MAX_LENGTH || mayBeCaptured(path)) {
            return null;
        }
        String start = host == null && scheme == null && !fullUrl
                ? writer.baseUrl.prefix(request)
                : start(texts, filled, request, fullUrl);
        if (start == null) {
            return null;
        }
        String based = writer.baseUrl.prefixes().withBasePath(path);
        String link = start.isEmpty() ? based : start + based;
        return given == params.size() && query.isEmpty() ? link : withQuery(link, params, query);
    }

    private static @Nullable String text(Object value, long plainLimit) {
        if (value instanceof String text) {
            return text;
        }
        return (value instanceof Integer || value instanceof Long)
                        && -plainLimit <= ((Number) value).longValue()
                        && ((Number) value).longValue() <= plainLimit
                ? value.toString()
                : null;
    }

    private boolean fits(int slot, String text) {
        VariableRegex regex = regexes == null ? null : regexes[slot];
        return !text.isEmpty()
                && ((dotless >> slot & 1) == 0 ? !DecodedPath.isDots(text) : text.indexOf('.') < 0)
                && (regex == null || regex.matches(text));
    }

    private @Nullable SimpleLinkTemplate choose(int present) {
        Choice[] known = choices;
        for (Choice choice : known) {
            if (choice.present() == present) {
                return choice.template();
            }
        }
        if (known.length == MAX_CHOICES) {
            return null;
        }
        Choice choice = new Choice(present, template(PathForms.of(route.path()), present));
        choices = ObjectUtils.addObjectToArray(known, choice);
        return choice.template();
    }

    private boolean mayBeCaptured(String path) {
        if (mayBeCaptured == null) {
            return false;
        }
        DecodedPath decoded = path.indexOf('%') < 0 ? DecodedPath.plain(path) : DecodedPath.parse(path);
        return decoded == null || mayBeCaptured.test(decoded);
    }

    /** Returns the part of the link before base-path; null if the host is unknown or invalid. */
    private @Nullable String start(
            @Nullable String[] texts, int filled, @Nullable RequestContext request, boolean fullUrl) {
        String name = host == null ? null : host.fill(texts, filled);
        if (host != null && (name == null || (host.hasVariables() && !HostNames.isValidName(name)))) {
            return null;
        }
        if (fullUrl && request != null && writer.baseUrl.leavesHostToRequest(name)) {
            writer.trustedHosts.check(request.host(), route);
        }
        return fullUrl || BaseUrl.isElsewhere(scheme, name, request)
                ? writer.baseUrl.start(scheme, name, request)
                : writer.baseUrl.prefix(request);
    }

    private @Nullable String withQuery(String link, Map<String, ?> params, Map<String, ?> query) {
        StringBuilder out = new StringBuilder(link.length() + 16 * (params.size() + query.size())).append(link);
        for (Map.Entry<String, ?> param : params.entrySet()) {
            if (!isVariable(param.getKey()) && !append(out, link.length(), param)) {
                return null;
            }
        }
        for (Map.Entry<String, ?> param : query.entrySet()) {
            if (params.containsKey(param.getKey()) || !append(out, link.length(), param)) {
                return null;
            }
        }
        return out.toString();
    }

    private boolean isVariable(String name) {
        for (String variable : names) {
            if (variable.equals(name)) {
                return true;
            }
        }
        return false;
    }

    private boolean append(StringBuilder out, int queryStart, Map.Entry<String, ?> param) {
        Object value = param.getValue();
        if (value == null) {
            return true;
        }
        String text = value instanceof String given
                ? given
                : text(value, writer.formatters.plainLimit(route, param.getKey()));
        if (text != null) {
            out.append(out.length() == queryStart ? '?' : '&')
                    .append(PercentEncoding.VALUE.encode(param.getKey()))
                    .append('=')
                    .append(PercentEncoding.VALUE.encode(text));
        }
        return text != null;
    }
}
