package io.leadrouter.internal.router;

import io.leadrouter.internal.link.Site;
import io.leadrouter.internal.problem.Severity;
import io.leadrouter.internal.signing.Keyring;
import io.leadrouter.internal.table.Style;
import java.util.List;

/** The properties that matching and links depend on. */
public record RouterSettings(
        Site site,
        Style style,
        boolean redirectsTrailingSlash,
        Severity capturedLinks,
        Keyring keyring,
        List<String> ignoredBySignatures) {}
