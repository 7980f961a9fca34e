package dev.httputil.cookie;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A full jar's cookies as they stood at one tick, least recently used first. Any cookie used or added since is younger
 * than all that were not, so the order stays exact without look-ups having to maintain it.
 */
final class EvictionQueue {
    private final Queue<StoredCookie> queue;
    private final long takenAt;

    EvictionQueue(List<StoredCookie> cookies, long takenAt) {
        cookies.sort(StoredCookie.BY_LAST_USE);
        this.queue = new ArrayDeque<>(cookies);
        this.takenAt = takenAt;
    }

    /** Returns the least recently used cookie, which may have left the jar since; null when it is time for a new queue. */
    @Nullable
    StoredCookie poll() {
        StoredCookie stored = queue.poll();
        while (stored != null && stored.lastUsed > takenAt) {
            stored = queue.poll();
        }
        return stored;
    }
}
