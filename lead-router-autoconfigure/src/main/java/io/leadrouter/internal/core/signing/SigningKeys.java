package io.leadrouter.internal.core.signing;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * The application's keys. The first signs and seals, and all of them verify and open, so a new key goes in front of the
 * old one.
 */
public final class SigningKeys {

    private static final int MIN_KEY_BYTES = 32;

    private static final String HMAC = "HmacSHA256";

    private final List<byte[]> secrets;

    public SigningKeys(List<String> keys) {
        this.secrets =
                keys.stream().map(key -> key.getBytes(StandardCharsets.UTF_8)).toList();
    }

    /** Why the keys cannot be used; empty if they can. It never shows a key. */
    public Optional<String> flaw() {
        String advice = " Use at least " + MIN_KEY_BYTES + " bytes, such as the output of 'openssl rand -base64 32'.";
        for (int i = 0; i < secrets.size(); i++) {
            if (new String(secrets.get(i), StandardCharsets.UTF_8).contains("${")) {
                return Optional.of("lead.router.signing.keys[" + i + "] holds a placeholder that has no value.");
            }
            if (secrets.get(i).length < MIN_KEY_BYTES) {
                return Optional.of("lead.router.signing.keys[" + i + "] is too short." + advice);
            }
        }
        return secrets.isEmpty() ? Optional.of("lead.router.signing.keys holds no key." + advice) : Optional.empty();
    }

    /** One key for each secret, for this purpose alone. */
    List<byte[]> derive(String purpose) {
        return secrets.stream()
                .map(secret -> hmac(secret, purpose.getBytes(StandardCharsets.UTF_8)))
                .toList();
    }

    static byte[] hmac(byte[] key, byte[] message) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            // HMAC pads its key with zeros, and the JDK refuses an empty one; flaw() reports that at startup.
            mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, HMAC));
            return mac.doFinal(message);
        } catch (GeneralSecurityException everyJdkHasIt) {
            throw new IllegalStateException(everyJdkHasIt);
        }
    }
}
