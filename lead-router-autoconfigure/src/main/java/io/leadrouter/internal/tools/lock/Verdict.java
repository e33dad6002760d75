package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.ExampleRequest;
import org.jspecify.annotations.Nullable;

/**
 * What has become of one request.
 *
 * @param level null if nothing has changed for a client
 * @param cause see {@link Finding#cause}
 */
record Verdict(
        Finding.@Nullable Level level,
        String reason,
        Object cause,
        ExampleRequest request,
        LockedAnswer old,
        LockedAnswer now) {

    boolean isBroken() {
        return level == Finding.Level.BROKEN;
    }

    boolean isGraverThan(Verdict other) {
        return level != null && (other.level == null || level.compareTo(other.level) < 0);
    }

    Verdict undecided(String why) {
        return new Verdict(Finding.Level.UNDECIDED, why, why, request, old, now);
    }
}
