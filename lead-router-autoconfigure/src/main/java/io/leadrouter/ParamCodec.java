package io.leadrouter;

import java.util.Optional;

/**
 * Converts the variables of one name in both directions, in every route. As a bean, this shows ids in base 36:
 *
 * <pre>{@code
 * public String name() { return "id"; }
 *
 * public String encode(Object value) { return Long.toString(Long.parseLong(value.toString()), 36); }
 *
 * public Optional<Object> decode(String text) {
 *     return text.matches("[0-9a-z]{1,12}") ? Optional.of(Long.parseLong(text, 36)) : Optional.empty();
 * }
 * }</pre>
 *
 * <p>A route's regex and its default are about the text. Each item of a repeated variable is converted by itself.
 */
public interface ParamCodec {

    /** The name of the variables to convert. */
    String name();

    /** The text for a link, before percent-encoding. */
    String encode(Object value);

    /** The value for the action. Empty declines, and the next route is tried. */
    Optional<Object> decode(String text);
}
