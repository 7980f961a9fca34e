package dev.httputil.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Hands out inputs in turn, round and round. */
final class Inputs<T> {
    private final List<T> inputs;
    private int next;

    Inputs(Stream<T> inputs) {
        this.inputs = new ArrayList<>(inputs.toList());
    }

    T next() {
        next = next + 1 == inputs.size() ? 0 : next + 1;
        return inputs.get(next);
    }
}
