package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.Set;

/** Why no route takes a request, where that calls for another answer than a 404. */
public sealed interface PartialMatch {

    /** The path belongs to other methods. */
    record WrongMethod(Set<String> allowed) implements PartialMatch {}

    /** The request is for a declared address, but differs from it by its trailing slash or by its scheme. */
    record Moved(TableRoute route, RequestAddress to, boolean toHttps) implements PartialMatch {}
}
