package io.leadrouter.internal.core.signing;

import java.util.HexFormat;
import java.util.List;

/** Tells signing keys apart without showing them. */
public final class KeyFingerprints {

    private static final int BYTES = 4;

    private KeyFingerprints() {}

    /**
     * Returns a fingerprint for each key. It is the start of an HMAC that serves no other purpose, so it tells less
     * about the key than one signed link does. Lock files hold fingerprints, so they must not change.
     */
    public static List<String> of(SigningKeys keys) {
        return keys.derive("lead-router fingerprint 1").stream()
                .map(mac -> HexFormat.of().formatHex(mac, 0, BYTES))
                .toList();
    }
}
