package dev.httputil.cookie;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Cookies that share a key, oldest first. Adding or removing one never visits the others. */
final class Groups<K> {
    private final Map<K, NavigableSet<StoredCookie>> groups = new HashMap<>();

    /** Returns a live view. */
    NavigableSet<StoredCookie> get(K key) {
        return groups.getOrDefault(key, Collections.emptyNavigableSet());
    }

    void add(K key, StoredCookie stored) {
        groups.computeIfAbsent(key, absent -> new TreeSet<>(StoredCookie.BY_CREATION))
                .add(stored);
    }

    void remove(K key, StoredCookie stored) {
        NavigableSet<StoredCookie> group = groups.get(key);
        if (group != null && group.remove(stored) && group.isEmpty()) {
            groups.remove(key);
        }
    }
}
