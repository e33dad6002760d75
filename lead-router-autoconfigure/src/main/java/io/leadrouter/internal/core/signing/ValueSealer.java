package io.leadrouter.internal.core.signing;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Encrypts values for links, with AES-256-GCM. Users keep these links, so format 1 must stay readable as it is. It is
 * written in hex, which holds none of the dots and dashes that templates put between variables.
 */
public final class ValueSealer {

    private static final String FORMAT = "1";
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BYTES = 16;
    private static final Pattern TOKEN = Pattern.compile(FORMAT + "[0-9a-f]{" + 2 * (NONCE_BYTES + TAG_BYTES) + ",}");

    private final List<byte[]> keys;
    private final SecureRandom random = new SecureRandom();

    public ValueSealer(SigningKeys signingKeys) {
        this.keys = signingKeys.derive("lead-router seal 1");
    }

    public String seal(TableRoute route, String name, String value) {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, keys.get(0), nonce, route, name)
                    .doFinal(value.getBytes(StandardCharsets.UTF_8));
            return FORMAT + HexFormat.of().formatHex(nonce) + HexFormat.of().formatHex(sealed);
        } catch (GeneralSecurityException everyJdkHasIt) {
            throw new IllegalStateException(everyJdkHasIt);
        }
    }

    /**
     * Decrypts a value.
     *
     * @throws RejectedUrlException with 403 unless one of the keys sealed the value for this route and name
     */
    public String open(TableRoute route, String name, String token) {
        if (token.length() % 2 == 1 && TOKEN.matcher(token).matches()) {
            byte[] bytes = HexFormat.of().parseHex(token, FORMAT.length(), token.length());
            for (byte[] key : keys) {
                try {
                    Cipher cipher = cipher(Cipher.DECRYPT_MODE, key, Arrays.copyOf(bytes, NONCE_BYTES), route, name);
                    return new String(
                            cipher.doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES), StandardCharsets.UTF_8);
                } catch (AEADBadTagException notThisKey) {
                    // An older key may have sealed it.
                } catch (GeneralSecurityException everyJdkHasIt) {
                    throw new IllegalStateException(everyJdkHasIt);
                }
            }
        }
        throw new RejectedUrlException(403, "The value of '" + name + "' was not sealed for this route");
    }

    private static Cipher cipher(int mode, byte[] key, byte[] nonce, TableRoute route, String name)
            throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce));
        cipher.updateAAD(SignatureInput.of(route, List.of(name)));
        return cipher;
    }
}
