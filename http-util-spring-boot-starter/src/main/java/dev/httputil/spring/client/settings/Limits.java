package dev.httputil.spring.client.settings;

import dev.httputil.spring.client.settings.ChosenLimit.Owner;
import dev.httputil.spring.client.settings.StockTimeouts.Trait;
import dev.httputil.timeout.Timeout.Limit;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The time limits of a call on one client, each with where it came from. Limit by limit, the first of the six levels in
 * docs/timeouts.md wins. Nothing else chooses between two limits.
 */
public final class Limits {
    private static final Duration FOREVER = Duration.ofMillis(Integer.MAX_VALUE);

    private final StockTimeouts stock;
    private final Map<Limit, ChosenLimit> chosen = new EnumMap<>(Limit.class);
    private boolean statesSockRead;

    Limits(List<ChosenLimit> specific, StockTimeouts groupsOwn, List<ChosenLimit> general, StockTimeouts stock) {
        this.stock = stock;
        // 1 to 3. The call, the client and the host.
        specific.forEach(this::offer);
        // 4. A read or connect timeout that was set for this one client.
        offerStock(stock, Owner.CLIENT);
        offerStock(groupsOwn, Owner.CLIENT);
        // 5. The Timeout bean, and then http-util.timeout.
        general.forEach(this::offer);
        // 6. Boot's global timeouts, and then the transport's own.
        offerStock(stock, Owner.BOOT);
        offerStock(stock, Owner.TRANSPORT);
        keepStockTotal();
    }

    boolean wereChosenFor(StockTimeouts timeouts) {
        return stock.equals(timeouts);
    }

    private void offer(ChosenLimit limit) {
        statesSockRead |= limit.limit() == Limit.SOCK_READ && !limit.isInherited();
        chosen.putIfAbsent(limit.limit(), limit);
    }

    private void offerStock(StockTimeouts timeouts, Owner owner) {
        ChosenLimit silence = timeouts.silence();
        if (silence != null && silence.owner() == owner) {
            offer(silence);
        }
        // One connect timeout stands for both of ours, so either of those replaces it.
        ChosenLimit connect = timeouts.connect();
        if (connect != null && connect.owner() == owner && !has(Limit.CONNECT)) {
            offer(connect);
        }
    }

    /** Where the read timeout limits the whole call, it goes on doing so until a total or sock-read replaces it. */
    private void keepStockTotal() {
        ChosenLimit silence = chosen(Limit.SOCK_READ);
        ChosenLimit total = has(Limit.TOTAL) ? null : stock.total();
        if (total != null && (silence == null || silence.isInherited())) {
            offer(total);
        }
    }

    /** Returns the total or the deadline, whichever is shorter, and null if neither ends the call. */
    public @Nullable ChosenLimit totalWithin(@Nullable ChosenLimit deadline) {
        ChosenLimit total = chosen(Limit.TOTAL);
        return total == null || total.isLifted() || (deadline != null && deadline.nanos() < total.nanos())
                ? deadline
                : total;
    }

    /** True also for a limit of zero. */
    public boolean has(Limit limit) {
        return chosen(limit) != null;
    }

    public @Nullable ChosenLimit chosen(Limit limit) {
        return chosen.get(limit);
    }

    public Optional<Duration> get(Limit limit) {
        return Optional.ofNullable(chosen(limit)).map(ChosenLimit::value);
    }

    /**
     * Returns the value for a transport's own TCP connect timeout, or empty to leave that alone. Without sock-connect it
     * lies beyond {@code connect}, so that it only cleans up.
     */
    public Optional<Duration> socketConnectTimeout() {
        return get(Limit.SOCK_CONNECT)
                .or(() -> get(Limit.CONNECT).map(limit -> bounded(limit).plusSeconds(1)))
                .map(Limits::bounded);
    }

    /** Fits a limit to a transport that counts positive {@code int} milliseconds, where zero would mean something else. */
    public static Duration bounded(Duration limit) {
        if (limit.isZero() || limit.compareTo(FOREVER) > 0) {
            return FOREVER;
        }
        return limit.toMillis() == 0 ? Duration.ofMillis(1) : limit;
    }

    /** A mere read timeout never counted a blocked write, and so does not begin to. */
    public @Nullable ChosenLimit blockedWrite() {
        return statesSockRead ? chosen(Limit.SOCK_READ) : stock.idle();
    }

    public @Nullable ChosenLimit silenceInBody() {
        return statesSockRead || !stock.has(Trait.ENDS_WITH_THE_HEADERS) ? chosen(Limit.SOCK_READ) : null;
    }

    /** Returns how long a response may lie unread. Where stock Boot would free its connection in the end, so must we. */
    public @Nullable ChosenLimit unreadBody() {
        ChosenLimit inherited = stock.silence();
        ChosenLimit silence = chosen(Limit.SOCK_READ);
        if (inherited == null || inherited.isLifted() || silence == null || !stock.has(Trait.FREES_AN_UNREAD_BODY)) {
            return null;
        }
        return silence.isLifted() || silence.nanos() > inherited.nanos() ? silence : inherited;
    }
}
