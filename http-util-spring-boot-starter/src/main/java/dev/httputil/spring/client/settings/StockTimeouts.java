package dev.httputil.spring.client.settings;

import dev.httputil.spring.client.settings.ChosenLimit.Owner;
import dev.httputil.timeout.Timeout.Limit;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.lang.Contract;

/** The timeouts that a client has on stock Boot. They begin as Boot's settings, and its transport adds what it knows. */
public final class StockTimeouts {
    public static final StockTimeouts NONE = new StockTimeouts(null, null, null, Set.of());

    private static final String OWN_READ = "client's read timeout";
    private static final String OWN_CONNECT = "client's connect timeout";

    /** What a transport's read timeout does, other than limit a silence. */
    public enum Trait {
        LIMITS_THE_WHOLE_CALL,
        ENDS_WITH_THE_HEADERS,
        FREES_AN_UNREAD_BODY
    }

    private final @Nullable ChosenLimit connect;
    private final @Nullable ChosenLimit read;
    private final @Nullable ChosenLimit idle;
    private final Set<Trait> traits;

    private StockTimeouts(
            @Nullable ChosenLimit connect, @Nullable ChosenLimit read, @Nullable ChosenLimit idle, Set<Trait> traits) {
        this.connect = connect;
        this.read = read;
        this.idle = idle;
        this.traits = traits;
    }

    public StockTimeouts withBootsConnect(@Nullable Duration value) {
        return isSet(value)
                ? withConnect(new ChosenLimit(Limit.SOCK_CONNECT, value, Owner.BOOT, "Boot's connect timeout"))
                : this;
    }

    public StockTimeouts withBootsRead(@Nullable Duration value) {
        return isSet(value)
                ? withRead(new ChosenLimit(Limit.SOCK_READ, value, Owner.BOOT, "Boot's read timeout"))
                : this;
    }

    public StockTimeouts withOwnConnect(@Nullable Duration value) {
        return isSet(value) ? withConnect(new ChosenLimit(Limit.SOCK_CONNECT, value, Owner.CLIENT, OWN_CONNECT)) : this;
    }

    public StockTimeouts withOwnRead(@Nullable Duration value) {
        return isSet(value) ? withRead(new ChosenLimit(Limit.SOCK_READ, value, Owner.CLIENT, OWN_READ)) : this;
    }

    /** Takes the value that the built client has. If that is not the one of the settings, a customizer has set it. */
    public StockTimeouts withActualConnect(@Nullable Duration value) {
        return isNews(connect, value) ? withOwnConnect(value) : this;
    }

    /** See {@link #withActualConnect}. */
    public StockTimeouts withActualRead(@Nullable Duration value) {
        return isNews(read, value) ? withOwnRead(value) : this;
    }

    /** Takes the read timeout that a transport has when nobody sets one, where that limits the whole call. */
    public StockTimeouts withDefaultTotal(Duration value) {
        return withRead(new ChosenLimit(Limit.TOTAL, value, Owner.TRANSPORT, "transport's read timeout"));
    }

    /** Takes a limit that the transport puts on any silence, a blocked write included. */
    public StockTimeouts withIdle(Duration value) {
        return new StockTimeouts(
                connect,
                read,
                new ChosenLimit(Limit.SOCK_READ, value, Owner.TRANSPORT, "transport's idle timeout"),
                traits);
    }

    public StockTimeouts with(Trait first, Trait... rest) {
        return new StockTimeouts(connect, read, idle, EnumSet.of(first, rest));
    }

    public boolean hasConnect() {
        return connect != null;
    }

    public boolean hasRead() {
        return read() != null;
    }

    /** Returns the read timeout that was set for this one client. */
    public Optional<Duration> ownRead() {
        return Optional.ofNullable(read())
                .filter(bound -> bound.owner() == Owner.CLIENT)
                .map(ChosenLimit::value);
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    @Nullable
    ChosenLimit connect() {
        return connect;
    }

    @Nullable
    ChosenLimit idle() {
        return idle;
    }

    /** Returns the read timeout, or else the idle timeout. */
    @Nullable
    ChosenLimit silence() {
        return hasRead() ? read : idle;
    }

    @Nullable
    ChosenLimit total() {
        return read != null && has(Trait.LIMITS_THE_WHOLE_CALL)
                ? new ChosenLimit(Limit.TOTAL, read.value(), read.owner(), read.source())
                : null;
    }

    private @Nullable ChosenLimit read() {
        return read != null && read.limit() == Limit.SOCK_READ ? read : null;
    }

    private StockTimeouts withConnect(ChosenLimit bound) {
        return new StockTimeouts(bound, read, idle, traits);
    }

    private StockTimeouts withRead(ChosenLimit bound) {
        return new StockTimeouts(connect, bound, idle, traits);
    }

    /** Transports keep whole milliseconds. */
    private static boolean isNews(@Nullable ChosenLimit known, @Nullable Duration actual) {
        return actual != null
                && (known == null
                        || !actual.minus(known.value()).abs().minusMillis(1).isNegative());
    }

    @Contract("null -> false")
    private static boolean isSet(@Nullable Duration value) {
        return value != null && !value.isNegative();
    }
}
