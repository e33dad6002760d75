package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.signing.KeyFingerprints;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.router.RouterSettings;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What all URLs of an application depend on.
 *
 * @param prefix the context path and the servlet path, encoded
 * @param basePath decoded
 * @param keys the fingerprints of the signing keys, if a route needs them; null if they are left out on purpose
 */
record LockSettings(
        String prefix,
        String basePath,
        boolean redirectsTrailingSlash,
        @Nullable List<String> keys) {

    static final String WORD = "settings";
    static final String KEYS_UNCHECKED = "unchecked";

    static LockSettings of(RouterSnapshot snapshot) {
        RouterSettings settings = snapshot.context().settings();
        PathPrefixes prefixes = snapshot.baseUrl().prefixes();
        boolean needsKeys = snapshot.table().routes().stream()
                .anyMatch(route -> route.options().needsKeys());
        return new LockSettings(
                prefixes.local(),
                prefixes.basePath(),
                settings.redirectsTrailingSlash(),
                needsKeys ? KeyFingerprints.of(settings.signingKeys()) : List.of());
    }

    /** @throws ProblemException if the line is malformed */
    static LockSettings read(String text) {
        LockLine line = LockLine.parse(text);
        String trailingSlash = line.takeWord("a kind").equals(WORD) ? line.take("trailing-slash") : null;
        if (!"redirect".equals(trailingSlash) && !"strict".equals(trailingSlash)) {
            throw new ProblemException("The line after the format starts with '" + WORD
                    + " trailing-slash=', and 'redirect' or 'strict'.");
        }
        List<String> keys = line.takeAll("signing-key");
        LockSettings settings = new LockSettings(
                Objects.toString(line.take("prefix"), ""),
                Objects.toString(line.take("base-path"), ""),
                "redirect".equals(trailingSlash),
                keys.contains(KEYS_UNCHECKED) ? null : keys);
        line.checkAllTaken();
        return settings;
    }

    /** Whether the text of a lock file says so, whatever state it is in otherwise. */
    static boolean leavesKeysOut(String file) {
        return file.lines()
                .anyMatch(
                        line -> line.strip().startsWith(WORD + " ") && line.contains(" signing-key=" + KEYS_UNCHECKED));
    }

    LockSettings withoutKeys() {
        return new LockSettings(prefix, basePath, redirectsTrailingSlash, null);
    }

    String line() {
        return new LockLine(WORD)
                .add("trailing-slash", redirectsTrailingSlash ? "redirect" : "strict")
                .add("prefix", prefix.isEmpty() ? null : prefix)
                .add("base-path", basePath.isEmpty() ? null : basePath)
                .addAll("signing-key", keys == null ? List.of(KEYS_UNCHECKED) : keys)
                .toString();
    }
}
