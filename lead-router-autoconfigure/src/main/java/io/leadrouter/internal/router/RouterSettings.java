package io.leadrouter.internal.router;

import io.leadrouter.internal.core.link.BaseUrl;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.core.signing.SigningKeys;
import io.leadrouter.internal.core.table.NamingStyle;
import java.util.List;

/** The properties that matching and links depend on. */
public record RouterSettings(
        BaseUrl baseUrl,
        List<String> trustedHosts,
        NamingStyle style,
        boolean redirectsTrailingSlash,
        Severity capturedLinks,
        SigningKeys signingKeys,
        List<String> ignoredBySignatures) {}
