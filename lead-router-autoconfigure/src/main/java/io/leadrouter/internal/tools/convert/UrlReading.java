package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.template.OptionalPartExpander;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.inspect.views.UrlText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the variables of a template from a URL whose values are partly computed. */
final class UrlReading {

    private static final int MAX_EXPANSIONS = 64;

    private UrlReading() {}

    /** Returns the value of each variable, once for each way in which the URL fits. An expression stands for one segment at most. */
    static List<Map<String, UrlText>> of(RouteTemplate template, List<UrlText> segments) {
        if (segments.stream().noneMatch(UrlText::isComputed)) {
            Map<String, UrlText> values = read(
                    template,
                    segments.stream()
                            .map(segment -> "/" + PercentEncoding.VALUE.encode(segment.literalText()))
                            .collect(Collectors.joining()));
            return values == null ? List.of() : List.of(values);
        }
        List<Map<String, UrlText>> readings = new ArrayList<>();
        for (List<TemplatePart> expansion : TemplateParts.hasRepeatedGroup(template.parts())
                ? List.<List<TemplatePart>>of()
                : OptionalPartExpander.expansions(template.parts(), MAX_EXPANSIONS)) {
            List<List<TemplatePart>> own = TemplateParts.segments(expansion).stream()
                    .map(TemplateParts::withoutSlash)
                    .toList();
            Map<String, UrlText> values = new LinkedHashMap<>();
            if (own.size() == segments.size()
                    && IntStream.range(0, own.size()).allMatch(i -> readSegment(own.get(i), segments.get(i), values))) {
                readings.add(values);
            }
        }
        return readings;
    }

    private static @Nullable Map<String, UrlText> read(RouteTemplate template, String encodedPath) {
        DecodedPath path = DecodedPath.parse(encodedPath);
        @Nullable Object[] read = path == null ? null : template.read(path);
        if (read == null) {
            return null;
        }
        Map<String, UrlText> values = new LinkedHashMap<>();
        for (int i = 0; i < read.length; i++) {
            if (read[i] instanceof String text) {
                values.put(template.slots().get(i).name(), UrlText.literal(text));
            }
        }
        return values;
    }

    private static boolean readSegment(List<TemplatePart> parts, UrlText segment, Map<String, UrlText> values) {
        if (!segment.isComputed()) {
            Map<String, UrlText> read = read(
                    RouteTemplate.ofPath(TemplateParts.concat(List.of(new TemplatePart.Literal("/")), parts)),
                    "/" + PercentEncoding.VALUE.encode(segment.literalText()));
            values.putAll(read == null ? Map.of() : read);
            return read != null;
        }
        if (parts.size() == 1 && parts.get(0) instanceof TemplatePart.Variable variable) {
            values.put(variable.name(), segment);
            return true;
        }
        if (parts.size() != segment.pieces().size()) {
            return false;
        }
        for (int i = 0; i < parts.size(); i++) {
            UrlText.Piece piece = segment.pieces().get(i);
            if (parts.get(i) instanceof TemplatePart.Variable variable && piece.computed()) {
                values.put(variable.name(), UrlText.EMPTY.plus(piece));
            } else if (piece.computed()
                    || !(parts.get(i) instanceof TemplatePart.Literal literal
                            && literal.text().equals(piece.text()))) {
                return false;
            }
        }
        return true;
    }
}
