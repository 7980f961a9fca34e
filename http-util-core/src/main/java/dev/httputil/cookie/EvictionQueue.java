package dev.httputil.cookie;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A full jar's cookies as they stood at one tick, least recently used first. Any cookie used or added since is younger
 * than all that were not, so the order stays exact without look-ups having to maintain it.
 */
final class EvictionQueue {
    private final Map<Long, StoredCookie> byCreation;

    /** Keys in place of cookies, so that the queue keeps no discarded secret in memory. */
    private final long[] order;

    private final long takenAt;
    private int next;

    /** Takes the store's live map. */
    EvictionQueue(Map<Long, StoredCookie> byCreation, long takenAt) {
        this.byCreation = byCreation;
        this.order = byCreation.values().stream()
                .sorted(StoredCookie.BY_LAST_USE)
                .mapToLong(stored -> stored.created)
                .toArray();
        this.takenAt = takenAt;
    }

    /** Returns the least recently used cookie, or null when it is time for a new queue. */
    @Nullable
    StoredCookie poll() {
        while (next < order.length) {
            StoredCookie stored = byCreation.get(order[next++]);
            if (stored != null && stored.lastUsed <= takenAt) {
                return stored;
            }
        }
        return null;
    }
}
