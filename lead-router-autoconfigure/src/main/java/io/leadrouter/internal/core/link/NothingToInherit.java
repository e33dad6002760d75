package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;

/** The cause of a {@link LinkException} for a form or a script on an error page, whose URL has no tenant or scope to pass on. */
public final class NothingToInherit extends RuntimeException {
    NothingToInherit() {
        super(null, null, false, false);
    }
}
