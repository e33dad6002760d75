package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.RouteConditions;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * Spring's conditions on parameters, headers, media types and versions, for requests that exist only as examples. An
 * {@code Accept} header names one type here, and may then take any other as a browser does.
 */
final class ConditionModel {

    private static final MediaType OTHER_TYPE = new MediaType("x-other", "x-other");

    private static final String OR_ANY_TYPE = ", */*;q=0.8";

    /** Gives null for what the request lacks. */
    private final Function<RequestInput, @Nullable String> request;

    ConditionModel(Function<RequestInput, @Nullable String> request) {
        this.request = request;
    }

    /** One value for each way in which the conditions can see an input, but for its absence. */
    static Set<String> valuesOf(RequestInput input, Stream<RouteConditions> all) {
        Set<String> values = new LinkedHashSet<>();
        all.forEach(conditions -> {
            boolean isParameter = input.kind() == RequestInput.Kind.PARAMETER;
            for (String expression : isParameter ? conditions.params() : conditions.headers()) {
                NameValueCondition condition = NameValueCondition.parse(expression);
                if (condition.value() != null
                        && input.equals(
                                isParameter
                                        ? RequestInput.parameter(condition.name())
                                        : RequestInput.header(condition.name()))) {
                    values.add(condition.value());
                }
            }
            for (String expression : input.equals(RequestInput.ACCEPT)
                    ? conditions.produces()
                    : input.equals(RequestInput.CONTENT_TYPE) ? conditions.consumes() : List.<String>of()) {
                MediaType type = mediaType(expression);
                values.add(
                        type.isWildcardType()
                                ? OTHER_TYPE.toString()
                                : type.toString().replace("*", OTHER_TYPE.getSubtype()));
            }
            if (input.equals(RequestInput.VERSION) && conditions.version() != null) {
                values.add(conditions.version().replace("+", ""));
            }
        });
        if (!input.equals(RequestInput.VERSION)) {
            String other = input.equals(RequestInput.ACCEPT) || input.equals(RequestInput.CONTENT_TYPE)
                    ? OTHER_TYPE.toString()
                    : "x";
            while (!values.add(other)) {
                other += "x";
            }
        }
        if (input.equals(RequestInput.ACCEPT)) {
            values.addAll(values.stream().map(type -> type + OR_ANY_TYPE).toList());
        }
        return values;
    }

    boolean meets(RouteConditions conditions) {
        if (!conditions.negotiates()) {
            return true;
        }
        return conditions.params().stream()
                        .map(NameValueCondition::parse)
                        .allMatch(
                                condition -> condition.isMetBy(request.apply(RequestInput.parameter(condition.name()))))
                && conditions.headers().stream()
                        .map(NameValueCondition::parse)
                        .allMatch(condition -> condition.isMetBy(request.apply(RequestInput.header(condition.name()))))
                && (conditions.consumes().isEmpty()
                        || consumed(conditions).findAny().isPresent())
                && (conditions.produces().isEmpty()
                        || acceptsAnything()
                        || produced(conditions).findAny().isPresent())
                && (conditions.version() == null
                        || request.apply(RequestInput.VERSION) == null
                        || compareVersions(conditions.version(), request.apply(RequestInput.VERSION)) <= 0);
    }

    /** Spring picks the highest version up to the request's, and then refuses the request if that is an earlier one without "+". */
    boolean refusesVersion(RouteConditions winner) {
        String version = winner.version();
        return version != null
                && !version.endsWith("+")
                && request.apply(RequestInput.VERSION) != null
                && compareVersions(version, request.apply(RequestInput.VERSION)) != 0;
    }

    private boolean acceptsAnything() {
        String accept = request.apply(RequestInput.ACCEPT);
        return accept == null || accept.endsWith(OR_ANY_TYPE);
    }

    boolean prefersSomeType() {
        return request.apply(RequestInput.ACCEPT) != null;
    }

    private MediaType preferredType() {
        return MediaType.parseMediaTypes(Objects.requireNonNull(request.apply(RequestInput.ACCEPT)))
                .get(0);
    }

    /** Below zero if the first of two conditions that are met consumes the request's type more specifically. */
    int compareConsumes(RouteConditions first, RouteConditions second) {
        return first.consumes().equals(second.consumes())
                ? 0
                : Integer.compare(specificity(second), specificity(first));
    }

    private int specificity(RouteConditions conditions) {
        return conditions.consumes().isEmpty()
                ? 0
                : consumed(conditions)
                        .mapToInt(type -> type.isConcrete() ? 3 : type.isWildcardType() ? 1 : 2)
                        .max()
                        .orElse(0);
    }

    int compareProduces(RouteConditions first, RouteConditions second) {
        if (first.produces().equals(second.produces())) {
            return 0;
        }
        int named = prefersSomeType() ? Boolean.compare(namesAccepted(second), namesAccepted(first)) : 0;
        if (named != 0 || !acceptsAnything()) {
            return named;
        }
        Comparator<MediaType> order = Comparator.comparing((MediaType type) -> !type.isWildcardType())
                .thenComparing(type -> !type.isConcrete())
                .thenComparing(Comparator.naturalOrder());
        return order.compare(firstProduced(first), firstProduced(second));
    }

    private boolean namesAccepted(RouteConditions conditions) {
        return produced(conditions).anyMatch(preferredType()::equalsTypeAndSubtype);
    }

    private static MediaType firstProduced(RouteConditions conditions) {
        return conditions.produces().stream()
                .filter(expression -> !expression.startsWith("!"))
                .map(ConditionModel::mediaType)
                .min(Comparator.comparing(type -> !type.isConcrete()))
                .orElse(MediaType.ALL);
    }

    int compareVersions(RouteConditions first, RouteConditions second) {
        if (first.version() != null && second.version() != null) {
            return compareVersions(second.version(), first.version());
        }
        int versionedFirst = Boolean.compare(second.version() != null, first.version() != null);
        return versionedFirst != 0 && request.apply(RequestInput.VERSION) == null ? -versionedFirst : versionedFirst;
    }

    /** As Spring's default parser orders them: by up to three numbers. */
    private static int compareVersions(String first, @Nullable String second) {
        return Arrays.compare(numbers(first), numbers(String.valueOf(second)));
    }

    private static BigInteger[] numbers(String version) {
        return Stream.concat(
                        Arrays.stream(version.split("\\D+", -1))
                                .filter(number -> !number.isEmpty())
                                .map(BigInteger::new),
                        Stream.generate(() -> BigInteger.ZERO))
                .limit(3)
                .toArray(BigInteger[]::new);
    }

    private Stream<MediaType> consumed(RouteConditions conditions) {
        MediaType sent = mediaType(Objects.requireNonNullElse(
                request.apply(RequestInput.CONTENT_TYPE), MediaType.APPLICATION_OCTET_STREAM_VALUE));
        return matching(conditions.consumes(), sent, MediaType::includes);
    }

    private Stream<MediaType> produced(RouteConditions conditions) {
        return matching(conditions.produces(), preferredType(), MediaType::isCompatibleWith);
    }

    private static Stream<MediaType> matching(
            List<String> expressions, MediaType given, BiPredicate<MediaType, MediaType> fits) {
        return expressions.stream()
                .filter(expression -> {
                    MediaType type = mediaType(expression);
                    boolean parametersFit = type.getParameters().entrySet().stream()
                            .allMatch(parameter -> parameter
                                    .getValue()
                                    .equalsIgnoreCase(given.getParameters()
                                            .getOrDefault(parameter.getKey(), parameter.getValue())));
                    return expression.startsWith("!") != (fits.test(type, given) && parametersFit);
                })
                .map(ConditionModel::mediaType);
    }

    private static MediaType mediaType(String expression) {
        return MediaType.parseMediaType(expression.startsWith("!") ? expression.substring(1) : expression);
    }
}
