package io.leadrouter.internal.core.signing;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PatternMatchUtils;

/** Signs links and verifies requests. Users keep these links, so format 1 must stay readable as it is. */
public final class LinkSigner {

    public static final String SIGNATURE = "_sig";
    public static final String EXPIRY = "_exp";

    private static final String FORMAT = "1.";

    /** What Spring Security appends to a URL that it has saved during a login. */
    private static final String CONTINUE = "continue";

    /** The most ignorable pairs whose subsets are all tried. Each subset costs one HMAC for each key. */
    private static final int MAX_PAIRS_TO_COMBINE = 6;

    private final List<byte[]> keys;
    private final String[] ignored;

    /** @param ignored the names of parameters that others may add to a link, in which {@code *} stands for any text */
    public LinkSigner(SigningKeys signingKeys, List<String> ignored) {
        this.ignored = Stream.concat(Stream.of(CONTINUE), ignored.stream()).toArray(String[]::new);
        this.keys = signingKeys.derive("lead-router sign 1");
    }

    /** The query with its signature, and an expiry if there is a lifetime. */
    public QueryString sign(TableRoute route, RequestAddress address, QueryString query, @Nullable Duration lifetime) {
        QueryString covered = lifetime == null
                ? query
                : query.with(
                        EXPIRY,
                        List.of(Long.toString(Instant.now().plus(lifetime).getEpochSecond())));
        return covered.with(SIGNATURE, List.of(signature(keys.get(0), message(route, address, covered))));
    }

    /**
     * Checks the signature and the expiry of a request, and returns its query without the ignorable pairs that were added.
     *
     * @throws RejectedUrlException with 403 if the request is unsigned, changed or expired
     */
    public QueryString verify(TableRoute route, RequestAddress address, QueryString query) {
        List<String> given = query.values(SIGNATURE);
        if (given.size() != 1) {
            throw new RejectedUrlException(403, "The link is not signed");
        }
        QueryString signed = possibleOriginals(query)
                .filter(original -> fits(given.get(0), message(route, address, original.without(SIGNATURE))))
                .findFirst()
                .orElseThrow(() -> new RejectedUrlException(403, "The link's signature does not fit it"));
        if (signed.values(EXPIRY).stream()
                .anyMatch(expiry -> Instant.now().getEpochSecond() > Long.parseLong(expiry))) {
            throw new RejectedUrlException(403, "The link has expired");
        }
        return signed;
    }

    /**
     * Returns the queries that may have been signed. Format 1 does not list what it covers, so an ignorable pair may
     * have been signed or added later. Added pairs follow the signature, unless the query has been reordered.
     */
    private Stream<QueryString> possibleOriginals(QueryString query) {
        List<QueryString.Pair> pairs = query.pairs();
        List<Integer> ignorable = IntStream.range(0, pairs.size())
                .filter(i -> isIgnorable(pairs.get(i).name()))
                .boxed()
                .toList();
        if (ignorable.isEmpty()) {
            return Stream.of(query);
        }
        int signature = pairs.stream().map(QueryString.Pair::name).toList().indexOf(SIGNATURE);
        Stream<List<Integer>> likely =
                Stream.of(ignorable.stream().filter(i -> i > signature).toList(), ignorable, List.of());
        return Stream.concat(likely, ignorable.size() > MAX_PAIRS_TO_COMBINE ? Stream.empty() : subsets(ignorable))
                .map(Set::copyOf)
                .distinct()
                .map(added -> new QueryString(IntStream.range(0, pairs.size())
                        .filter(i -> !added.contains(i))
                        .mapToObj(pairs::get)
                        .toList()));
    }

    private static Stream<List<Integer>> subsets(List<Integer> all) {
        return IntStream.range(0, 1 << all.size())
                .mapToObj(bits -> IntStream.range(0, all.size())
                        .filter(i -> (bits >> i & 1) != 0)
                        .mapToObj(all::get)
                        .toList());
    }

    private boolean isIgnorable(String name) {
        return !name.equals(SIGNATURE) && !name.equals(EXPIRY) && PatternMatchUtils.simpleMatch(ignored, name);
    }

    private boolean fits(String given, byte[] message) {
        boolean valid = false;
        for (byte[] key : keys) {
            // The texts are compared, since several texts decode to the same bytes in Base64.
            valid |= MessageDigest.isEqual(
                    signature(key, message).getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8));
        }
        return valid;
    }

    private static byte[] message(TableRoute route, RequestAddress address, QueryString query) {
        List<String> fields = new ArrayList<>();
        fields.add(route.conditions().host() == null ? "" : Objects.toString(address.host(), ""));
        fields.add(address.path().encoded());
        query.pairs().stream()
                .sorted(Comparator.comparing(QueryString.Pair::name))
                .forEach(pair -> {
                    fields.add(pair.name());
                    fields.add(pair.value());
                });
        return SignatureInput.of(route, fields);
    }

    private static String signature(byte[] key, byte[] message) {
        return FORMAT + Base64.getUrlEncoder().withoutPadding().encodeToString(SigningKeys.hmac(key, message));
    }
}
