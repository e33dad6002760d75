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
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PatternMatchUtils;

/** Signs links and verifies requests. Users keep these links, so formats 1 and 2 must stay readable as they are. */
public final class LinkSigner {

    public static final String SIGNATURE = "_sig";
    public static final String EXPIRY = "_exp";

    /** Each format has keys of its own, so that no signature passes for one of the other. */
    private record Format(String prefix, List<byte[]> keys) {
        String signature(byte[] key, byte[] message) {
            return prefix + Base64.getUrlEncoder().withoutPadding().encodeToString(SigningKeys.hmac(key, message));
        }
    }

    /** What Spring Security appends to a URL that it has saved during a login. */
    private static final String CONTINUE = "continue";

    /** The most ignorable pairs whose subsets are all tried. Each subset costs one HMAC for each key. */
    private static final int MAX_PAIRS_TO_COMBINE = 6;

    private final Format format1;
    private final Format format2;
    private final String[] ignored;
    private final @Nullable String baseHost;
    private final Predicate<String> isOwnHost;

    /**
     * @param ignored the names of parameters that others may add to a link, in which {@code *} stands for any text
     * @param baseHost that of base-url
     * @param isOwnHost whether clients are known to reach the application at a host
     */
    public LinkSigner(
            SigningKeys signingKeys, List<String> ignored, @Nullable String baseHost, Predicate<String> isOwnHost) {
        this.ignored = Stream.concat(Stream.of(CONTINUE), ignored.stream()).toArray(String[]::new);
        this.format1 = new Format("1.", signingKeys.derive("lead-router sign 1"));
        this.format2 = new Format("2.", signingKeys.derive("lead-router sign 2"));
        this.baseHost = baseHost;
        this.isOwnHost = isOwnHost;
    }

    /** Returns the query with its signature, and an expiry if there is a lifetime. For an address without a host, it holds on any. */
    public QueryString sign(TableRoute route, RequestAddress address, QueryString query, @Nullable Duration lifetime) {
        QueryString covered = lifetime == null
                ? query
                : query.with(
                        EXPIRY,
                        List.of(Long.toString(Instant.now().plus(lifetime).getEpochSecond())));
        byte[] message = message(route, Objects.toString(address.host(), ""), address, covered);
        return covered.with(SIGNATURE, List.of(format2.signature(format2.keys().get(0), message)));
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
        String signature = given.get(0);
        Format format = signature.startsWith(format1.prefix()) ? format1 : format2;
        List<String> hosts = possibleHosts(format, route, Objects.toString(address.host(), ""));
        QueryString signed = possibleOriginals(query)
                .filter(original -> hosts.stream()
                        .anyMatch(host ->
                                fits(format, signature, message(route, host, address, original.without(SIGNATURE)))))
                .findFirst()
                .orElseThrow(() -> new RejectedUrlException(403, "The link's signature does not fit it"));
        if (signed.values(EXPIRY).stream()
                .anyMatch(expiry -> Instant.now().getEpochSecond() > Long.parseLong(expiry))) {
            throw new RejectedUrlException(signed);
        }
        return signed;
    }

    /** Returns the hosts that a link may have been written for, if it arrives at this one. */
    private List<String> possibleHosts(Format format, TableRoute route, String host) {
        if (route.conditions().host() != null) {
            return List.of(host);
        }
        if (format.equals(format1)) {
            return List.of("");
        }
        // A host that is not known to be a public one may be what a proxy has made of base-url's.
        return baseHost == null || isOwnHost.test(host) ? List.of(host, "") : List.of(host, baseHost, "");
    }

    /**
     * Returns the queries that may have been signed. A link does not list what it covers, so an ignorable pair may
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

    private static boolean fits(Format format, String given, byte[] message) {
        boolean valid = false;
        for (byte[] key : format.keys()) {
            // The texts are compared, since several texts decode to the same bytes in Base64.
            valid |= MessageDigest.isEqual(
                    format.signature(key, message).getBytes(StandardCharsets.UTF_8),
                    given.getBytes(StandardCharsets.UTF_8));
        }
        return valid;
    }

    private static byte[] message(TableRoute route, String host, RequestAddress address, QueryString query) {
        List<String> fields = new ArrayList<>();
        fields.add(host);
        fields.add(address.path().encoded());
        query.pairs().stream()
                .sorted(Comparator.comparing(QueryString.Pair::name))
                .forEach(pair -> {
                    fields.add(pair.name());
                    fields.add(pair.value());
                });
        return SignatureInput.of(route, fields);
    }
}
