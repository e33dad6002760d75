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
 * @param contextPath encoded. Format 1 does not tell it from the servlet path, and has both here.
 * @param basePath decoded
 * @param keys the fingerprints of the signing keys, if a route needs them; null if they are left out on purpose
 */
record LockSettings(
        String contextPath,
        String servletPath,
        String basePath,
        boolean redirectsTrailingSlash,
        @Nullable List<String> keys,
        List<String> profiles,
        DispatchSettings dispatch) {

    static final String WORD = "settings";
    static final String KEYS_UNCHECKED = "unchecked";

    static LockSettings of(RouterSnapshot snapshot, List<String> profiles, DispatchSettings dispatch) {
        RouterSettings settings = snapshot.context().settings();
        PathPrefixes prefixes = snapshot.baseUrl().prefixes();
        String contextPath = snapshot.baseUrl().contextPath();
        boolean needsKeys = snapshot.table().routes().stream()
                .anyMatch(route -> route.options().needsKeys());
        return new LockSettings(
                contextPath,
                prefixes.local().substring(contextPath.length()),
                prefixes.basePath(),
                settings.redirectsTrailingSlash(),
                needsKeys ? KeyFingerprints.of(settings.signingKeys()) : List.of(),
                profiles,
                dispatch);
    }

    /** @throws ProblemException if the line is malformed */
    static LockSettings read(String text, int format) {
        LockLine line = LockLine.parse(text);
        String trailingSlash = line.takeWord("a kind").equals(WORD) ? line.take("trailing-slash") : null;
        if (!"redirect".equals(trailingSlash) && !"strict".equals(trailingSlash)) {
            throw new ProblemException("The line after the format starts with '" + WORD
                    + " trailing-slash=', and 'redirect' or 'strict'.");
        }
        List<String> keys = line.takeAll("signing-key");
        LockSettings settings = new LockSettings(
                PathPrefixes.clean(Objects.toString(line.take(format == 1 ? "prefix" : "context-path"), "")),
                PathPrefixes.clean(Objects.toString(line.take("servlet-path"), "")),
                Objects.toString(line.take("base-path"), ""),
                "redirect".equals(trailingSlash),
                keys.contains(KEYS_UNCHECKED) ? null : keys,
                line.takeAll("profile"),
                DispatchSettings.takeFrom(line));
        line.checkAllTaken();
        return settings;
    }

    /** Whether the text of a lock file says so, whatever state it is in otherwise. */
    static boolean leavesKeysOut(String file) {
        return file.lines()
                .anyMatch(
                        line -> line.strip().startsWith(WORD + " ") && line.contains(" signing-key=" + KEYS_UNCHECKED));
    }

    /** The context path and the servlet path. */
    String prefix() {
        return contextPath + servletPath;
    }

    LockSettings withoutKeys() {
        return new LockSettings(contextPath, servletPath, basePath, redirectsTrailingSlash, null, profiles, dispatch);
    }

    String line() {
        LockLine line = new LockLine(WORD)
                .add("trailing-slash", redirectsTrailingSlash ? "redirect" : "strict")
                .addAll("profile", profiles)
                .add("context-path", contextPath.isEmpty() ? null : contextPath)
                .add("servlet-path", servletPath.isEmpty() ? null : servletPath)
                .add("base-path", basePath.isEmpty() ? null : basePath)
                .addAll("signing-key", keys == null ? List.of(KEYS_UNCHECKED) : keys);
        dispatch.addTo(line);
        return line.toString();
    }
}
