package io.leadrouter.internal.core.url;

import java.util.Locale;
import java.util.regex.Pattern;

/** Host names. */
public final class HostNames {

    private static final int MAX_NAME = 253;
    private static final int MAX_LABEL = 63;
    private static final Pattern ADDRESS_OR_NAME = Pattern.compile("[a-z0-9._-]+|\\[[0-9a-f:.]+]");

    private HostNames() {}

    /** A host as templates see it: in lower case, without a trailing dot. */
    public static String normalize(String host) {
        String lower = host.toLowerCase(Locale.ROOT);
        return lower.endsWith(".") ? lower.substring(0, lower.length() - 1) : lower;
    }

    /** Whether a normalized host can stand in a URL without changing what the rest of the URL means. */
    public static boolean isSafe(String host) {
        return ADDRESS_OR_NAME.matcher(host).matches();
    }

    /** Whether each label has 1 to 63 lower-case letters, digits and inner hyphens. */
    public static boolean isValidName(String host) {
        int start = 0;
        for (int i = 0; i <= host.length(); i++) {
            char c = i < host.length() ? host.charAt(i) : '.';
            if (c == '.') {
                if (i == start || i - start > MAX_LABEL || host.charAt(start) == '-' || host.charAt(i - 1) == '-') {
                    return false;
                }
                start = i + 1;
            } else if (c != '-' && (c < 'a' || c > 'z') && (c < '0' || c > '9')) {
                return false;
            }
        }
        return host.length() <= MAX_NAME;
    }

    /** Whether a normalized host, or an address as a server reports it, is this machine's own. */
    public static boolean isLoopback(String host) {
        return host.equals("localhost")
                || host.endsWith(".localhost")
                || host.matches("127(\\.\\d{1,3}){3}|\\[?(0:0:0:0:0:0:0|:):1]?");
    }
}
