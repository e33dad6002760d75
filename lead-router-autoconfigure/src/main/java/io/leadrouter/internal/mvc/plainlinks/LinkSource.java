package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.List;
import java.util.function.Supplier;

/** A place where links are written. */
interface LinkSource {

    /** Fetches the beans that it needs at once, and leaves the reading to the result, which any thread may run. */
    Supplier<List<PlainLink>> prepare(TableCheckContext next);
}
