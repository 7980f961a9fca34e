package dev.httputil.cookie;

import dev.httputil.internal.Quoting;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Keeps a store's cookies in a map that other jars may be changing at the same time, with an entry for each cookie.
 *
 * <p>A new cookie's key is random and not derived from the cookie: two jars that get the same new cookie would insert
 * the same key, which a database refuses along with all their other changes. So a cookie can have several entries. The
 * one written last counts, and the next change to the cookie removes the others.
 */
final class MapBacking implements CookieStore.Listener {
    private static final System.Logger LOG = System.getLogger(CookieJar.class.getName());

    /** An entry stays this long past its expiry, since a jar that read it in time may be about to renew it. */
    private static final long GRACE_MILLIS = Duration.ofHours(1).toMillis();

    private final Map<String, String> map;
    private final Clock clock;
    private final Map<Identity, Slot> slots = new HashMap<>();

    /** Keys to remove with the first change, so that reading writes nothing. */
    private final List<String> obsolete = new ArrayList<>();

    /** The latest time in any entry. Counting on from it keeps the order where machines' clocks differ. */
    private long latest;

    /** The entries of one cookie. */
    private static final class Slot {
        final List<String> keys = new ArrayList<>();
        CookieEntry entry;

        Slot(CookieEntry entry) {
            this.entry = entry;
        }
    }

    private MapBacking(Map<String, String> map, Clock clock) {
        this.map = map;
        this.clock = clock;
    }

    static void attach(CookieStore store, Map<String, String> map) {
        MapBacking backing = new MapBacking(map, store.settings().clock());
        // Sorted, so that all jars keep the same one of a cookie's entries.
        new TreeMap<>(map).forEach(backing::read);
        backing.fill(store);
        store.listen(backing);
    }

    @Override
    public void stored(StoredCookie stored) {
        long now = clock.millis();
        latest = Math.max(now, latest + 1);
        Slot slot = slots.get(stored.identity);
        long created = slot != null && isLive(slot.entry, now) ? slot.entry.created() : latest;
        CookieEntry entry = CookieEntry.of(stored, created, latest);
        if (slot == null) {
            slot = new Slot(entry);
            slot.keys.add(HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()));
            slots.put(stored.identity, slot);
        }
        slot.entry = entry;
        map.put(slot.keys.get(0), entry.encode());
        removeAll(slot.keys.subList(1, slot.keys.size()));
        removeAll(obsolete);
    }

    @Override
    public void removed(StoredCookie stored) {
        Slot slot = slots.remove(stored.identity);
        if (slot != null) {
            removeAll(slot.keys);
        }
        removeAll(obsolete);
    }

    private void read(String key, String text) {
        CookieEntry entry = CookieEntry.parse(text);
        if (entry == null) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "The stored cookie " + Quoting.printable(key)
                            + " is damaged or from a later release, and is skipped");
            return;
        }
        latest = Math.max(latest, entry.written());
        Slot slot = slots.computeIfAbsent(Identity.of(entry.cookie()), identity -> new Slot(entry));
        slot.keys.add(key);
        if (entry.written() > slot.entry.written()) {
            slot.entry = entry;
        }
    }

    private void fill(CookieStore store) {
        long now = clock.millis();
        List<Slot> byAge = slots.values().stream()
                .sorted(Comparator.<Slot>comparingLong(slot -> slot.entry.created())
                        .thenComparing(slot -> slot.keys.get(0)))
                .toList();
        byAge.forEach(slot -> store.put(slot.entry.cookie()));
        for (Slot slot : byAge) {
            Identity identity = Identity.of(slot.entry.cookie());
            // Jars that each kept to the limits may have passed them together.
            boolean evicted = store.find(identity) == null && isLive(slot.entry, clock.millis());
            if (evicted || !isLive(slot.entry, now - GRACE_MILLIS)) {
                obsolete.addAll(slot.keys);
                slots.remove(identity);
            }
        }
    }

    private void removeAll(List<String> keys) {
        keys.forEach(map::remove);
        keys.clear();
    }

    private static boolean isLive(CookieEntry entry, long time) {
        return StoredCookie.expiryOf(entry.cookie(), time) > time;
    }
}
