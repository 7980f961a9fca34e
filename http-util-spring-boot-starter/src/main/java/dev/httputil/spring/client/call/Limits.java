package dev.httputil.spring.client.call;

import dev.httputil.spring.client.call.Bound.Owner;
import dev.httputil.spring.client.call.ConfiguredLimits.Section;
import dev.httputil.spring.client.call.StockTimeouts.Trait;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides which limits apply to one call, and knows where each came from. Limit by limit, the first of the six levels in
 * docs/timeouts.md wins. Nothing else chooses between two settings.
 */
public final class Limits {
    private static final Duration FOREVER = Duration.ofMillis(Integer.MAX_VALUE);

    /** What was stated through http-util, in order of precedence. */
    private record Stated(
            List<Bound> specific,
            StockTimeouts groupsOwn,
            List<Bound> general,
            @Nullable Bound deadline,
            boolean sendsDeadline) {}

    private final Stated stated;
    private final StockTimeouts stock;
    private final Map<Limit, Bound> chosen = new EnumMap<>(Limit.class);
    private boolean statesSockRead;

    static Limits of(URI uri, Map<String, Object> attributes, ConfiguredLimits configured, Deadline deadline) {
        List<Bound> specific = new ArrayList<>();
        // 1. The call.
        specific.addAll(Bound.allOf(CallAttributes.argumentTimeout(attributes), limit -> "Timeout argument"));
        specific.addAll(Bound.allOf(CallAttributes.annotatedTimeout(attributes), limit -> "@CallTimeout"));
        // 2. The client. A call's own attribute has been merged over that of its defaultRequest.
        specific.addAll(Bound.allOf(CallAttributes.timeout(attributes), limit -> "HttpCalls.timeout"));
        List<Section> sections = new ArrayList<>(1);
        sections.add(configured.clientSection(CallAttributes.group(attributes)));
        // 3. The host that the application called, and then the one that a load balancer made of it.
        sections.addAll(configured.hostSections(CallAttributes.calledUri(attributes)));
        sections.addAll(configured.hostSections(uri));

        Boolean sendsDeadline = null;
        for (Section section : sections) {
            specific.addAll(section.bounds());
            sendsDeadline = sendsDeadline == null ? section.sendDeadline() : sendsDeadline;
        }
        Bound timeLeft = deadline.remaining().map(Limits::deadlineBound).orElse(null);
        return new Limits(
                new Stated(
                        specific,
                        CallAttributes.groupsOwn(attributes),
                        configured.general(),
                        timeLeft,
                        Boolean.TRUE.equals(sendsDeadline)),
                StockTimeouts.NONE);
    }

    private Limits(Stated stated, StockTimeouts stock) {
        this.stated = stated;
        this.stock = stock;
        // 1 to 3.
        stated.specific().forEach(this::offer);
        // 4. A read or connect timeout that was set for this one client.
        offerStock(stock, Owner.CLIENT);
        offerStock(stated.groupsOwn(), Owner.CLIENT);
        // 5. The Timeout bean, and then http-util.timeout.
        stated.general().forEach(this::offer);
        // 6. Boot's global timeouts, and then the transport's own.
        offerStock(stock, Owner.BOOT);
        offerStock(stock, Owner.TRANSPORT);
        keepStockTotal();
        shortenToDeadline();
    }

    /** Adds the levels that only the client's transport knows. */
    Limits with(StockTimeouts timeouts) {
        return new Limits(stated, timeouts);
    }

    private void offer(Bound bound) {
        statesSockRead |= bound.limit() == Limit.SOCK_READ && !bound.isInherited();
        chosen.putIfAbsent(bound.limit(), bound);
    }

    private void offerStock(StockTimeouts timeouts, Owner owner) {
        Bound silence = timeouts.silence();
        if (silence != null && silence.owner() == owner) {
            offer(silence);
        }
        // One connect timeout stands for both of ours, so either of those replaces it.
        Bound connect = timeouts.connect();
        if (connect != null && connect.owner() == owner && !has(Limit.CONNECT)) {
            offer(connect);
        }
    }

    /** Where the read timeout limits the whole call, it goes on doing so until a total or sock-read replaces it. */
    private void keepStockTotal() {
        Bound silence = bound(Limit.SOCK_READ);
        Bound total = has(Limit.TOTAL) ? null : stock.total();
        if (total != null && (silence == null || silence.isInherited())) {
            offer(total);
        }
    }

    private void shortenToDeadline() {
        Bound deadline = stated.deadline();
        Bound total = bound(Limit.TOTAL);
        if (deadline != null && (total == null || total.isLifted() || deadline.nanos() < total.nanos())) {
            chosen.put(Limit.TOTAL, deadline);
        }
    }

    /** Never zero, which would lift the limit. */
    private static Bound deadlineBound(Duration remaining) {
        return new Bound(
                Limit.TOTAL, remaining.isZero() ? Duration.ofNanos(1) : remaining, Owner.HTTP_UTIL, "deadline");
    }

    /** True also for a limit of zero. */
    public boolean has(Limit limit) {
        return bound(limit) != null;
    }

    public Optional<Duration> get(Limit limit) {
        return Optional.ofNullable(bound(limit)).map(Bound::value);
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

    boolean statesNothing() {
        return stated.specific().isEmpty() && stated.general().isEmpty() && stated.deadline() == null;
    }

    boolean sendsDeadline() {
        return stated.sendsDeadline();
    }

    @Nullable
    Bound bound(Limit limit) {
        return chosen.get(limit);
    }

    /** A mere read timeout never counted a blocked write, and so does not begin to. */
    @Nullable
    Bound blockedWrite() {
        return statesSockRead ? bound(Limit.SOCK_READ) : stock.idle();
    }

    @Nullable
    Bound silenceInBody() {
        return statesSockRead || !stock.has(Trait.ENDS_WITH_THE_HEADERS) ? bound(Limit.SOCK_READ) : null;
    }

    /** Returns how long a response may lie unread. Where stock Boot would free its connection in the end, so must we. */
    @Nullable
    Bound unreadBody() {
        Bound inherited = stock.silence();
        Bound silence = bound(Limit.SOCK_READ);
        if (inherited == null || inherited.isLifted() || silence == null || !stock.has(Trait.FREES_AN_UNREAD_BODY)) {
            return null;
        }
        return silence.isLifted() || silence.nanos() > inherited.nanos() ? silence : inherited;
    }
}
