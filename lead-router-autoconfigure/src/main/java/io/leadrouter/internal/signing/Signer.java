package io.leadrouter.internal.signing;

import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.BadUrlException;
import io.leadrouter.internal.url.Query;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Signs links and verifies requests. Users keep these links, so format 1 must stay readable as it is. */
public final class Signer {

    public static final String SIGNATURE = "_sig";
    public static final String EXPIRY = "_exp";

    private static final String FORMAT = "1.";

    private final List<byte[]> keys;

    public Signer(Keyring keyring) {
        this.keys = keyring.derive("lead-router sign 1");
    }

    /** The query with its signature, and an expiry if there is a lifetime. */
    public Query sign(TableRoute route, Address address, Query query, @Nullable Duration lifetime) {
        Query covered = lifetime == null
                ? query
                : query.with(
                        EXPIRY,
                        List.of(Long.toString(Instant.now().plus(lifetime).getEpochSecond())));
        return covered.with(SIGNATURE, List.of(signature(keys.get(0), message(route, address, covered))));
    }

    /**
     * Checks the signature and the expiry of a request.
     *
     * @throws BadUrlException with 403 if the request is unsigned, changed or expired
     */
    public void verify(TableRoute route, Address address, Query query) {
        List<String> given = query.values(SIGNATURE);
        if (given.size() != 1) {
            throw new BadUrlException(403, "The link is not signed");
        }
        byte[] message = message(route, address, query.without(SIGNATURE));
        boolean valid = false;
        for (byte[] key : keys) {
            // The texts are compared, since several texts decode to the same bytes in Base64.
            valid |= MessageDigest.isEqual(
                    signature(key, message).getBytes(StandardCharsets.UTF_8),
                    given.get(0).getBytes(StandardCharsets.UTF_8));
        }
        if (!valid) {
            throw new BadUrlException(403, "The link's signature does not fit it");
        }
        if (query.values(EXPIRY).stream().anyMatch(expiry -> Instant.now().getEpochSecond() > Long.parseLong(expiry))) {
            throw new BadUrlException(403, "The link has expired");
        }
    }

    private static byte[] message(TableRoute route, Address address, Query query) {
        List<String> fields = new ArrayList<>();
        fields.add(route.conditions().host() == null ? "" : Objects.toString(address.host(), ""));
        fields.add(address.path().encoded());
        query.pairs().stream().sorted(Comparator.comparing(Query.Pair::name)).forEach(pair -> {
            fields.add(pair.name());
            fields.add(pair.value());
        });
        return Message.of(route, fields);
    }

    private static String signature(byte[] key, byte[] message) {
        return FORMAT + Base64.getUrlEncoder().withoutPadding().encodeToString(Keyring.hmac(key, message));
    }
}
