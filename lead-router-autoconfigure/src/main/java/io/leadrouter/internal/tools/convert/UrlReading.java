package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.template.OptionalPartExpander;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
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
    static List<Map<String, Value>> of(RouteTemplate template, List<Value> segments) {
        if (segments.stream().noneMatch(Value::isComputed)) {
            Map<String, Value> values = read(
                    template,
                    segments.stream()
                            .map(segment -> "/" + PercentEncoding.VALUE.encode(segment.literalText()))
                            .collect(Collectors.joining()));
            return values == null ? List.of() : List.of(values);
        }
        List<Map<String, Value>> readings = new ArrayList<>();
        for (List<TemplatePart> expansion : TemplateParts.hasRepeatedGroup(template.parts())
                ? List.<List<TemplatePart>>of()
                : OptionalPartExpander.expansions(template.parts(), MAX_EXPANSIONS)) {
            List<List<TemplatePart>> own = TemplateParts.segments(expansion).stream()
                    .map(TemplateParts::withoutSlash)
                    .toList();
            Map<String, Value> values = new LinkedHashMap<>();
            if (own.size() == segments.size()
                    && IntStream.range(0, own.size()).allMatch(i -> readSegment(own.get(i), segments.get(i), values))) {
                readings.add(values);
            }
        }
        return readings;
    }

    private static @Nullable Map<String, Value> read(RouteTemplate template, String encodedPath) {
        DecodedPath path = DecodedPath.parse(encodedPath);
        @Nullable Object[] read = path == null ? null : template.read(path);
        if (read == null) {
            return null;
        }
        Map<String, Value> values = new LinkedHashMap<>();
        for (int i = 0; i < read.length; i++) {
            if (read[i] instanceof String text) {
                values.put(template.slots().get(i).name(), Value.text(text));
            }
        }
        return values;
    }

    private static boolean readSegment(List<TemplatePart> parts, Value segment, Map<String, Value> values) {
        if (!segment.isComputed()) {
            Map<String, Value> read = read(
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
            Value.Piece piece = segment.pieces().get(i);
            if (parts.get(i) instanceof TemplatePart.Variable variable && piece.computed()) {
                values.put(variable.name(), Value.computed(piece.text()));
            } else if (piece.computed()
                    || !(parts.get(i) instanceof TemplatePart.Literal literal
                            && literal.text().equals(piece.text()))) {
                return false;
            }
        }
        return true;
    }
}
