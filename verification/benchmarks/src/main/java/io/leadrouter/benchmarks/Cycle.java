package io.leadrouter.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** Hands out its items in turn, without end. */
final class Cycle<T> {

    private final List<T> items;
    private int next;

    Cycle(List<T> items) {
        this.items = new ArrayList<>(items);
    }

    T next() {
        next = next + 1 == items.size() ? 0 : next + 1;
        return items.get(next);
    }
}
