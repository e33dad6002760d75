package io.leadrouter.internal.match;

import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Address;
import java.util.Set;

/** Why no route takes a request, where that calls for another answer than a 404. */
public sealed interface Miss {

    /** The path belongs to other methods. */
    record WrongMethod(Set<String> allowed) implements Miss {}

    /** The request is for a declared address, but differs from it by its trailing slash or by its scheme. */
    record Moved(TableRoute route, Address to, boolean toHttps) implements Miss {}
}
