package dev.httputil.spring.client.call;

import dev.httputil.spring.internal.Origin;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** The retries that each origin may still get. A blip is retried in full, and an outage adds almost no load. */
public final class RetryBudgets {
    static final int FULL = 100;
    static final int MOST_BUCKETS = 1024;

    private static final Log LOG = LogFactory.getLog(RetryBudgets.class);
    private static final double PER_NANO = 1e-9;

    private final Timer timer;

    /** An origin that is not here has a full bucket. */
    private final Map<Origin, Bucket> buckets = new ConcurrentHashMap<>();

    /** For the origins that fail while so many others do. */
    private final Bucket overflow;

    public RetryBudgets(Timer timer) {
        this.timer = timer;
        this.overflow = new Bucket();
    }

    boolean tryTake(URI called) {
        Origin origin = originOf(called);
        if (buckets.size() >= MOST_BUCKETS && !buckets.containsKey(origin)) {
            buckets.values().removeIf(Bucket::isFull);
        }
        Bucket bucket = buckets.size() < MOST_BUCKETS
                ? buckets.computeIfAbsent(origin, absent -> new Bucket())
                : buckets.getOrDefault(origin, overflow);
        boolean taken = bucket.tryTake();
        if (!taken && bucket.isNewlyEmpty()) {
            LOG.warn("The retry budget of " + origin.host() + ':' + origin.port()
                    + " is used up, so most calls that fail there are not retried until others succeed.");
        }
        return taken;
    }

    void add(URI called, double retries) {
        if (buckets.isEmpty()) {
            return;
        }
        Origin origin = originOf(called);
        Bucket bucket = buckets.getOrDefault(origin, overflow);
        bucket.add(retries);
        if (bucket.isFull()) {
            buckets.remove(origin, bucket);
        }
    }

    int size() {
        return buckets.size();
    }

    private static Origin originOf(URI uri) {
        Origin origin = Origin.of(uri);
        return new Origin(origin.scheme(), origin.name(), origin.port());
    }

    private final class Bucket {
        private double retries = FULL;
        private long countedAt = timer.nanoTime();
        private boolean warned;

        synchronized boolean tryTake() {
            add(0);
            boolean hasOne = retries >= 1;
            retries -= hasOne ? 1 : 0;
            return hasOne;
        }

        /** Each second adds one more. */
        synchronized void add(double earned) {
            long now = timer.nanoTime();
            retries = Math.min(retries + earned + (now - countedAt) * PER_NANO, FULL);
            countedAt = now;
            warned &= retries < FULL;
        }

        synchronized boolean isFull() {
            add(0);
            return retries == FULL;
        }

        /** True once between one time that it is full and the next. */
        synchronized boolean isNewlyEmpty() {
            boolean isNews = !warned;
            warned = true;
            return isNews;
        }
    }
}
