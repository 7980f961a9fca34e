package dev.httputil.spring.web.deadline;

import dev.httputil.error.GatewayTimeoutException;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.DeadlineHeader;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/** What the application has said about deadlines, in properties and annotations. */
public final class RequestDeadlines implements SmartInitializingSingleton {
    private final Duration limit;
    private final List<DeadlineHeader> accepted;
    private final HandlerLimits handlers;
    private final SingletonSupplier<Boolean> inUse;

    /** A {@code limit} of zero is none. */
    public RequestDeadlines(Duration limit, List<DeadlineHeader> accepted, ApplicationContext application) {
        this.limit = limit;
        this.accepted = List.copyOf(accepted);
        this.handlers = new HandlerLimits(application.getEnvironment());
        this.inUse =
                SingletonSupplier.of(() -> handlers.checkAll(application) || !limit.isZero() || !accepted.isEmpty());
    }

    public static GatewayTimeoutException noTimeLeft() {
        return new GatewayTimeoutException("The request arrived with no time left");
    }

    /** Has a faulty annotation fail start-up, and not the first request. */
    @Override
    public void afterSingletonsInstantiated() {
        inUse.obtain();
    }

    /** Tells whether any request can have a deadline. If none can, requests are to pass untouched. */
    public boolean areInUse() {
        return inUse.obtain();
    }

    /** Starts the clock of a request that arrives now, given a way to read the lines of one of its headers. */
    public RequestClock start(Function<String, List<String>> headerLines) {
        Deadline callers = Deadline.none();
        Duration afterBody = null;
        for (DeadlineHeader header : accepted) {
            Optional<Duration> allowed = allowed(header, headerLines);
            if (header == DeadlineHeader.ENVOY) {
                afterBody = allowed.orElse(null);
            } else {
                callers = allowed.map(Deadline::after).orElse(callers).earlier(callers);
            }
        }
        return new RequestClock(callers, afterBody, limit, handlers);
    }

    private static Optional<Duration> allowed(DeadlineHeader header, Function<String, List<String>> headerLines) {
        // A caller that says so sends its time only as a hint.
        if (header == DeadlineHeader.EXPECT_WITHIN
                && headerLines.apply("Expect-Within-Enforced").stream().anyMatch("false"::equalsIgnoreCase)) {
            return Optional.empty();
        }
        return headerLines.apply(header.headerName()).stream()
                .flatMap(line -> header.tryParse(line).stream())
                .min(Comparator.naturalOrder());
    }
}
