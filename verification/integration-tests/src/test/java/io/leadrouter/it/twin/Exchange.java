package io.leadrouter.it.twin;

import jakarta.servlet.DispatcherType;
import java.util.List;

/** One request with both answers, and Spring's lookup for each of its dispatches on the annotated side. */
record Exchange(Request request, Answer annotated, Answer routed, List<Lookup> lookups) {

    /** Whether the first action that ran on the routed side alone, if any, is one of these or an error page. */
    boolean routedRanOnly(List<Endpoint> expected) {
        return routed.calls().stream()
                .filter(call -> !annotated.ran(call.action()))
                .limit(1)
                .allMatch(call -> call.dispatch() == DispatcherType.ERROR
                        || expected.stream()
                                .anyMatch(endpoint -> endpoint.action().equals(call.action())));
    }

    /** Whether a guard stopped the annotated side, and the routed side got any further. */
    boolean routedPassedAGuard() {
        return annotated.stoppedByGuard()
                && !(routed.stoppedByGuard() && routed.calls().stream().allMatch(call -> annotated.ran(call.action())));
    }

    /**
     * Whether the routed side ran the very action from which a guard kept the annotated side. Where Spring is undecided
     * it fails, and a guard can only have refused the error page.
     */
    boolean routedRanWhatAGuardRefused() {
        Lookup last = lookups.stream()
                .filter(lookup -> lookup.dispatch() != DispatcherType.ERROR)
                .reduce((earlier, later) -> later)
                .orElse(null);
        if (!annotated.stoppedByGuard()
                || last == null
                || last.undecided()
                || last.chosen().isEmpty()) {
            return false;
        }
        String action = last.chosen().get().action();
        return !annotated.ran(action)
                && routed.calls().stream()
                        .anyMatch(call -> call.dispatch() == last.dispatch()
                                && call.action().equals(action));
    }

    @Override
    public String toString() {
        return "  request:   " + request + "\n  lookups:   " + lookups + "\n  annotated: " + annotated
                + "\n  routed:    " + routed;
    }
}
